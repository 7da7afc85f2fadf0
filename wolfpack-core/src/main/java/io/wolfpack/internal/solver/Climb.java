package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.internal.matrix.NuclearBall;

/** One run of a solver, a step at a time. The caller decides when to stop. */
public interface Climb {
    /** Starts a solver's climb from a feasible mixture. */
    static Climb of(FrankWolfeIteration.Rule rule, Objective objective, ActiveSet start) {
        if (rule == FrankWolfeIteration.Rule.CORRECTIVE && start.region() instanceof NuclearBall ball) {
            return new FactorClimb(objective, ball, start.decision());
        }
        // Any point is a mixture of dimension + 1 vertices, so many more than that only slow each step down.
        long useful = rule == FrankWolfeIteration.Rule.VANILLA
                ? 0
                : 8L * start.region().dimension();
        return new FrankWolfeIteration(rule, objective, start, (int) Math.min(4096, 64 + useful));
    }

    /** Takes one step, or returns false if none improves the point. */
    boolean step();

    /** Returns the last duality gap measured. Steps only improve the point, so it still bounds the error. */
    double gap();

    /** Returns whether {@link #gap()} was measured at the present point. */
    boolean gapIsCurrent();

    double value();

    /** Returns the present point as a mixture. */
    ActiveSet point();

    /** Returns the present point in the region's own form. */
    default Decision decision() {
        return point().decision();
    }
}
