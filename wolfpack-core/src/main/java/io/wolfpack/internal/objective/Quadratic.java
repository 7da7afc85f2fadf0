package io.wolfpack.internal.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The function c + v . x + x'Mx. Immutable: it owns the arrays it is given. */
public final class Quadratic implements Objective, Summable {
    private final Kind kind;
    private final double constant;
    private final double[] vector;
    private final double[] matrix;

    /** The matrix is symmetric and laid out row by row, or empty for a linear function. */
    public Quadratic(Kind kind, double constant, double[] vector, double[] matrix) {
        this.kind = kind;
        this.constant = constant;
        this.vector = vector;
        this.matrix = matrix;
    }

    public static Quadratic zero(Kind kind, int dimension) {
        return new Quadratic(kind, 0, new double[dimension], new double[0]);
    }

    @Override
    public Kind kind() {
        return kind;
    }

    public int dimension() {
        return vector.length;
    }

    @Override
    public double value(double[] x) {
        double[] gradient = new double[x.length];
        gradient(x, gradient);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (vector[i] + gradient[i]) * x[i];
        }
        return constant + sum / 2;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        int n = vector.length;
        Restricted.requireDimension(n, x.length);
        System.arraycopy(vector, 0, gradient, 0, n);
        // By symmetry a row serves as a column, so the zeros of a sparse point cost nothing.
        for (int i = 0; !isLinear() && i < n; i++) {
            double twice = 2 * x[i];
            if (twice != 0) {
                for (int j = 0; j < n; j++) {
                    gradient[j] += twice * matrix[i * n + j];
                }
            }
        }
    }

    @Override
    public @Nullable Quadratic statistics(int mostRows) {
        return isLinear() || vector.length <= mostRows ? this : null;
    }

    /** Returns this function times {@code factor}, over {@code dimension} coordinates, which is no fewer than now. */
    public Quadratic times(double factor, int dimension) {
        return zero(kind, dimension).plus(factor, this, null);
    }

    /** Returns this plus {@code weight} times {@code other}, which acts on {@code at}, or if null on a prefix. */
    public Quadratic plus(double weight, Quadratic other, int @Nullable [] at) {
        int n = vector.length;
        int m = other.vector.length;
        double[] vectorSum = vector.clone();
        double[] matrixSum = Arrays.copyOf(matrix, other.isLinear() ? matrix.length : n * n);
        for (int i = 0; i < m; i++) {
            int row = at == null ? i : at[i];
            vectorSum[row] += weight * other.vector[i];
            for (int j = 0; !other.isLinear() && j < m; j++) {
                matrixSum[row * n + (at == null ? j : at[j])] += weight * other.matrix[i * m + j];
            }
        }
        return new Quadratic(kind, constant + weight * other.constant, vectorSum, matrixSum);
    }

    /** Returns whether {@code sign} times the matrix is positive semidefinite up to rounding, by Cholesky's test. */
    public boolean isSemidefinite(int sign) {
        int n = vector.length;
        double largest = Arrays.stream(matrix).map(Math::abs).max().orElse(0);
        double[] factor = new double[n];
        double[][] rows = new double[n][];
        for (int i = 0; largest > 0 && i < n; i++) {
            Arrays.fill(factor, 0);
            for (int j = 0; j < i; j++) {
                factor[j] = (sign * matrix[i * n + j] / largest - Vectors.dot(rows[j], factor)) / rows[j][j];
            }
            double rest = sign * matrix[i * n + i] / largest + 1e-10 * n - Vectors.dot(factor, factor);
            if (!(rest > 0)) {
                return false;
            }
            factor[i] = Math.sqrt(rest);
            rows[i] = Arrays.copyOf(factor, i + 1);
        }
        return true;
    }

    /** Saves this function and returns it, or returns the stored one. */
    public Quadratic sync(Archive archive) {
        Quadratic q =
                new Quadratic(archive.sync(kind), archive.sync(constant), archive.sync(vector), archive.sync(matrix));
        archive.require(
                (q.isLinear() || q.matrix.length == (long) q.dimension() * q.dimension())
                        && Arrays.stream(q.vector).allMatch(Double::isFinite)
                        && Arrays.stream(q.matrix).allMatch(Double::isFinite),
                "a quadratic is malformed");
        return q;
    }

    private boolean isLinear() {
        return matrix.length == 0;
    }
}
