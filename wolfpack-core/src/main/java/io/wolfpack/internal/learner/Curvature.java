package io.wolfpack.internal.learner;

import io.wolfpack.internal.state.Archive;

/**
 * The rounds' curvatures added up, whose inverse is the step that suits strongly convex costs (Bartlett, Hazan and
 * Rakhlin, NIPS 2007). Each is read from two values and one gradient, and single readings are noisy, so they are pooled.
 *
 * @param bends twice what the costs rose above their tangents, summed
 * @param squares the squared distances over which they did
 * @param sum never falls but by forgetting, since a step that grew again would void the bound on regret
 */
record Curvature(double bends, double squares, double rounds, double sum) {
    static final Curvature NONE = new Curvature(0, 0, 0, 0);

    /** Returns this with one more round, in which a cost lay {@code rise} above its tangent at a squared distance. */
    Curvature plus(double rise, double squared) {
        double moreBends = bends + 2 * rise;
        double moreSquares = squares + squared;
        double pooled = moreSquares > 0 ? (rounds + 1) * (moreBends / moreSquares) : 0;
        return new Curvature(moreBends, moreSquares, rounds + 1, Math.max(sum, pooled));
    }

    Curvature times(double discount) {
        return new Curvature(discount * bends, discount * squares, discount * rounds, discount * sum);
    }

    Curvature sync(Archive archive) {
        Curvature stored = new Curvature(
                archive.sync(bends),
                Coordinates.syncLength(archive, squares),
                Coordinates.syncLength(archive, rounds),
                Coordinates.syncLength(archive, sum));
        archive.require(Double.isFinite(stored.bends), "it has a number that is not finite");
        return stored;
    }
}
