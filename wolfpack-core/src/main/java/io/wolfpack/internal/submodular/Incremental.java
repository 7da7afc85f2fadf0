package io.wolfpack.internal.submodular;

import org.jspecify.annotations.Nullable;

/** An objective that can tell what an item adds to a set for less than the price of a value. */
public interface Incremental {
    /** Returns the gains at the empty set, or null if it cannot. The {@code items} are the positions in its support. */
    @Nullable
    MarginalGains gains(int items);
}
