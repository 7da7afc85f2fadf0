package io.wolfpack.internal.submodular;

import io.wolfpack.internal.Noise;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A bounded sample of past users, oldest first, each with their round and the number of users they stand for. When it
 * is full it is resampled (Fearnhead and Clifford, 2003), which keeps the expected count of every user at 1. So it
 * serves any weighting of the rounds, also one that is chosen later. It is for judging how items overlap, so it leaves
 * out the users who want only one. Values are floats, and rounds are ints that may wrap, since only ages matter.
 */
public final class UserSample {
    private static final int FEWEST_USERS = 2048;
    private static final int USERS_FOR_EACH_ITEM = 64;
    private static final int MOST_ENTRIES = 1 << 18;

    /** The share of its room that a full sample is thinned to. */
    private static final double THINNED = 0.75;

    int size;
    private int latest;
    int[] start = new int[1];
    int[] item = new int[0];
    float[] value = new float[0];
    private int[] round = new int[0];
    private float[] count = new float[0];

    /** A view that holds until the next round is added. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Weighted(UserSample sample, double[] weights) {}

    /**
     * Adds a round's users, or an even share of them if they are many.
     *
     * @param standsFor how many users each of them represents
     * @param slateSize the items that the sample must tell apart
     * @param importance how much a user of each age is worth keeping, above 0
     */
    public void add(
            long number,
            UtilityObjective users,
            double standsFor,
            int slateSize,
            IntToDoubleFunction importance,
            long seed) {
        Utilities lists = users.utilities();
        latest = (int) number;
        int[] several = new int[lists.lists()];
        int found = 0;
        long entries = start[size];
        for (int list = 0; list < several.length; list++) {
            int length = lists.start[list + 1] - lists.start[list];
            if (length > 1) {
                several[found++] = list;
                entries += length;
            }
        }
        if (found == 0) {
            return;
        }
        int room = room(slateSize, (double) entries / (size + found));
        double step = Math.max(1, found / (THINNED * room));
        double first = step > 1 ? step * Noise.uniform(seed, 0) : 0;
        for (int taken = 0; first + taken * step < found; taken++) {
            append(users, several[(int) (first + taken * step)], standsFor * step);
        }
        if (size > room) {
            thin(THINNED * room, importance, Noise.uniform(seed, 1));
        }
    }

    /** Returns each user's count times the weight of their age. */
    double[] weights(IntToDoubleFunction weightOfAge) {
        double[] weights = new double[size];
        double weight = 0;
        for (int u = 0; u < size; u++) {
            weight = u > 0 && round[u] == round[u - 1] ? weight : weightOfAge.applyAsDouble(latest - round[u]);
            weights[u] = count[u] * weight;
        }
        return weights;
    }

    /** Weighs the users by age. Those under a hundredth of the mean get 0, so a short memory is also a cheap one. */
    public Weighted weighted(IntToDoubleFunction weightOfAge) {
        double[] weights = weights(weightOfAge);
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        for (int u = 0; u < size; u++) {
            weights[u] = 100.0 * size * weights[u] < sum ? 0 : weights[u];
        }
        return new Weighted(this, weights);
    }

    public int entries() {
        return start[size];
    }

    /** Items overlap more in long lists, and only their overlap is estimated from the sample. */
    private static int room(int slateSize, double listLength) {
        double wanted = Math.max(FEWEST_USERS, USERS_FOR_EACH_ITEM * Math.max(slateSize, listLength));
        return (int) Math.max(16, Math.min(wanted, MOST_ENTRIES / listLength));
    }

    private void append(UtilityObjective users, int list, double standsFor) {
        Utilities lists = users.utilities();
        int from = lists.start[list];
        int length = lists.start[list + 1] - from;
        int at = start[size];
        if (size == count.length) {
            count = Arrays.copyOf(count, size + size / 4 + 8);
            round = Arrays.copyOf(round, count.length);
            start = Arrays.copyOf(start, count.length + 1);
        }
        if (at + length > item.length) {
            item = Arrays.copyOf(item, at + at / 4 + length + 32);
            value = Arrays.copyOf(value, item.length);
        }
        int[] support = users.support();
        for (int e = 0; e < length; e++) {
            item[at + e] = support[lists.item[from + e]];
            value[at + e] = (float) lists.value[from + e];
        }
        round[size] = latest;
        count[size] = (float) standsFor;
        start[++size] = at + length;
    }

    /** One draw serves all users, who then stay at even intervals. That varies less than a draw for each. */
    private void thin(double target, IntToDoubleFunction importance, double draw) {
        double[] worth = weights(importance);
        double bar = bar(worth, target);
        double credit = draw;
        int kept = 0;
        int end = 0;
        for (int u = 0; u < size; u++) {
            double chance = worth[u] >= bar ? 1 : worth[u] / bar;
            credit += chance;
            if (credit >= 1) {
                credit--;
                int length = start[u + 1] - start[u];
                System.arraycopy(item, start[u], item, end, length);
                System.arraycopy(value, start[u], value, end, length);
                round[kept] = round[u];
                count[kept] = (float) (count[u] / chance);
                start[kept++] = end;
                end += length;
            }
        }
        size = kept;
        start[size] = end;
    }

    /** Returns the worth from which a user is sure to stay, if about so many are to stay in all. */
    private static double bar(double[] worth, double target) {
        double bar = Double.POSITIVE_INFINITY;
        for (int before = -1; ; ) {
            int sure = 0;
            double rest = 0;
            for (double one : worth) {
                sure += one >= bar ? 1 : 0;
                rest += one >= bar ? 0 : one;
            }
            if (sure <= before || sure >= target || rest == 0) {
                return bar;
            }
            before = sure;
            bar = rest / (target - sure);
        }
    }

    public void sync(Archive archive, int catalogueSize) {
        int[] starts = archive.sync(Arrays.copyOf(start, size + 1));
        int[] items = archive.sync(Arrays.copyOf(item, entries()));
        float[] values = archive.sync(Arrays.copyOf(value, entries()));
        float[] counts = archive.sync(Arrays.copyOf(count, size));
        int[] rounds = archive.sync(Arrays.copyOf(round, size));
        latest = archive.sync(latest);
        if (archive.isLoading()) {
            size = counts.length;
            start = starts;
            item = items;
            value = values;
            count = counts;
            round = rounds;
            archive.require(isSound(catalogueSize), "a sample of users is malformed");
        }
    }

    private boolean isSound(int catalogueSize) {
        boolean sound = start.length == size + 1 && round.length == size && start[0] == 0;
        sound = sound && start[size] == item.length && value.length == item.length;
        for (int u = 0; sound && u < size; u++) {
            sound = start[u] < start[u + 1] && count[u] > 0 && Double.isFinite(count[u]);
        }
        for (int e = 0; sound && e < item.length; e++) {
            sound = item[e] >= 0 && item[e] < catalogueSize && value[e] >= 0 && Float.isFinite(value[e]);
        }
        return sound;
    }
}
