package io.wolfpack;

/** The shape of an objective, which sets whether it is minimized or maximized and which steps a learner may take. */
public enum Kind {
    /** A convex function to minimize. */
    CONVEX_COST,
    /** A concave function to maximize. */
    CONCAVE_REWARD,
    /** A DR-submodular function to maximize that never falls as a coordinate grows. */
    MONOTONE_REWARD,
    /**
     * A DR-submodular function to maximize that may fall, such as a graph cut. It needs a down-closed region, or a
     * built-in box, budget or product of these.
     */
    NON_MONOTONE_REWARD;

    /** Returns 1 for a reward and -1 for a cost, so that a larger {@code sign() * value} is always better. */
    public int sign() {
        return this == CONVEX_COST ? -1 : 1;
    }

    /** Returns whether the function is DR-submodular, so that a point is built up from the origin. */
    public boolean isSubmodular() {
        return this == MONOTONE_REWARD || this == NON_MONOTONE_REWARD;
    }
}
