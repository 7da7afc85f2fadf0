package io.wolfpack;

/** Linear maximization over a region. One may remember its last answer, so it is not safe to share between threads. */
@FunctionalInterface
public interface Oracle {

    /**
     * Returns a feasible vertex v that maximizes {@code direction . v}; on a tie, any of the best.
     *
     * @param direction one finite number for each coordinate, perhaps all 0; it must be neither modified nor kept
     */
    Decision bestVertex(double[] direction);

    /**
     * Like {@link #bestVertex}, for a direction that may be {@link Decision#sparse}. Override this if the oracle can
     * answer from the nonzero coordinates alone.
     */
    default Decision bestVertexAlong(Decision direction) {
        return bestVertex(direction.toArray());
    }
}
