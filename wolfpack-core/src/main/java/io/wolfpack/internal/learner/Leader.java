package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.solver.ActiveSet;
import io.wolfpack.internal.solver.FrankWolfeIteration;
import io.wolfpack.internal.solver.GreedyPath;
import io.wolfpack.internal.state.Archive;

/**
 * Follows the leader: each round, a few steps of corrective Frank-Wolfe on a discounted {@link Summary} of the
 * past, from where the last round's ended. Each round has a fresh oracle, so one that fails leaves no trace.
 */
public final class Leader extends OnlineLearner {
    private static final int STEPS = 24;
    private static final int GREEDY_STEPS = 8;
    private static final int MOST_ACTIVE_POINTS = 256;

    /** A round's steps end once they have cut its gap to this share: the next round moves the optimum anyway. */
    private static final double CLOSE_ENOUGH = 0.01;

    private Summary summary;
    private ActiveSet active;
    private Decision decision;

    /** Starts a leader for objectives of any form. */
    public Leader(Region region, Kind kind, Settings settings) {
        this(region, kind, settings, new History(region, kind, settings.sampled()));
    }

    /** Starts a leader with a problem's own summary, as yet empty. */
    public Leader(Region region, Kind kind, Settings settings, Summary summary) {
        this(region, kind, settings, summary, settings.first(region));
    }

    /** Starts a leader that plays the feasible point {@code first} until it has learned something. */
    public Leader(Region region, Kind kind, Settings settings, Summary summary, Decision first) {
        super(region, kind, settings);
        this.summary = summary;
        this.active = ActiveSet.of(region, first);
        this.decision = first;
    }

    @Override
    public Decision decide() {
        return decision;
    }

    @Override
    protected Runnable study(Objective objective) {
        // A summary may drop the round unseen, so a bad one is refused here.
        ascent(objective, decision, roundSeed());
        Summary longer = summary.plus(settings.discount(), objective, decision, roundSeed());
        ActiveSet next;
        try {
            next = longer.optimum(decision)
                    .map(best -> ActiveSet.of(region, best))
                    .orElseGet(() -> kind.isSubmodular()
                            ? climbSubmodular(longer.objective())
                            : climbConvex(longer.objective()));
        } catch (IllegalArgumentException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
        Decision mixed = next.decision();
        return () -> {
            summary = longer;
            active = next;
            decision = mixed;
        };
    }

    @Override
    protected void syncLearned(Archive archive) {
        summary = summary.sync(archive);
        active = active.sync(archive);
        decision = DecisionFormat.sync(archive, region, decision);
        archive.require(decision.dimension() <= region.dimension(), "the leader's decision does not fit its region");
    }

    /** The newest round may rule out the old optimum, as a logarithm rules out a zero. The climb then starts inside. */
    private ActiveSet climbConvex(Objective past) {
        try {
            return climb(past, active, STEPS);
        } catch (IllegalArgumentException e) {
            double[] x = decision.get(supportOf(past));
            double[] gradient = new double[x.length];
            past.gradient(x, gradient);
            if (Vectors.isFinite(gradient)) {
                throw e;
            }
            return climb(past, ActiveSet.of(region, inside(supportOf(past))), STEPS);
        }
    }

    private static ActiveSet climb(Objective past, ActiveSet start, int steps) {
        FrankWolfeIteration climb =
                new FrankWolfeIteration(FrankWolfeIteration.Rule.CORRECTIVE, past, start, MOST_ACTIVE_POINTS);
        double enough = CLOSE_ENOUGH * climb.gap();
        int left = steps;
        while (left > 0 && climb.gap() > enough && climb.step()) {
            left--;
        }
        return climb.point();
    }

    /** Local steps can stick at a poor stationary point, so continuous greedy, which cannot, offers a new start. */
    private ActiveSet climbSubmodular(Objective past) {
        Decision greedy = GreedyPath.follow(past, region, GREEDY_STEPS);
        double greedyValue = past.value(greedy);
        double presentValue = past.value(whole(decision));
        ActiveSet start = greedyValue > presentValue ? ActiveSet.of(region, greedy) : active;
        ActiveSet end = climb(past, start, GREEDY_STEPS / 2);
        return past.value(whole(end.decision())) >= Math.max(greedyValue, presentValue) ? end : start;
    }

    /** Returns every coordinate of a point that may be older than some of them. */
    private Decision whole(Decision point) {
        double[] x = new double[region.dimension()];
        point.addTo(1, x);
        return Decision.of(x);
    }
}
