package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;

/**
 * Online stochastic recursive gradient Frank-Wolfe (Xie, Shen, Zhang, Wang and Qian, AAAI 2020): d = g(x) + (1 - rho)(d
 * - g(previous x)) with rho = eta = 1 / (t + 1). The correction carries the average to the new point, so it does not
 * lag as One-Shot's does.
 */
public final class RecursiveMomentum extends OneShotFrankWolfe {
    public RecursiveMomentum(Region region, Kind kind, Settings settings) {
        super(region, kind, settings, true, Long.MAX_VALUE);
    }

    @Override
    Estimate estimate(Objective objective, long t, Decision previous) {
        double[] g = ascent(objective, decide(), roundSeed());
        if (t == 1) {
            return new Estimate(0, g);
        }
        double keep = 1 - 1.0 / (t + 1);
        // The same seed, so that the noise of the two gradients cancels.
        double[] before = ascent(objective, previous, roundSeed());
        for (int i = 0; i < g.length; i++) {
            g[i] -= keep * before[i];
        }
        return new Estimate(keep, g);
    }

    @Override
    double eta(long t) {
        return kind.isSubmodular() ? super.eta(t) : 1.0 / (t + 1);
    }
}
