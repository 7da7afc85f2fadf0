package io.wolfpack.internal.submodular;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.kernel.Kernels;
import io.wolfpack.internal.kernel.LaneBatch;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * The multilinear extension of facility location or of coverage for one round's users. {@link Kernels#addGradients}
 * explains the two passes that serve both.
 */
public final class UtilityObjective implements Objective, Incremental {
    /** Stands in for a round that is about to be loaded. */
    public static final UtilityObjective BLANK =
            new UtilityObjective(new UtilitiesBuilder().build(new int[0]), new int[0], UserModel.FACILITY_LOCATION);

    /** Entries times lanes in a share of work: about 100 microseconds, which is worth waking a thread for. */
    private static final int SHARE = 1 << 19;

    /** The entries for each item from which a pass over the tables costs little. */
    private static final long DENSE = 8;

    private static final int MOST_SHARES = 8;

    private final Utilities utilities;
    private final int[] support;
    private final UserModel model;

    /** {@code support} holds the region's coordinate for each of the round's items. */
    public UtilityObjective(Utilities utilities, int[] support, UserModel model) {
        this.utilities = utilities;
        this.support = support;
        this.model = model;
    }

    public Utilities utilities() {
        return utilities;
    }

    @Override
    public Kind kind() {
        return Kind.MONOTONE_REWARD;
    }

    @Override
    public int[] support() {
        return support;
    }

    @Override
    public double value(Decision decision) {
        return value(decision.get(support));
    }

    @Override
    public double value(double[] x) {
        double total = 0;
        for (int user = 0; user < utilities.lists(); user++) {
            double unpleased = 1;
            for (int e = utilities.start[user]; e < utilities.start[user + 1] && unpleased != 0; e++) {
                double share = x[utilities.item[e]];
                total += unpleased * share * utilities.value[e];
                unpleased *= 1 - share * chance(e);
            }
        }
        return total;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        double[] q = new double[utilities.items + 1];
        q[0] = 1;
        for (int user = 0; user < utilities.lists(); user++) {
            int first = utilities.start[user];
            int end = utilities.start[user + 1];
            for (int e = first; e < end; e++) {
                q[e - first + 1] = q[e - first] * (1 - chance(e) * x[utilities.item[e]]);
            }
            double s = 0;
            for (int e = end - 1; e >= first; e--) {
                double gain = utilities.value[e] - chance(e) * s;
                gradient[utilities.item[e]] += q[e - first] * gain;
                s += x[utilities.item[e]] * gain;
            }
        }
    }

    /** The paper's estimate f(R + i) - f(R - i) is the exact gradient at a set R drawn from x. */
    @Override
    public void sampleGradient(double[] x, long seed, double[] gradient) {
        double[] set = new double[x.length];
        for (int i = 0; i < set.length; i++) {
            set[i] = x[i] > 0 && Noise.uniform(seed, support[i]) < x[i] ? 1 : 0;
        }
        gradient(set, gradient);
    }

    @Override
    public void gradients(Batch batch) {
        if (batch instanceof LaneBatch lanes) {
            lanes.addExtension(this::gradients);
        } else {
            Objective.super.gradients(batch);
        }
    }

    @Override
    public MarginalGains gains(int items) {
        User[] users = new User[utilities.lists()];
        Arrays.setAll(
                users, u -> new User(utilities.item, utilities.value, utilities.start[u], utilities.start[u + 1]));
        double[] weights = new double[users.length];
        Arrays.fill(weights, 1);
        Numbering numbering = new Numbering();
        numbering.reset(items, new int[0]);
        return new UserGains(
                model,
                numbering,
                new WeightedUsers(users, weights),
                IntStream.range(0, items).toArray());
    }

    /** Threads change no bit of the result. */
    private void gradients(Lanes points, Lanes gradients, int threads) {
        boolean coverage = model == UserModel.COVERAGE;
        double scale = coverage ? 1 : Lanes.scaleFor(utilities.largest);
        Kernels.Lists lists = utilities.forKernels(coverage);
        gradients.clear(support.length, scale);
        int shares = shares(points.count());
        // The quicker kernel makes three more passes over the tables, which only a dense round repays.
        boolean interior = !coverage && utilities.entries() >= DENSE * support.length && points.isInterior();
        if (shares == 1) {
            fill(interior, lists, 0, utilities.lists(), points, gradients);
            return;
        }
        Lanes[] parts = new Lanes[shares];
        // Shares are claimed as they come, since a pool's thread can be slow to wake.
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Math.min(threads, shares)).parallel().forEach(worker -> {
            for (int share = next.getAndIncrement(); share < shares; share = next.getAndIncrement()) {
                parts[share] = new Lanes(points.count());
                parts[share].clear(support.length, scale);
                int from = firstUser(share, shares);
                fill(interior, lists, from, firstUser(share + 1, shares), points, parts[share]);
            }
        });
        for (Lanes part : parts) {
            gradients.add(part);
        }
    }

    private static void fill(boolean interior, Kernels.Lists lists, int from, int to, Lanes points, Lanes gradients) {
        if (interior) {
            Kernels.FASTEST.setInteriorGradients(lists, from, to, points, gradients);
        } else {
            Kernels.FASTEST.addGradients(lists, from, to, points, gradients);
        }
    }

    /** Depends on the data alone, so the order of the sums, and with it every bit, is the same for any threads. */
    private int shares(int lanes) {
        long byWork = (long) utilities.entries() * lanes / SHARE;
        // Each share has a table of its own to clear and add, which must cost little beside filling it.
        long byDensity = utilities.entries() / (DENSE * support.length + 1);
        return Integer.highestOneBit((int) Math.max(1, Math.min(MOST_SHARES, Math.min(byWork, byDensity))));
    }

    private int firstUser(int share, int shares) {
        int at = Arrays.binarySearch(utilities.start, (int) ((long) utilities.entries() * share / shares));
        return at < 0 ? -at - 1 : at;
    }

    /**
     * Returns a supergradient of the concave relaxation, in which a user takes shares of items, best first, until they
     * add up to one whole. An item gains what it is worth beyond the one that completes it.
     */
    double[] relaxedGradient(double[] x) {
        double[] gradient = new double[x.length];
        for (int user = 0; user < utilities.lists(); user++) {
            int end = utilities.start[user + 1];
            int last = utilities.start[user];
            for (double whole = 0; last < end; last++) {
                whole += x[utilities.item[last]] * chance(last);
                if (whole >= 1) {
                    break;
                }
            }
            double completing = last == end ? 0 : utilities.value[last] / chance(last);
            for (int e = utilities.start[user]; e < last; e++) {
                gradient[utilities.item[e]] += utilities.value[e] - completing * chance(e);
            }
        }
        return gradient;
    }

    /** Returns what each item of the support adds to all the others. */
    public double[] marginalGains() {
        double[] all = new double[support.length];
        Arrays.fill(all, 1);
        double[] gains = new double[support.length];
        gradient(all, gains);
        return gains;
    }

    /** Adds each item's total value to {@code totals}, by the region's coordinates. */
    public void addTotals(double[] totals) {
        for (int i = 0; i < support.length; i++) {
            totals[support[i]] += utilities.totals[i];
        }
    }

    /** Returns the function for one user in every {@code step}. */
    public UtilityObjective thinned(int step) {
        return new UtilityObjective(step == 1 ? utilities : utilities.thinned(step), support, model);
    }

    public UtilityObjective sync(Archive archive, int catalogueSize) {
        int[] coordinates = archive.sync(support);
        boolean known = Arrays.stream(coordinates).allMatch(item -> item >= 0 && item < catalogueSize);
        archive.require(known, "a remembered round names an unknown item");
        return new UtilityObjective(utilities.sync(archive, coordinates.length), coordinates, model.sync(archive));
    }

    /** Adds every user to a list, as views of the round. */
    public void addUsers(List<User> users) {
        int[] items = new int[utilities.entries()];
        for (int e = 0; e < items.length; e++) {
            items[e] = support[utilities.item[e]];
        }
        for (int user = 0; user < utilities.lists(); user++) {
            users.add(new User(items, utilities.value, utilities.start[user], utilities.start[user + 1]));
        }
    }

    private double chance(int entry) {
        return model.chance(utilities.value[entry]);
    }
}
