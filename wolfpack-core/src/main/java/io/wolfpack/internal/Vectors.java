package io.wolfpack.internal;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Vector arithmetic in a fixed order of operations, so that every machine gives the same bits. */
public final class Vectors {
    private Vectors() {}

    /** Missing elements count as 0. Four sums, since a single one waits for each addition. */
    public static double dot(double[] a, double[] b) {
        int length = Math.min(a.length, b.length);
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** The product of {@code b} with the sparse vector that is {@code a[i]} at {@code at[i]}. */
    public static double dot(double[] a, int[] at, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[at[i]];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Adds {@code weight * a} to {@code sum}, which is at least as long. */
    public static void addTo(double weight, double[] a, double[] sum) {
        for (int i = 0; i < a.length; i++) {
            sum[i] += weight * a[i];
        }
    }

    /** Adds {@code weight * a[i]} to {@code sum[at[i]]}. */
    public static void addTo(double weight, double[] a, int[] at, double[] sum) {
        for (int i = 0; i < a.length; i++) {
            sum[at[i]] += weight * a[i];
        }
    }

    /** Returns the coordinates that any of the lists holds, in rising order. */
    public static int[] union(List<int[]> lists) {
        int[] all = new int[lists.stream().mapToInt(list -> list.length).sum()];
        int size = 0;
        for (int[] list : lists) {
            System.arraycopy(list, 0, all, size, list.length);
            size += list.length;
        }
        Arrays.sort(all);
        size = 0;
        for (int coordinate : all) {
            if (size == 0 || coordinate != all[size - 1]) {
                all[size++] = coordinate;
            }
        }
        return Arrays.copyOf(all, size);
    }

    /** Returns where each coordinate lies in a rising list that holds them all. */
    public static int[] positions(int[] coordinates, int[] rising) {
        int[] positions = new int[coordinates.length];
        Arrays.setAll(positions, i -> Arrays.binarySearch(rising, coordinates[i]));
        return positions;
    }

    /** Multiplies {@code a} in place, and returns it. */
    public static double[] scale(double factor, double[] a) {
        for (int i = 0; i < a.length; i++) {
            a[i] *= factor;
        }
        return a;
    }

    /** Scales {@code a} to length 1 in place, unless it is zero, and returns the length it had. */
    public static double normalize(double[] a) {
        double norm = norm(a);
        scale(norm > 0 ? 1 / norm : 0, a);
        return norm;
    }

    /** Returns NaN if any element is. */
    public static double largestMagnitude(double[] a) {
        double largest = 0;
        for (double element : a) {
            largest = Math.max(largest, Math.abs(element));
        }
        return largest;
    }

    /** Returns the elements at some positions, or the array itself if those are null. */
    public static double[] gather(double[] a, int @Nullable [] at) {
        if (at == null) {
            return a;
        }
        double[] part = new double[at.length];
        for (int i = 0; i < at.length; i++) {
            if (at[i] >= a.length) {
                throw new IllegalArgumentException(
                        "the objective uses coordinate " + at[i] + " but the point has " + a.length);
            }
            part[i] = a[at[i]];
        }
        return part;
    }

    public static boolean isFinite(double[] a) {
        return Double.isFinite(largestMagnitude(a));
    }

    /** Returns the Euclidean norm, scaled so that the squares neither overflow nor vanish. */
    public static double scaledNorm(double[] values) {
        double scale = largestMagnitude(values);
        if (scale == 0) {
            return 0;
        }
        double squares = 0;
        for (double value : values) {
            squares += (value / scale) * (value / scale);
        }
        return scale * Math.sqrt(squares);
    }
}
