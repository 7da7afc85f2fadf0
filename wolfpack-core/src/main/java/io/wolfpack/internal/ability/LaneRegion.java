package io.wolfpack.internal.ability;

import java.util.Optional;

/** A region that can keep K best vertices up to date faster than K oracles can, when charges are never negative. */
public interface LaneRegion {

    /** Returns such learners, or nothing if the region's rules do not allow the shortcut. */
    Optional<LinearLearners> newLearners(int count, double discount);
}
