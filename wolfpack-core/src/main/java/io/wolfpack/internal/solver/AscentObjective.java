package io.wolfpack.internal.solver;

import io.wolfpack.Objective;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** An objective seen as something to climb: over all of a region's coordinates, and negated if it is a cost. */
final class AscentObjective {
    private final Objective objective;
    private final int @Nullable [] support;

    AscentObjective(Objective objective, int dimension) {
        this.objective = objective;
        this.support = objective.support();
        BitSet used = new BitSet();
        for (int i = 0; support != null && i < support.length; i++) {
            if (support[i] < 0 || support[i] >= dimension) {
                throw new IllegalArgumentException(
                        "the objective uses coordinate " + support[i] + " but the region has " + dimension);
            }
            if (used.get(support[i])) {
                throw new IllegalArgumentException("the objective's support has coordinate " + support[i] + " twice");
            }
            used.set(support[i]);
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Returns the objective's own value, with its own sign. */
    double value(double[] x) {
        return objective.value(Vectors.gather(x, support));
    }

    /** Overwrites {@code uphill}, which is not finite outside the objective's domain. */
    void uphill(double[] x, double[] uphill) {
        Arrays.fill(uphill, 0);
        double[] gradient = support == null ? uphill : new double[support.length];
        objective.gradient(Vectors.gather(x, support), gradient);
        int sign = objective.kind().sign();
        for (int i = 0; i < gradient.length; i++) {
            uphill[support == null ? i : support[i]] = sign * gradient[i];
        }
    }

    /** Like {@link #uphill}, at a point that must lie in the domain. */
    void requireUphill(double[] x, double[] uphill) {
        uphill(x, uphill);
        for (int i = 0; i < uphill.length; i++) {
            if (!Double.isFinite(uphill[i])) {
                throw new IllegalArgumentException(
                        "the gradient is " + objective.kind().sign() * uphill[i] + " at coordinate " + i);
            }
        }
    }
}
