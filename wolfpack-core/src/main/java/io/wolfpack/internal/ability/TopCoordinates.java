package io.wolfpack.internal.ability;

import io.wolfpack.Decision;

/** A region of fixed dimension whose best vertex uses only the few coordinates where the direction is largest. */
public interface TopCoordinates {
    /** Returns the most coordinates that a vertex uses. */
    int most();

    /** Returns whether it is the direction's magnitude that counts. */
    boolean isSigned();

    /** Returns the best vertex, given the direction on rising coordinates that include the {@link #most} largest. */
    Decision bestAmong(int[] coordinates, double[] direction);
}
