package io.wolfpack.solver;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.ability.UnitForm;
import io.wolfpack.internal.solver.GreedyPath;
import java.util.Optional;

/**
 * Maximizes a DR-submodular reward offline. Safe to call from any thread.
 *
 * <p>From x = 0, each of K steps adds v / K, where v is the best vertex along the gradient. For a monotone reward that
 * is 0 or more at the origin this reaches 1 - 1/e of the optimum, less O(1/K) (Calinescu, Chekuri, Pál and Vondrák,
 * SIAM J. Computing 2011). For a non-monotone, nonnegative one, both the gradient and v are multiplied by 1 - x,
 * coordinate by coordinate, which reaches 1/e (Feldman, Naor and Schwartz, FOCS 2011). On a box, that is done
 * from its lower corner and in units of its sides.
 */
public final class ContinuousGreedy {
    private ContinuousGreedy() {}

    /** Returns the point reached in 100 steps. */
    public static Decision maximize(Objective objective, Region region) {
        return maximize(objective, region, 100);
    }

    /**
     * Returns the point reached in so many steps, each of one gradient and one oracle call. It is not rounded.
     * Gradients that are not exact are averaged, as by {@link StochasticFrankWolfe} with the seed 0.
     *
     * @throws IllegalArgumentException if the objective is not submodular, or does not fit the region
     */
    public static Decision maximize(Objective objective, Region region, int steps) {
        if (!objective.kind().isSubmodular()) {
            throw new IllegalArgumentException(
                    "continuous greedy needs a submodular reward; use FrankWolfe for a " + objective.kind());
        }
        Optional<UnitForm> form = UnitForm.neededBy(objective.kind(), region);
        if (form.isPresent()) {
            return form.get()
                    .point(maximize(form.get().objective(objective), form.get().unit(), steps));
        }
        Require.fit(region, objective.kind());
        if (steps < 1) {
            throw new IllegalArgumentException("the steps must be at least 1, not " + steps);
        }
        return objective.hasExactGradient()
                ? GreedyPath.follow(objective, region, steps)
                : StochasticFrankWolfe.solve(objective, region, steps, 0);
    }
}
