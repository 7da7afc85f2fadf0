package io.wolfpack.internal.matrix;

import io.wolfpack.internal.Vectors;
import java.util.Arrays;

/** The symmetric part of a square matrix, scaled to a Frobenius norm of 1 and held as its lower triangle. */
public final class Symmetric {
    private static final int TILE = 32;

    /** Row i has the entries up to the diagonal, which is halved, and zeros to the end of its group of four rows. */
    private final double[][] lower;

    private final int side;

    /** Reads a finite matrix that is laid out row by row. */
    public Symmetric(double[] matrix, int side) {
        this.side = side;
        lower = new double[(side + 3) / 4 * 4][];
        Arrays.setAll(lower, i -> new double[i / 4 * 4 + 4]);
        double scale = 0.5 / Math.max(Double.MIN_NORMAL, Vectors.largestMagnitude(matrix));
        // In tiles, so that the columns read stay in the cache.
        for (int from = 0; from < side; from += TILE) {
            for (int j = 0; j < Math.min(side, from + TILE); j++) {
                for (int i = Math.max(from, j); i < Math.min(side, from + TILE); i++) {
                    lower[i][j] = scale * matrix[i * side + j] + scale * matrix[j * side + i];
                }
            }
        }
        double squares = 0;
        for (int i = 0; i < side; i++) {
            squares += 2 * Vectors.dot(lower[i], lower[i]) - lower[i][i] * lower[i][i];
            lower[i][i] /= 2;
        }
        for (double[] row : lower) {
            Vectors.scale(squares > 0 ? 1 / Math.sqrt(squares) : 0, row);
        }
    }

    /** Returns a unit eigenvector of the largest eigenvalue. */
    public double[] topVector() {
        return new Lanczos(Lanczos.Accuracy.EXACT).topVector(this::shiftedTimes, side);
    }

    /** Adding the identity leaves no eigenvalue negative. Each entry is read once, for its row and its column. */
    private double[] shiftedTimes(double[] vector) {
        double[] v = Arrays.copyOf(vector, lower.length);
        double[] product = v.clone();
        for (int i = 0; i < lower.length; i += 4) {
            double[] a = lower[i];
            double[] b = lower[i + 1];
            double[] c = lower[i + 2];
            double[] d = lower[i + 3];
            double ofA = v[i];
            double ofB = v[i + 1];
            double ofC = v[i + 2];
            double ofD = v[i + 3];
            double sumA = 0;
            double sumB = 0;
            double sumC = 0;
            double sumD = 0;
            for (int j = 0; j < a.length; j++) {
                sumA += a[j] * v[j];
                sumB += b[j] * v[j];
                sumC += c[j] * v[j];
                sumD += d[j] * v[j];
            }
            for (int j = 0; j < a.length; j++) {
                product[j] += (ofA * a[j] + ofB * b[j]) + (ofC * c[j] + ofD * d[j]);
            }
            product[i] += sumA;
            product[i + 1] += sumB;
            product[i + 2] += sumC;
            product[i + 3] += sumD;
        }
        return Arrays.copyOf(product, side);
    }
}
