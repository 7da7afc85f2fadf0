package io.wolfpack.internal.submodular;

import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each item's discounted sum of charges in every lane, as floats.
 *
 * <p>Old sums are never shrunk: new charges count for more instead, which gives the same order. When their weight
 * nears the top of a float, the unit changes by a power of two, and each row catches up when it is next read. So a
 * round costs nothing for items it does not touch, and an item never touched takes no memory.
 */
final class Scores implements Stateful {
    /** A float stops growing after 2^24 additions, so "no forgetting" is a half-life of 2^20 rounds. */
    private static final double SLOWEST_DISCOUNT = StrictMath.pow(0.5, 0x1p-20);

    private static final double HEAVIEST = 0x1p40;

    private final int lanes;
    private final int stride;
    private final double discount;
    private final float[] zeros;
    private float[] @Nullable [] rows = new float[0][];
    private int[] unitOfRow = new int[0];
    private int unit;

    /** Starts huge, so that the first data, of whatever size, sets the unit. */
    private double weight = 0x1p400;

    Scores(int lanes, double discount) {
        this.lanes = lanes;
        this.stride = Lanes.strideFor(lanes);
        this.discount = Math.min(discount, SLOWEST_DISCOUNT);
        this.zeros = new float[stride];
    }

    /** Begins a round, and returns the factor that brings its charges, of this scale, to the unit of the scores. */
    float advance(int items, double scale) {
        reserve(items);
        weight /= discount;
        if (weight * scale > HEAVIEST) {
            int shift = Math.getExponent(weight) + Math.getExponent(scale);
            weight = Math.scalb(weight, -shift);
            unit += shift;
        }
        return (float) (weight * scale);
    }

    /** Returns an item's scores, to read only. */
    float[] read(int item) {
        return item < rows.length && rows[item] != null ? write(item) : zeros;
    }

    /** Returns an item's scores, to add to. */
    float[] write(int item) {
        float[] row = rows[item];
        if (row == null) {
            row = new float[stride];
            rows[item] = row;
        } else if (unitOfRow[item] != unit) {
            double shrink = Math.scalb(1.0, Math.min(0, unitOfRow[item] - unit));
            for (int k = 0; k < stride; k++) {
                // Arithmetic on subnormal floats is slow, and they are long forgotten.
                row[k] = row[k] * shrink < Float.MIN_NORMAL ? 0 : (float) (row[k] * shrink);
            }
        }
        unitOfRow[item] = unit;
        return row;
    }

    private void reserve(int items) {
        if (items > rows.length) {
            rows = Arrays.copyOf(rows, items + items / 4);
            unitOfRow = Arrays.copyOf(unitOfRow, rows.length);
        }
    }

    @Override
    public void sync(Archive archive) {
        weight = archive.sync(weight);
        unit = archive.sync(unit);
        int used = rows.length;
        while (used > 0 && rows[used - 1] == null) {
            used--;
        }
        used = archive.count(used, 1);
        reserve(used);
        for (int item = 0; item < used; item++) {
            if (archive.sync(rows[item] != null)) {
                // The padding is left out, since the vector and scalar kernels leave different junk there.
                float[] row = archive.sync(Arrays.copyOf(read(item), lanes));
                archive.require(row.length == lanes, "an item has the wrong number of scores");
                rows[item] = Arrays.copyOf(row, stride);
                unitOfRow[item] = unit;
            }
        }
    }
}
