package io.wolfpack.learner;

import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.objective.CountedObjective;
import java.util.concurrent.atomic.LongAdder;

/**
 * Counts the oracle calls and gradients that a learner or a solver spends. What it watches keeps every ability, so
 * counting changes no decision. Safe to share between threads.
 */
public final class CallCounter {
    private final LongAdder oracleCalls = new LongAdder();
    private final LongAdder gradientCalls = new LongAdder();

    /** Starts both counts at 0. */
    public CallCounter() {}

    /** Returns the region with its oracle calls counted. Meta-Frank-Wolfe needs few on {@code Regions.pick}. */
    public Region watch(Region region) {
        return new CountedRegion(region, oracleCalls);
    }

    /** Returns the objective with its gradients counted, exact or sampled, one for each point. */
    public Objective watch(Objective objective) {
        return new CountedObjective(objective, gradientCalls);
    }

    /** Returns the best vertices asked for so far. */
    public long oracleCalls() {
        return oracleCalls.sum();
    }

    /** Returns the gradients taken so far. */
    public long gradientCalls() {
        return gradientCalls.sum();
    }
}
