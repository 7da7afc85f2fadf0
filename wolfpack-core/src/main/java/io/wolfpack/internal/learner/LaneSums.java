package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;

/** Each lane's discounted sum of charges and noise. Both forms are saved alike, so either loads the other's state. */
interface LaneSums {
    /**
     * Returns the update that adds a round and finds each lane's best vertex. Nothing changes until it is run.
     *
     * @param centre as for {@link Redraw#change}
     */
    Runnable charge(int[] support, Lanes charges, Redraw noise, double centre);

    Decision vertex(int lane);

    /** Syncs a common factor, and then for each lane its sum without that factor, its vertex and its oracle. */
    void sync(Archive archive);
}
