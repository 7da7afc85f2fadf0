package io.wolfpack.internal.kernel;

import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;

/**
 * K vectors side by side, laid out {@code [row][lane]} in a reusable buffer. A number's true size is its float times
 * {@link #scale()}, so data of any magnitude fits.
 */
public final class Lanes {
    /** Rows are padded to a multiple of the widest vector, so no loop has a tail. */
    static final int WIDEST = 16;

    private final int count;
    private final int stride;
    private int rows;
    private double scale = 1;
    private float[] data = new float[0];
    private byte[] written = new byte[0];
    private float[] scratch = new float[0];

    public Lanes(int count) {
        this.count = count;
        this.stride = strideFor(count);
    }

    /** Returns the length of a row of {@code count} lanes with its padding. */
    public static int strideFor(int count) {
        return (count + WIDEST - 1) / WIDEST * WIDEST;
    }

    /** Returns a power of two near {@code largest}: dividing by it is exact and brings the data near 1. */
    public static double scaleFor(double largest) {
        return Math.scalb(1.0, Math.max(-500, Math.getExponent(largest)));
    }

    /** Makes this a table of zeros, with one more row of them after its end. */
    public void clear(int rows, double scale) {
        if (rows >= written.length) {
            long length = (long) rows * stride;
            // A round holds several such tables, and no array is longer than an int can count.
            double bytes = length > Integer.MAX_VALUE / 2 ? Double.MAX_VALUE : 4.0 * Float.BYTES * length;
            Limits.requireRoom(bytes, count + " oracles on " + rows + " coordinates", "use fewer oracles");
            written = new byte[rows + rows / 4 + 1];
            data = new float[written.length * stride];
        } else {
            Arrays.fill(data, 0, (rows + 1) * stride, 0);
            Arrays.fill(written, 0, rows, (byte) 0);
        }
        this.rows = rows;
        this.scale = scale;
    }

    public int count() {
        return count;
    }

    public int rows() {
        return rows;
    }

    public double scale() {
        return scale;
    }

    public float get(int row, int lane) {
        return data[row * stride + lane];
    }

    public void set(int row, int lane, float value) {
        data[row * stride + lane] = value;
        written[row] = 1;
    }

    /** Copies a whole padded row. */
    public void setRow(int row, float[] values) {
        System.arraycopy(values, 0, data, row * stride, stride);
        written[row] = 1;
    }

    /** Returns whether {@link #set} has touched the row; in a table of vertices most rows stay zero. */
    public boolean isSet(int row) {
        return written[row] != 0;
    }

    /** Replaces each row a by its running average d(k) = (1 - rate(k)) d(k - 1) + rate(k) a(k), from d = 0. */
    public void average(float[] rate) {
        int row = 0;
        // Each row is one dependent chain, so four at once keep the processor busy.
        for (; row + 4 <= rows; row += 4) {
            average(rate, row * stride, (row + 1) * stride, (row + 2) * stride, (row + 3) * stride);
        }
        for (; row < rows; row++) {
            average(rate, row * stride, row * stride, row * stride, row * stride);
        }
    }

    private void average(float[] rate, int at0, int at1, int at2, int at3) {
        float[] a = data;
        float d0 = 0;
        float d1 = 0;
        float d2 = 0;
        float d3 = 0;
        for (int k = 0; k < count; k++) {
            float keep = 1 - rate[k];
            d0 = keep * d0 + rate[k] * a[at0 + k];
            d1 = keep * d1 + rate[k] * a[at1 + k];
            d2 = keep * d2 + rate[k] * a[at2 + k];
            d3 = keep * d3 + rate[k] * a[at3 + k];
            a[at0 + k] = d0;
            a[at1 + k] = d1;
            a[at2 + k] = d2;
            a[at3 + k] = d3;
        }
    }

    /** Replaces each lane by {@code weight} times the sum of the lanes before it. */
    public void accumulate(float weight) {
        int[] set = new int[rows + 3];
        int found = 0;
        for (int row = 0; row < rows; row++) {
            set[found] = row * stride;
            found += written[row];
        }
        // Four rows at once, as in the average. The row of zeros after the table makes up the last four.
        Arrays.fill(set, found, found + 3, rows * stride);
        for (int i = 0; i < found; i += 4) {
            accumulate(weight, set[i], set[i + 1], set[i + 2], set[i + 3]);
        }
    }

    private void accumulate(float weight, int at0, int at1, int at2, int at3) {
        float[] a = data;
        float sum0 = 0;
        float sum1 = 0;
        float sum2 = 0;
        float sum3 = 0;
        for (int k = 0; k < count; k++) {
            float step0 = a[at0 + k] * weight;
            float step1 = a[at1 + k] * weight;
            float step2 = a[at2 + k] * weight;
            float step3 = a[at3 + k] * weight;
            a[at0 + k] = sum0;
            a[at1 + k] = sum1;
            a[at2 + k] = sum2;
            a[at3 + k] = sum3;
            sum0 += step0;
            sum1 += step1;
            sum2 += step2;
            sum3 += step3;
        }
    }

    /** Makes this the table of one vector for each lane. */
    public void load(double[][] vectors) {
        double largest = Arrays.stream(vectors)
                .mapToDouble(Vectors::largestMagnitude)
                .max()
                .orElse(0);
        clear(vectors[0].length, scaleFor(largest));
        for (int k = 0; k < count; k++) {
            for (int row = 0; row < rows; row++) {
                set(row, k, (float) (vectors[k][row] / scale));
            }
        }
    }

    /** Returns a copy of some rows. */
    Lanes select(int[] chosen) {
        Lanes part = new Lanes(count);
        part.clear(chosen.length, scale);
        for (int row = 0; row < chosen.length; row++) {
            part.written[row] = written[chosen[row]];
            System.arraycopy(data, chosen[row] * stride, part.data, row * stride, stride);
        }
        return part;
    }

    /** Adds a table of the same shape and scale. */
    public void add(Lanes other) {
        float[] sum = data;
        float[] term = other.data;
        for (int i = 0, end = rows * stride; i < end; i++) {
            sum[i] += term[i];
        }
    }

    /** Returns whether {@link Kernels#setInteriorGradients} can take these points. */
    public boolean isInterior() {
        float[] x = data;
        boolean interior = stride % (4 * WIDEST) == 0;
        for (int row = 0; interior && row < rows; row++) {
            for (int at = row * stride, end = at + written[row] * count; at < end; at++) {
                if (x[at] >= 1) {
                    return false;
                }
            }
        }
        return interior;
    }

    /** Returns 1 less each number, in a new array. */
    float[] complement() {
        float[] x = data;
        float[] y = new float[rows * stride];
        for (int i = 0; i < y.length; i++) {
            y[i] = 1 - x[i];
        }
        return y;
    }

    void divide(float[] divisors) {
        float[] x = data;
        for (int i = 0; i < divisors.length; i++) {
            x[i] /= divisors[i];
        }
    }

    int stride() {
        return stride;
    }

    /** Returns 1 for each row that was set and 0 for the rest, so that they can be counted without a branch. */
    byte[] written() {
        return written;
    }

    float[] data() {
        return data;
    }

    /** Returns working space of at least this length for the kernel that fills this table. It holds junk. */
    float[] scratch(int length) {
        scratch = length <= scratch.length ? scratch : new float[length + length / 4];
        return scratch;
    }
}
