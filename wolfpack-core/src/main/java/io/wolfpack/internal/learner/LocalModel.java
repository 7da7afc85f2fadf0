package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.objective.Quadratic;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A convex cost's quadratic model at a point, from its gradients alone. Each secant adds a term of rank one, as in the
 * symmetric rank-one update, so the model is convex, and exact for a quadratic once the secants span the region.
 */
final class LocalModel {
    /** The share of the way to a vertex at which a gradient is taken. Only feasible points are asked about. */
    private static final double NUDGE = 0x1p-12;
    /** The usual safeguard: a secant is skipped if what it leaves unexplained is this near a right angle to it. */
    private static final double LEAST_COSINE = 1e-4;

    private LocalModel() {}

    /**
     * Returns the model over the support, up to a constant.
     *
     * @param uphill a reward's gradient, or minus a cost's
     */
    static Quadratic of(Kind kind, int[] support, double[] x, List<Decision> toward, UnaryOperator<double[]> uphill) {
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
        if (unexplained > LEAST_COSINE * Coordinates.norm(step) * Coordinates.norm(change)) {
            for (int i = 0; i < step.length; i++) {
                Vectors.addTo(change[i] / unexplained, change, hessian[i]);
            }
        }
    }
}
