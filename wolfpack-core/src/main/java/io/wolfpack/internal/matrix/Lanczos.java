package io.wolfpack.internal.matrix;

import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.function.UnaryOperator;

/**
 * Finds the largest singular triple of a matrix G by the Lanczos method on G'G, starting from its last answer. A step
 * costs two passes over the entries (Golub and Van Loan, "Matrix Computations", chapter 10).
 */
public final class Lanczos implements Stateful {
    private static final int BASIS = 192;

    private static final int LEAST_STEPS = 3;

    /** The share of a fixed random vector in the start, without which an old answer could hide a new, larger one. */
    private static final double SHAKE = 0.1;

    private final Accuracy accuracy;
    private double[] last = new double[0];

    /** When to stop: at a relative residual, whose square is about the error of the value, or a number of steps. */
    public enum Accuracy {
        /** To within rounding. */
        EXACT(1e-9, 16 * BASIS),
        /** For a learner, whose directions are far noisier than this, and whose next call carries on from this one. */
        ONLINE(2e-2, 16);

        private final double residual;
        private final int steps;

        Accuracy(double residual, int steps) {
            this.residual = residual;
            this.steps = steps;
        }
    }

    public Lanczos(Accuracy accuracy) {
        this.accuracy = accuracy;
    }

    /** Returns the largest singular value with its vectors; for the zero matrix, an atom of weight 0. */
    public RankOne top(SparseMatrix matrix) {
        double largest = matrix.largestMagnitude();
        if (!Double.isFinite(largest)) {
            throw new IllegalArgumentException("the direction is not finite");
        }
        if (largest < Double.MIN_NORMAL) {
            return RankOne.ZERO;
        }
        Operator operator = Operator.of(matrix, 1 / largest);
        double[] right = topVector(v -> operator.transposeTimes(operator.times(v)), matrix.columns());
        double[] left = operator.times(right);
        return new RankOne(largest * Vectors.normalize(left), left, right);
    }

    /** Returns a unit eigenvector of the largest eigenvalue of a positive semidefinite matrix, given as its product. */
    double[] topVector(UnaryOperator<double[]> times, int side) {
        double[] vector = start(side);
        int steps = Math.min(Math.min(BASIS, side), accuracy.steps);
        for (int left = accuracy.steps; left > 0; left -= steps) {
            if (improve(times, vector, steps)) {
                break;
            }
        }
        last = vector;
        return vector;
    }

    @Override
    public void sync(Archive archive) {
        last = archive.sync(last);
        archive.require(Vectors.norm(last) < 1 + 1e-6, "a warm start is not a unit vector");
    }

    private double[] start(int columns) {
        double[] start = new double[columns];
        double spread = SHAKE * Math.sqrt(12.0 / columns);
        for (int j = 0; j < columns; j++) {
            start[j] = (j < last.length ? last[j] : 0) + spread * (Noise.uniform(0, j) - 0.5);
        }
        Vectors.normalize(start);
        return start;
    }

    /** Replaces a unit vector by the best one in its Krylov space, and returns whether that is accurate. */
    private boolean improve(UnaryOperator<double[]> times, double[] vector, int steps) {
        double[][] basis = new double[steps + 1][];
        Tridiagonal projected = new Tridiagonal(steps);
        basis[0] = vector.clone();
        for (int k = 0; ; k++) {
            double[] next = times.apply(basis[k]);
            double along = Math.max(0, Vectors.dot(basis[k], next));
            for (int i = k; i >= 0; i--) {
                Vectors.addTo(-Vectors.dot(basis[i], next), basis[i], next);
            }
            double rest = Vectors.normalize(next);
            basis[k + 1] = next;
            double value = projected.extend(along, rest);
            double[] weights = projected.topVector();
            boolean exhausted = rest <= 1e-12 * value || k + 1 == vector.length;
            boolean accurate = exhausted || (k + 1 >= LEAST_STEPS && rest * weights[k] <= accuracy.residual * value);
            if (accurate || k + 1 == steps) {
                Vectors.scale(weights[0], vector);
                for (int i = 1; i <= k; i++) {
                    Vectors.addTo(weights[i], basis[i], vector);
                }
                Vectors.normalize(vector);
                return accurate;
            }
        }
    }
}
