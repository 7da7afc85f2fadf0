package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import java.util.List;

/** The steps of continuous greedy, as {@code ContinuousGreedy} documents them. */
public final class GreedyPath {
    private GreedyPath() {}

    /** Returns the end of the path from the origin. */
    public static Decision follow(Objective objective, Region region, int steps) {
        StepRule rule = StepRule.of(objective.kind());
        AscentObjective ascent = new AscentObjective(objective, region.dimension());
        double[] uphill = new double[ascent.size()];
        Oracle oracle = region.newOracle();
        Decision x = region.mix(new double[0], List.of());
        for (int t = 1; t <= steps; t++) {
            ascent.requireUphill(ascent.of(x), uphill);
            x = rule.step(region, oracle, x, ascent.spread(uphill).toArray(), rule.eta(t, steps));
        }
        return x;
    }
}
