package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Oracle;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * An objective seen as something to climb: negated if it is a cost. Its arrays hold the objective's support in rising
 * order, so a climb costs what the objective touches.
 */
final class AscentObjective {
    /** The region's coordinate for each element of an array, or null if those are all of them. */
    final int @Nullable [] coordinates;

    private final Objective objective;
    private final int dimension;

    /** Where the objective's own elements lie in an array, or null if they are in the same order. */
    private final int @Nullable [] order;

    AscentObjective(Objective objective, int dimension) {
        this.objective = objective;
        this.dimension = dimension;
        int[] support = objective.support();
        int[] rising = support == null ? null : sorted(support, dimension);
        coordinates = rising;
        order = support == null || rising == null || Arrays.equals(support, rising)
                ? null
                : Vectors.positions(support, rising);
    }

    private static int[] sorted(int[] support, int dimension) {
        int[] rising = support.clone();
        Arrays.sort(rising);
        for (int i = 0; i < rising.length; i++) {
            if (rising[i] < 0 || rising[i] >= dimension) {
                throw new IllegalArgumentException(
                        "the objective uses coordinate " + rising[i] + " but the region has " + dimension);
            }
            if (i > 0 && rising[i] == rising[i - 1]) {
                throw new IllegalArgumentException("the objective's support has coordinate " + rising[i] + " twice");
            }
        }
        return rising;
    }

    /** Returns the length of the arrays. */
    int size() {
        return coordinates == null ? dimension : coordinates.length;
    }

    /** Returns the array of a point of the region. */
    double[] of(Decision point) {
        if (coordinates != null) {
            return point.get(coordinates);
        }
        double[] x = new double[dimension];
        point.addTo(1, x);
        return x;
    }

    /** Returns an array as a direction in the region. */
    Decision spread(double[] values) {
        return coordinates == null ? Decision.of(values) : Decision.sparse(dimension, coordinates, values);
    }

    Decision bestVertex(Oracle oracle, double[] uphill) {
        return coordinates == null ? oracle.bestVertex(uphill) : oracle.bestVertexAlong(spread(uphill));
    }

    /** Returns the objective's own value, with its own sign. */
    double value(double[] x) {
        return objective.value(Vectors.gather(x, order));
    }

    /** Returns the step that the objective itself names, or NaN if it names none. */
    double ownStep(double[] x, double[] direction, double longest) {
        OptionalDouble step = objective.bestStep(Vectors.gather(x, order), Vectors.gather(direction, order), longest);
        if (step.isPresent() && !(step.getAsDouble() >= 0 && step.getAsDouble() <= longest)) {
            throw new IllegalArgumentException(
                    "the objective's best step is " + step.getAsDouble() + ", outside 0 to " + longest);
        }
        return step.orElse(Double.NaN);
    }

    /** Overwrites {@code uphill}, which is not finite outside the objective's domain. */
    void uphill(double[] x, double[] uphill) {
        Arrays.fill(uphill, 0);
        if (order == null) {
            objective.gradient(x, uphill);
            Vectors.scale(objective.kind().sign(), uphill);
        } else {
            double[] gradient = new double[x.length];
            objective.gradient(Vectors.gather(x, order), gradient);
            Vectors.addTo(objective.kind().sign(), gradient, order, uphill);
        }
    }

    /** Like {@link #uphill}, at a point that must lie in the domain. */
    void requireUphill(double[] x, double[] uphill) {
        uphill(x, uphill);
        for (int i = 0; i < uphill.length; i++) {
            if (!Double.isFinite(uphill[i])) {
                throw new IllegalArgumentException(
                        "the gradient is " + objective.kind().sign() * uphill[i] + " at coordinate "
                                + (coordinates == null ? i : coordinates[i]));
            }
        }
    }
}
