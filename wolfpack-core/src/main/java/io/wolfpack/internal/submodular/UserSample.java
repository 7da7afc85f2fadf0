package io.wolfpack.internal.submodular;

import io.wolfpack.internal.Noise;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * A bounded, discounted sample of past users, by threshold sampling (Duffield, Lund and Thorup, 2005). A user whose
 * weight has faded below the threshold stays with a chance in proportion, and then counts as the threshold, so the
 * sample's value of any set estimates that of the whole discounted past without bias.
 */
public final class UserSample {
    /** Users are thinned once they weigh less than this share of a new one. */
    private static final double FADED = 0.25;

    /** A user's fixed cost in memory and in a search, counted in entries. */
    private static final int OVERHEAD = 8;

    private final int capacity;
    private User[] users = new User[0];
    private double[] weights = new double[0];

    /** Weight over a uniform draw: a user stays while this is at least the threshold. */
    private double[] priorities = new double[0];

    private int size;
    private long load;
    private long loadWhenSwept;

    /** The weight of a new user. It grows, so that old weights need not shrink each round. */
    private double newWeight = 1;

    private double threshold;

    /** The capacity counts entries. */
    public UserSample(int capacity) {
        this.capacity = capacity;
    }

    /** Samples that are given the same seed keep the same users where they can, and so share their memory. */
    public void add(UtilityObjective round, double discount, long seed) {
        newWeight /= discount;
        threshold = Math.max(threshold, FADED * newWeight);
        for (int user = 0; user < round.utilities().lists(); user++) {
            double priority = newWeight / (1 - Noise.uniform(seed, user));
            if (priority >= threshold) {
                append(round.copyOfUser(user), priority);
            }
        }
        if (load > loadWhenSwept + loadWhenSwept / 4 || newWeight > 0x1p100) {
            sweep();
        }
    }

    /** Returns the sample, in which a new user weighs 1 unless the capacity has forced thinning. */
    public WeightedUsers crowd() {
        User[] kept = new User[size];
        double[] counted = new double[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (priorities[i] >= threshold) {
                kept[count] = users[i];
                counted[count++] = (weights[i] > threshold ? weights[i] : threshold) / newWeight;
            }
        }
        return new WeightedUsers(Arrays.copyOf(kept, count), counted);
    }

    private void append(User user, double priority) {
        if (size == users.length) {
            users = Arrays.copyOf(users, size + size / 2 + 4);
            weights = Arrays.copyOf(weights, users.length);
            priorities = Arrays.copyOf(priorities, users.length);
        }
        users[size] = user;
        weights[size] = newWeight;
        priorities[size++] = priority;
        load += user.to + OVERHEAD;
    }

    private void sweep() {
        dropBelowThreshold();
        while (load > capacity && size > 1) {
            threshold *= 1.125;
            dropBelowThreshold();
        }
        loadWhenSwept = load;
        if (newWeight > 0x1p100) {
            for (int i = 0; i < size; i++) {
                weights[i] *= 0x1p-100;
                priorities[i] *= 0x1p-100;
            }
            newWeight *= 0x1p-100;
            threshold *= 0x1p-100;
        }
    }

    private void dropBelowThreshold() {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (priorities[i] >= threshold) {
                users[kept] = users[i];
                weights[kept] = weights[i];
                priorities[kept++] = priorities[i];
            } else {
                load -= users[i].to + OVERHEAD;
            }
        }
        Arrays.fill(users, kept, size, User.BLANK);
        size = kept;
    }

    public void sync(Archive archive, int catalogueSize) {
        users = archive.sync(Arrays.asList(users).subList(0, size), User.BLANK, u -> u.sync(archive, catalogueSize))
                .toArray(User[]::new);
        weights = archive.sync(Arrays.copyOf(weights, size));
        priorities = archive.sync(Arrays.copyOf(priorities, size));
        size = users.length;
        load = Arrays.stream(users).mapToLong(user -> user.to + OVERHEAD).sum();
        loadWhenSwept = archive.sync(loadWhenSwept);
        newWeight = archive.sync(newWeight);
        threshold = archive.sync(threshold);
        boolean sane = newWeight >= 0x1p-20 && newWeight <= 0x1p120 && threshold >= 0;
        archive.require(sane && weights.length == size && priorities.length == size, "a sample of users is malformed");
        archive.require(Arrays.stream(priorities).allMatch(Double::isFinite), "a sample of users is malformed");
    }
}
