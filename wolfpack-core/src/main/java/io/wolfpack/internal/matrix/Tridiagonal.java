package io.wolfpack.internal.matrix;

import io.wolfpack.internal.Vectors;
import java.util.Arrays;

/** The growing tridiagonal matrix T of the Lanczos method: positive semidefinite, with no negative element. */
final class Tridiagonal {
    private final double[] diagonal;
    private final double[] beside;
    private final double[] pivots;
    private int size;

    /** Just above the largest eigenvalue. */
    private double top;

    Tridiagonal(int capacity) {
        diagonal = new double[capacity];
        beside = new double[capacity];
        pivots = new double[capacity];
    }

    /** Adds a row, with the element that will join it to the next, and returns the largest eigenvalue. */
    double extend(double onDiagonal, double toNext) {
        diagonal[size] = onDiagonal;
        beside[size] = toNext;
        double joint = size == 0 ? 0 : beside[size - 1];
        size++;
        // The 2 x 2 matrix of the old eigenvalue and the new row bounds the new one. From above, Newton's method on
        // the characteristic polynomial falls to it without passing it.
        double half = (top - onDiagonal) / 2;
        top = onDiagonal + half + Math.sqrt(half * half + joint * joint);
        for (int i = 0; i < 200; i++) {
            double step = factor(top * (1 + 1e-13));
            top = top * (1 + 1e-13) - step;
            if (!(step > 1e-12 * top)) {
                break;
            }
        }
        return top;
    }

    /** Returns the unit eigenvector of the largest eigenvalue, by inverse iteration. It has no negative element. */
    double[] topVector() {
        double[] x = new double[size];
        Arrays.fill(x, 1);
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 1; i < size; i++) {
                x[i] += beside[i - 1] / pivots[i - 1] * x[i - 1];
            }
            x[size - 1] /= pivots[size - 1];
            for (int i = size - 2; i >= 0; i--) {
                x[i] = (x[i] + beside[i] * x[i + 1]) / pivots[i];
            }
            Vectors.normalize(x);
        }
        return x;
    }

    /** Factors {@code shift * I - T} into the pivots, and returns its determinant over that determinant's slope. */
    private double factor(double shift) {
        double slopeOverValue = 0;
        double pivotSlope = 0;
        double inverse = 0;
        for (int i = 0; i < size; i++) {
            double pull = i == 0 ? 0 : beside[i - 1] * beside[i - 1] * inverse;
            pivotSlope = 1 + pull * inverse * pivotSlope;
            pivots[i] = Math.max(shift - diagonal[i] - pull, 1e-16 * shift + 1e-100);
            inverse = 1 / pivots[i];
            slopeOverValue += pivotSlope * inverse;
        }
        return 1 / slopeOverValue;
    }
}
