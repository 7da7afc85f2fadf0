package io.wolfpack;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The feasible decisions: a bounded convex set, known through its best vertex in each direction.
 *
 * <p>The built-in regions are safe to share between threads, since what an oracle remembers lives in
 * {@link #newOracle()}.
 */
public interface Region extends Oracle {

    /** Returns the number of coordinates. It may grow between rounds; earlier coordinates keep their meaning. */
    int dimension();

    /** Returns an oracle for one caller's sequence of nearby directions, which may start from its last answer. */
    default Oracle newOracle() {
        return this;
    }

    /** Returns whether the region lies in the unit cube and, with each point, holds every point between it and 0. */
    default boolean isDownClosed() {
        return false;
    }

    /**
     * Returns the sum of {@code weights[i] * parts.get(i)}. A region overrides this to keep its own form of decision,
     * such as the factors of a matrix.
     *
     * @param weights none negative; not modified
     * @param parts vertices of this region or earlier mixtures; none for the origin
     */
    default Decision mix(double[] weights, List<Decision> parts) {
        if (SparseDecision.areFew(parts, dimension())) {
            return SparseDecision.sum(dimension(), weights, parts);
        }
        double[] sum = new double[dimension()];
        for (int i = 0; i < weights.length; i++) {
            parts.get(i).addTo(weights[i], sum);
        }
        return new DenseDecision(sum);
    }

    /** Returns the Euclidean projection, if the region has one. Only the {@code projected} baseline needs it. */
    default Optional<Projection> projection() {
        return Optional.empty();
    }

    /** Returns how to turn a point into a set, if the region stands for sets. Submodular learners then play sets. */
    default Optional<Rounding> rounding() {
        return Optional.empty();
    }

    /**
     * Returns a test of whether a point is feasible up to rounding, if the region has one. By default that is whether
     * the projection leaves the point where it is.
     */
    default Optional<Predicate<Decision>> membership() {
        return projection().map(projection -> point -> {
            double[] nearest =
                    projection.project(point, new double[dimension()]).toArray();
            double slack = 1e-9 * Arrays.stream(nearest).map(Math::abs).max().orElse(0);
            return IntStream.range(0, nearest.length).allMatch(i -> Math.abs(nearest[i] - point.get(i)) <= slack);
        });
    }

    /** Finds the nearest feasible point. */
    @FunctionalInterface
    interface Projection {
        /** Returns the feasible point nearest to {@code from + step}; {@code step} has every coordinate, unmodified. */
        Decision project(Decision from, double[] step);
    }

    /** Turns a feasible point into a set. */
    @FunctionalInterface
    interface Rounding {
        /** Returns a random feasible set, as a point of zeros and ones, that depends only on the point and the seed. */
        Decision round(Decision point, long seed);
    }
}
