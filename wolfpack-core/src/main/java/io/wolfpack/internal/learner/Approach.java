package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;

/**
 * Moves a {@link Hull}'s first mixture x toward a target y outside the region, by blended pairwise Frank-Wolfe on |x -
 * y|^2. Each step's length has a closed form, so it needs no gradient of the round's objective.
 */
final class Approach {
    private final Hull hull;
    private final double[] weights;
    /** y - x, as it was at the weights {@link #tallied}. */
    private final Tally pull;

    private final double[] tallied;
    /** Each atom's product with y - x. */
    private final double[] heights = new double[Hull.MOST_ATOMS];

    private int known;

    /** Takes over {@code pull}, which holds y - x. */
    Approach(Hull hull, Tally pull) {
        this.hull = hull;
        this.pull = pull;
        weights = hull.weights(0);
        tallied = weights.clone();
        measureNewAtoms();
    }

    /** Steps until the duality gap is at most {@code enough} and returns true, or gives up after so many oracle calls. */
    boolean run(Oracle oracle, int calls, double enough) {
        settle(enough);
        for (int call = 0; call < calls; call++) {
            int best = hull.add(oracle.bestVertexAlong(left()));
            measureNewAtoms();
            double gap = 0;
            for (int i = 0; i < known; i++) {
                gap += weights[i] * (heights[best] - heights[i]);
            }
            if (gap <= enough) {
                return true;
            }
            settle(enough);
        }
        return false;
    }

    /** Returns y - x. */
    Decision left() {
        for (int i = 0; i < known; i++) {
            hull.addTo(tallied[i] - weights[i], i, pull);
            tallied[i] = weights[i];
        }
        return pull.toDecision();
    }

    private void measureNewAtoms() {
        for (; known < hull.size(); known++) {
            heights[known] = hull.dot(known, pull);
        }
    }

    /** Moves weight from the lowest atom in use to the highest, a few times for each atom. */
    private void settle(double enough) {
        for (int left = 2 * known; left > 0; left--) {
            int to = 0;
            int from = -1;
            for (int i = 0; i < known; i++) {
                to = heights[i] > heights[to] ? i : to;
                from = weights[i] > 0 && (from < 0 || heights[i] < heights[from]) ? i : from;
            }
            double rise = heights[to] - heights[from];
            if (!(rise > enough)) {
                return;
            }
            double squared = hull.product(to, to) - 2 * hull.product(to, from) + hull.product(from, from);
            double moved = squared > 0 ? Math.min(weights[from], rise / squared) : weights[from];
            weights[from] -= moved;
            weights[to] += moved;
            for (int i = 0; i < known; i++) {
                heights[i] -= moved * (hull.product(to, i) - hull.product(from, i));
            }
        }
    }
}
