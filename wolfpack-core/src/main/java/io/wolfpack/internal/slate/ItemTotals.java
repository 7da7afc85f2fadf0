package io.wolfpack.internal.slate;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * Each item's share of all value so far, exactly, at several half-lives. An item's sums fade only when they are next
 * read, so a round costs nothing for the items it does not name.
 */
final class ItemTotals {
    private final double[] discounts;

    /** For each item: a sum at each half-life, the same over its sole users, and the round they are faded to. */
    private final int stride;

    private double[] sums = new double[0];
    private double[] all;
    private long latest;

    ItemTotals(double[] halfLives) {
        this.discounts = new double[halfLives.length];
        for (int h = 0; h < halfLives.length; h++) {
            discounts[h] = StrictMath.pow(0.5, 1 / halfLives[h]);
        }
        this.stride = 2 * discounts.length + 1;
        this.all = new double[discounts.length];
    }

    /** Counts the room to grow, and the copy that growing makes. */
    static int bytesPerItem(int halfLives) {
        return 2 * Double.BYTES * (2 * halfLives + 1);
    }

    /** Adds what some distinct items were worth in a round, which is something, and is not before the last one. */
    void add(long round, int[] items, double[] values, double[] soleValues) {
        double total = 0;
        for (int i = 0; i < items.length; i++) {
            int at = items[i] * stride;
            if (at >= sums.length) {
                sums = Arrays.copyOf(sums, (items[i] + items[i] / 4 + 1) * stride);
            }
            long age = round - (long) sums[at + stride - 1];
            for (int h = 0; h < all.length; h++) {
                double fade = power(discounts[h], age);
                sums[at + h] = sums[at + h] * fade + values[i];
                sums[at + all.length + h] = sums[at + all.length + h] * fade + soleValues[i];
            }
            sums[at + stride - 1] = (double) round;
            total += values[i];
        }
        for (int h = 0; h < all.length; h++) {
            all[h] = all[h] * power(discounts[h], round - latest) + total;
        }
        latest = round;
    }

    /** Returns whether an item has been named after some round. */
    boolean isNamedAfter(int item, long round) {
        return item * stride < sums.length && (long) sums[item * stride + stride - 1] > round;
    }

    /** Returns each of some items' shares at each half-life. */
    double[][] shares(int[] items) {
        double[][] shares = new double[items.length][all.length];
        for (int i = 0; i < items.length; i++) {
            for (int h = 0; h < all.length; h++) {
                shares[i][h] = share(items[i], 0, h);
            }
        }
        return shares;
    }

    /** Returns a blend of an item's shares. */
    double forecast(int item, double[] blend) {
        return blended(item, 0, blend);
    }

    /** Returns the part of an item's forecast that comes from users who want nothing else. */
    double soleForecast(int item, double[] blend) {
        return blended(item, all.length, blend);
    }

    private double blended(int item, int first, double[] blend) {
        double forecast = 0;
        for (int h = 0; h < all.length; h++) {
            forecast += blend[h] == 0 ? 0 : blend[h] * share(item, first, h);
        }
        return forecast;
    }

    /** Returns what one unit of value, so many rounds before the latest, adds to a blend of the shares. */
    double weight(int age, double[] blend) {
        double weight = 0;
        for (int h = 0; h < all.length; h++) {
            weight += blend[h] == 0 ? 0 : blend[h] * power(discounts[h], age) / all[h];
        }
        return weight;
    }

    private double share(int item, int first, int h) {
        int at = item * stride;
        if (at >= sums.length || sums[at + first + h] == 0) {
            return 0;
        }
        return sums[at + first + h] * power(discounts[h], latest - (long) sums[at + stride - 1]) / all[h];
    }

    /** Powers by squaring: as repeatable as {@code StrictMath.pow}, and for small ages far quicker. */
    private static double power(double discount, long age) {
        double power = (age & 1) == 0 ? 1 : discount;
        double square = discount;
        for (long left = age >> 1; left > 0; left >>= 1) {
            // Arithmetic on subnormal numbers is slow, and they are long forgotten.
            square = square < 0x1p-100 ? 0 : square * square;
            power *= (left & 1) == 0 ? 1 : square;
        }
        return power;
    }

    void sync(Archive archive, int catalogueSize) {
        int used = sums.length;
        while (used > 0 && sums[used - 1] == 0) {
            used -= stride;
        }
        double[] stored = archive.sync(Arrays.copyOf(sums, used));
        all = archive.sync(all);
        latest = archive.sync(latest);
        if (archive.isLoading()) {
            sums = stored;
            boolean fits = all.length == discounts.length && sums.length % stride == 0;
            archive.require(fits && sums.length / stride <= catalogueSize, "its totals do not fit its items");
            archive.require(Vectors.isFinite(sums) && Vectors.isFinite(all), "it has a total that is not finite");
        }
    }
}
