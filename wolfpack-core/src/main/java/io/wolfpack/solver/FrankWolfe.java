package io.wolfpack.solver;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.solver.ActiveSet;
import io.wolfpack.internal.solver.Climb;
import io.wolfpack.internal.solver.FrankWolfeIteration.Rule;
import io.wolfpack.internal.solver.Start;
import io.wolfpack.solver.Solution.Status;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes a smooth convex cost, or maximizes a smooth concave reward, over any region. Immutable, and safe to share
 * between threads if its callback is.
 *
 * <pre>{@code
 * Solution best = FrankWolfe.blendedPairwise().withTolerance(1e-9).solve(objective, region);
 * }</pre>
 *
 * <p>The certificate is the duality gap, for a cost the largest {@code gradient(x) . (x - v)} over the region's
 * vertices v. By convexity it bounds how far x is from optimal (Jaggi, ICML 2013). The step adapts to the curvature, so
 * no smoothness constant is needed.
 */
public final class FrankWolfe {
    private final Rule rule;
    private final double tolerance;
    private final double relativeTolerance;
    private final int iterationLimit;
    private final Duration timeLimit;
    private final @Nullable BiPredicate<Progress, Climb> callback;

    private FrankWolfe(Rule rule) {
        this(rule, 1e-7, 0, 10_000, ChronoUnit.FOREVER.getDuration(), null);
    }

    private FrankWolfe(
            Rule rule,
            double tolerance,
            double relativeTolerance,
            int iterationLimit,
            Duration timeLimit,
            @Nullable BiPredicate<Progress, Climb> callback) {
        if (!(tolerance >= 0 && relativeTolerance >= 0)) {
            throw new IllegalArgumentException(
                    "a tolerance must be 0 or more, not " + Math.min(tolerance, relativeTolerance));
        }
        if (iterationLimit < 0 || timeLimit.isNegative()) {
            throw new IllegalArgumentException("a limit on iterations or time cannot be negative");
        }
        this.rule = rule;
        this.tolerance = tolerance;
        this.relativeTolerance = relativeTolerance;
        this.iterationLimit = iterationLimit;
        this.timeLimit = timeLimit;
        this.callback = callback;
    }

    /** Returns the solver that always steps toward the best vertex (Frank and Wolfe, 1956). Its error falls as 1/t. */
    public static FrankWolfe vanilla() {
        return new FrankWolfe(Rule.VANILLA);
    }

    /**
     * Returns the solver that may also step away from the worst vertex in use. On a polytope it converges linearly for
     * a strongly convex cost (Lacoste-Julien and Jaggi, NeurIPS 2015).
     */
    public static FrankWolfe awayStep() {
        return new FrankWolfe(Rule.AWAY_STEP);
    }

    /**
     * Returns the solver that moves weight between the vertices in use, and asks the oracle only when that stops paying
     * (Tsuji, Tanaka and Pokutta, ICML 2022). It moves all weights at once, by conjugate gradients, and on a nuclear
     * ball turns the vertices too. It is the one to try first.
     */
    public static FrankWolfe blendedPairwise() {
        return new FrankWolfe(Rule.CORRECTIVE);
    }

    /** Sets a gap that counts as converged. The default is 1e-7. */
    public FrankWolfe withTolerance(double gap) {
        return new FrankWolfe(rule, gap, relativeTolerance, iterationLimit, timeLimit, callback);
    }

    /** Also counts as converged a gap of at most this share of the value's magnitude. The default is 0. */
    public FrankWolfe withRelativeTolerance(double share) {
        return new FrankWolfe(rule, tolerance, share, iterationLimit, timeLimit, callback);
    }

    /** Sets the most steps. The default is 10,000. */
    public FrankWolfe withIterationLimit(int steps) {
        return new FrankWolfe(rule, tolerance, relativeTolerance, steps, timeLimit, callback);
    }

    /** Sets the time after which no step is begun. By default there is none. */
    public FrankWolfe withTimeLimit(Duration time) {
        return new FrankWolfe(rule, tolerance, relativeTolerance, iterationLimit, time, callback);
    }

    /** Sets what to call after each step. It returns whether to go on. */
    public FrankWolfe withCallback(Predicate<Progress> goOn) {
        return calling((progress, climb) -> goOn.test(progress));
    }

    /** Like {@link #withCallback}, which it replaces, but also given the present point. That costs one mixture a step. */
    public FrankWolfe withIterateCallback(BiPredicate<Progress, Decision> goOn) {
        return calling((progress, climb) -> goOn.test(progress, climb.decision()));
    }

    private FrankWolfe calling(BiPredicate<Progress, Climb> goOn) {
        return new FrankWolfe(rule, tolerance, relativeTolerance, iterationLimit, timeLimit, goOn);
    }

    /**
     * Solves from a vertex of the oracle's choosing.
     *
     * @throws IllegalArgumentException if the objective is submodular, does not fit the region, or is not finite at the
     *     start
     */
    public Solution solve(Objective objective, Region region) {
        long began = begin(objective);
        return solve(objective, ActiveSet.of(region, region.bestVertex(new double[region.dimension()])), began);
    }

    /**
     * Solves from {@code start}, or from a feasible point near it if it lies outside the region. A region with no
     * {@link Region#membership} is searched with its oracle to tell, for at most 1,000 steps that are not counted.
     */
    public Solution solve(Objective objective, Region region, Decision start) {
        long began = begin(objective);
        return solve(objective, Start.near(region, start, () -> hasTime(began)), began);
    }

    /** Solves over the region of an earlier solution, starting from its vertices. The objective may differ. */
    public Solution resume(Objective objective, Solution earlier) {
        return solve(objective, earlier.active(), begin(objective));
    }

    /** Refuses an objective that no gap certifies, and reads the clock. */
    private static long begin(Objective objective) {
        if (objective.kind().isSubmodular()) {
            throw new IllegalArgumentException(
                    "the duality gap certifies nothing for a " + objective.kind() + "; use ContinuousGreedy");
        }
        if (!objective.hasExactGradient()) {
            throw new IllegalArgumentException("sampled gradients certify nothing; use StochasticFrankWolfe");
        }
        return System.nanoTime();
    }

    private boolean hasTime(long began) {
        return Duration.ofNanos(System.nanoTime() - began).compareTo(timeLimit) < 0;
    }

    private Solution solve(Objective objective, ActiveSet start, long began) {
        Climb climb = Climb.of(rule, objective, start);
        int steps = 0;
        // Unless a limit comes first, the run ends with the gap closed, which certify() confirms, or with a stall.
        Status reason = Status.STALLED;
        while (reason == Status.STALLED && !isClosed(climb)) {
            if (steps == iterationLimit) {
                reason = Status.OUT_OF_ITERATIONS;
            } else if (!hasTime(began)) {
                reason = Status.OUT_OF_TIME;
            } else if (climb.step()) {
                steps++;
                if (callback != null && !callback.test(new Progress(steps, climb.value(), climb.gap()), climb)) {
                    reason = Status.STOPPED;
                }
            } else {
                break;
            }
        }
        return certify(objective, climb, steps, reason);
    }

    /** Measures afresh at the very point returned, so the certificate does not rest on the run's running sums. */
    private Solution certify(Objective objective, Climb climb, int steps, Status otherwise) {
        ActiveSet active = climb.point();
        Decision decision = climb.decision();
        Climb there = Climb.of(Rule.VANILLA, objective, ActiveSet.of(active.region(), decision));
        Progress last = new Progress(steps, there.value(), there.gap());
        if (!Double.isFinite(last.value())) {
            throw new IllegalArgumentException("the objective is " + last.value() + " after " + steps + " iterations");
        }
        return new Solution(active, decision, last, isClosed(there) ? Status.CONVERGED : otherwise);
    }

    private boolean isClosed(Climb climb) {
        return climb.gapIsCurrent()
                && (climb.gap() <= tolerance
                        || (relativeTolerance > 0 && climb.gap() <= relativeTolerance * Math.abs(climb.value())));
    }
}
