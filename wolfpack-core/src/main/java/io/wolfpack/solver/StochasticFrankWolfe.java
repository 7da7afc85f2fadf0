package io.wolfpack.solver;

import io.wolfpack.Decision;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.ability.UnitForm;
import io.wolfpack.internal.learner.OneShotFrankWolfe;
import io.wolfpack.internal.learner.Settings;
import java.util.Optional;

/**
 * Optimizes one objective from sampled gradients alone (Mokhtari, Hassani and Karbasi, JMLR 2020). Safe to call from
 * any thread.
 *
 * <p>Each step takes one sample and one oracle call, along a running average of the samples: it is the One-Shot
 * learner, shown the same objective in every round. For a convex cost or a concave reward this is stochastic
 * Frank-Wolfe, and for a submodular reward stochastic continuous greedy, with the shares of the optimum that
 * {@link ContinuousGreedy} gives. The expected error falls as the cube root of the steps, and nothing certifies it.
 */
public final class StochasticFrankWolfe {
    private StochasticFrankWolfe() {}

    /**
     * Returns the point reached in so many steps, which depends only on the arguments. It is not rounded.
     *
     * @throws IllegalArgumentException if the objective does not fit the region, or a sample is not finite
     */
    public static Decision solve(Objective objective, Region region, int steps, long seed) {
        Optional<UnitForm> form = UnitForm.neededBy(objective.kind(), region);
        if (form.isPresent()) {
            return form.get()
                    .point(solve(form.get().objective(objective), form.get().unit(), steps, seed));
        }
        Require.fit(region, objective.kind());
        if (steps < 1) {
            throw new IllegalArgumentException("the steps must be at least 1, not " + steps);
        }
        Settings settings = new Settings(1, true, Double.POSITIVE_INFINITY, 1, seed, 1);
        Learner path = new OneShotFrankWolfe(region, objective.kind(), settings, true, steps);
        for (int step = 0; step < steps; step++) {
            path.observe(objective);
        }
        return path.decide();
    }
}
