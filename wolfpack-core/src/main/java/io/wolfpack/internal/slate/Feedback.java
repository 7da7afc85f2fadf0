package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.internal.state.Stateful;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.Arrays;
import java.util.Optional;

/** How a slate proposes sets and learns, given how much of a round it gets to see. */
interface Feedback extends Stateful {

    /** Returns the set, or for a fractional slate the point, for the coming round. It changes nothing. */
    Decision propose();

    /** The same, when only these items, in rising order, can be shown. The result may still hold others. */
    default Decision propose(int[] available) {
        return propose();
    }

    /** Returns a set in order of marginal gain, if this feedback already knows that. */
    default Optional<int[]> order(int[] set) {
        return Optional.empty();
    }

    /** Returns the weights that undo the bias in which items get shown; 0 for an item whose feedback is not used. */
    default double[] weights(int[] shown) {
        double[] ones = new double[shown.length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /**
     * Does all that can fail, and returns the update.
     *
     * @param weights one for each item of the round's support, if only shown items are seen
     */
    Runnable study(UtilityObjective seen, double[] weights);

    /** Returns the member of an ensemble being followed. */
    Optional<String> following();
}
