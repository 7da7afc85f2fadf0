package io.wolfpack.internal.ability;

import io.wolfpack.Decision;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Stateful;

/**
 * K online learners of linear rewards over one region. The built-in ones follow the perturbed leader: each proposes the
 * best vertex for the discounted sum of its charges and its noise.
 */
public interface LinearLearners extends Stateful {

    /** Returns the vertex that one learner proposes. */
    Decision vertex(int lane);

    /** Writes the given coordinates of every learner's vertex into a cleared table. */
    default void vertices(int[] support, Lanes into) {
        for (int k = 0; k < into.count(); k++) {
            double[] vertex = vertex(k).get(support);
            for (int row = 0; row < vertex.length; row++) {
                if (vertex[row] != 0) {
                    into.set(row, k, (float) vertex[row]);
                }
            }
        }
    }

    /** Returns the mean of the vertices. */
    Decision mean();

    /** Returns the update that charges learner k with lane k and changes its noise. Nothing changes until it is run. */
    Runnable charge(int[] support, Lanes charges, Redraw noise);
}
