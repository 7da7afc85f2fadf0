package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.objective.Quadratic;
import java.util.List;
import java.util.function.UnaryOperator;

/** A round's quadratic model at a point, from its gradients alone. Only feasible points are asked about. */
final class LocalModel {
    /** The share of the way to a vertex at which a gradient is taken. */
    private static final double NUDGE = 0x1p-12;
    /** The usual safeguard: a secant is skipped if what it leaves unexplained is this near a right angle to it. */
    private static final double LEAST_COSINE = 1e-4;

    private LocalModel() {}

    /**
     * Returns a convex cost's model over the support, up to a constant. Each secant adds a term of rank one, as in the
     * symmetric rank-one update, so the model is convex, and exact for a quadratic once the secants span the region.
     *
     * @param uphill a reward's gradient, or minus a cost's
     */
    static Quadratic convex(
            Kind kind, int[] support, double[] x, List<Decision> toward, UnaryOperator<double[]> uphill) {
        int n = x.length;
        double[] slope = uphill.apply(x);
        double[][] hessian = new double[n][n];
        for (Decision vertex : toward) {
            double[] step = vertex.get(support);
            Vectors.addTo(-1, x, step);
            double[] near = x.clone();
            Vectors.addTo(NUDGE, step, near);
            double[] change = Vectors.scale(-1, uphill.apply(near));
            Vectors.addTo(1, slope, change);
            explain(hessian, step, Vectors.scale(1 / NUDGE, change));
        }
        return quadratic(kind, x, slope, hessian);
    }

    /**
     * Returns a submodular reward's model around half of x, which is as near to every other point as to x. The region
     * is down-closed, so from there each coordinate can rise by half of its range.
     */
    static Quadratic submodular(
            Kind kind, int[] support, double[] x, List<Decision> extremes, UnaryOperator<double[]> uphill) {
        int n = x.length;
        double[] half = Vectors.scale(0.5, x.clone());
        double[] slope = uphill.apply(half);
        double[][] hessian = new double[n][n];
        for (int j = 0; j < n; j++) {
            int coordinate = support[j];
            double rise =
                    extremes.stream().mapToDouble(v -> v.get(coordinate)).max().orElse(0) / 2;
            double[] moved = half.clone();
            moved[j] += rise;
            double[] there = uphill.apply(moved);
            for (int i = 0; rise > 0 && i < n; i++) {
                double bend = (slope[i] - there[i]) / rise;
                hessian[i][j] += bend / 2;
                hessian[j][i] += bend / 2;
            }
        }
        return quadratic(kind, half, slope, hessian);
    }

    /** The Hessian is that of the cost, or of minus the reward. */
    private static Quadratic quadratic(Kind kind, double[] x, double[] slope, double[][] hessian) {
        int n = x.length;
        double[] vector = new double[n];
        double[] matrix = new double[n * n];
        for (int i = 0; i < n; i++) {
            vector[i] = kind.sign() * (slope[i] + Vectors.dot(hessian[i], x));
            System.arraycopy(hessian[i], 0, matrix, i * n, n);
        }
        return new Quadratic(kind, 0, vector, Vectors.scale(-kind.sign() / 2.0, matrix));
    }

    /** Makes the Hessian turn {@code step} into {@code change}, which it uses up. */
    private static void explain(double[][] hessian, double[] step, double[] change) {
        for (int i = 0; i < step.length; i++) {
            change[i] -= Vectors.dot(hessian[i], step);
        }
        double unexplained = Vectors.dot(step, change);
        if (unexplained > LEAST_COSINE * Vectors.scaledNorm(step) * Vectors.scaledNorm(change)) {
            for (int i = 0; i < step.length; i++) {
                Vectors.addTo(change[i] / unexplained, change, hessian[i]);
            }
        }
    }
}
