package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.solver.StepRule;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * One-Shot Frank-Wolfe, Algorithm 2 of Chen, Harshaw, Hassani and Karbasi (2018), for objectives drawn independently:
 * one step a round, along a running average d of the gradients. A submodular point is built up from the origin, and is
 * a whole decision only at the horizon; {@link Epochs} plays finished ones meanwhile.
 */
public class OneShotFrankWolfe extends OnlineLearner {
    private final StepRule rule;
    private final boolean varianceReduced;
    private final WarmOracle oracle;
    private long firstRound = 1;
    private long horizon;
    private double[] d = new double[0];
    private Decision x;
    private Decision previous;

    /** The recurrence d = keep * d + add, where {@code add} lies on the objective's support. */
    record Estimate(double keep, double[] add) {}

    /** Starts the learner of the paper's listing, for at most {@code horizon} rounds. */
    public OneShotFrankWolfe(Region region, Kind kind, Settings settings, boolean varianceReduced, long horizon) {
        super(region, kind, settings);
        this.rule = StepRule.of(kind);
        this.varianceReduced = varianceReduced;
        this.horizon = horizon;
        oracle = new WarmOracle(region);
        x = kind.isSubmodular() ? Coordinates.origin(region) : first();
        previous = x;
    }

    @Override
    public final Decision decide() {
        return x;
    }

    @Override
    protected final Runnable study(Objective objective) {
        long t = round() - firstRound + 1;
        if (t > horizon) {
            throw refusal("the horizon is " + horizon + " rounds");
        }
        Estimate estimate = estimate(objective, t, previous);
        double[] average = Vectors.scale(estimate.keep, Arrays.copyOf(d, region.dimension()));
        Vectors.addTo(1, estimate.add, supportOf(objective), average);
        Decision next = rule.step(region, oracle.begin(), x, average, eta(t));
        return () -> {
            oracle.commit();
            d = average;
            previous = x;
            x = next;
        };
    }

    /** Returns d = (1 - rho) d + rho g for step {@code t}, from 1; without variance reduction, d = g. */
    Estimate estimate(Objective objective, long t, Decision before) {
        double rho = varianceReduced ? StepRule.rho(t) : 1;
        return new Estimate(1 - rho, Vectors.scale(rho, ascent(objective, x, roundSeed())));
    }

    double eta(long t) {
        return rule.eta(t, horizon);
    }

    /** Begins a new submodular point, to be built over so many rounds from the given one. */
    final void restart(long round, long rounds) {
        firstRound = round;
        horizon = rounds;
        x = Coordinates.origin(region);
        d = new double[0];
    }

    @Override
    protected final void syncLearned(Archive archive) {
        d = Coordinates.sync(archive, region, d);
        x = Coordinates.sync(archive, region, x);
        previous = Coordinates.sync(archive, region, previous);
        oracle.sync(archive);
    }
}
