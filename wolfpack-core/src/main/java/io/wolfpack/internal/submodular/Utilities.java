package io.wolfpack.internal.submodular;

import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.kernel.Kernels;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each user's items of positive value, best first, with items numbered from 0 within the round. Immutable.
 *
 * <p>Users are ordered by the content of their lists, so the order in which rows arrived changes no sum and no sample.
 */
public final class Utilities {
    final int[] start;
    final int[] item;
    final double[] value;
    final int items;
    final double[] totals;
    final double largest;
    private final int users;
    private final int longest;
    private final float[] scaled;

    Utilities(int users, int items, int[] start, int[] item, double[] value) {
        this.users = users;
        this.items = items;
        this.start = start;
        this.item = item;
        this.value = value;
        double best = 0;
        int most = 0;
        for (int user = 0; user < lists(); user++) {
            best = Math.max(best, value[start[user]]);
            most = Math.max(most, start[user + 1] - start[user]);
        }
        this.totals = new double[items];
        for (int e = 0; e < item.length; e++) {
            totals[item[e]] += value[e];
        }
        this.largest = best;
        this.longest = most;
        this.scaled = floats(1 / Lanes.scaleFor(best));
    }

    /** Returns the number of users, including those who want nothing. */
    public int users() {
        return users;
    }

    /** Returns the number of users who want something. */
    public int lists() {
        return start.length - 1;
    }

    public int entries() {
        return item.length;
    }

    public double largest() {
        return largest;
    }

    /** Returns each item's value to all users, times a factor. */
    public double[] totals(double factor) {
        double[] scaled = new double[items];
        Vectors.addTo(factor, totals, scaled);
        return scaled;
    }

    /** Returns each item's value to the users who want nothing else, times a factor. */
    public double[] soleTotals(double factor) {
        double[] sole = new double[items];
        for (int user = 0; user < lists(); user++) {
            if (start[user + 1] - start[user] == 1) {
                sole[item[start[user]]] += factor * value[start[user]];
            }
        }
        return sole;
    }

    /** Returns an item that has the largest value; there must be an entry. */
    public int itemOfLargest() {
        int user = 0;
        while (value[start[user]] < largest) {
            user++;
        }
        return item[start[user]];
    }

    /** Returns the utilities for only some items: item i becomes {@code renumbered[i]}, or is dropped if that is -1. */
    public Utilities restrict(int[] renumbered, int items) {
        UtilitiesBuilder kept = new UtilitiesBuilder();
        kept.users(users);
        for (int user = 0; user < lists(); user++) {
            for (int e = start[user]; e < start[user + 1]; e++) {
                if (renumbered[item[e]] >= 0) {
                    kept.add(user, renumbered[item[e]], value[e]);
                }
            }
        }
        int[] same = new int[items];
        Arrays.setAll(same, i -> i);
        return kept.build(same);
    }

    /** Returns the utilities of one list in every {@code step}. */
    Utilities thinned(int step) {
        int[] first = new int[(lists() + step - 1) / step + 1];
        for (int list = 1; list < first.length; list++) {
            first[list] = first[list - 1] + start[(list - 1) * step + 1] - start[(list - 1) * step];
        }
        int[] keptItems = new int[first[first.length - 1]];
        double[] keptValues = new double[keptItems.length];
        for (int list = 0; list < first.length - 1; list++) {
            System.arraycopy(item, start[list * step], keptItems, first[list], first[list + 1] - first[list]);
            System.arraycopy(value, start[list * step], keptValues, first[list], first[list + 1] - first[list]);
        }
        return new Utilities(first.length - 1, items, first, keptItems, keptValues);
    }

    /** Syncs the lists of a round that names so many items. */
    Utilities sync(Archive archive, int itemCount) {
        int[] first = archive.sync(start);
        int[] storedItems = archive.sync(item);
        double[] storedValues = archive.sync(value);
        if (!archive.isLoading()) {
            return this;
        }
        boolean sound = first[0] == 0
                && first[first.length - 1] == storedItems.length
                && storedItems.length == storedValues.length
                && IntStream.range(1, first.length).allMatch(list -> first[list] > first[list - 1])
                && Arrays.stream(storedValues).allMatch(Limits::isUsable);
        archive.require(sound, "a remembered round is malformed");
        return new Utilities(first.length - 1, itemCount, first, storedItems, storedValues);
    }

    /** Facility location's values are divided by {@link Lanes#scaleFor} the largest; chances cannot be. */
    Kernels.Lists forKernels(boolean coverage) {
        return new Kernels.Lists(start, item, coverage ? floats(1) : scaled, coverage, longest);
    }

    private float[] floats(double factor) {
        float[] floats = new float[value.length];
        for (int e = 0; e < floats.length; e++) {
            floats[e] = (float) (value[e] * factor);
        }
        return floats;
    }
}
