package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.ensemble.GuardedLeader;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Online gradient descent that projects with the oracle: one gradient a round, AdaGrad's step in terms of {@link Width},
 * and an {@link Approach} in place of the projection. Its regret is that of projected descent plus the sum of the gaps
 * at which the approaches stop, each over its step.
 *
 * <p>Under noise the iterate jitters round the optimum and its running average does not, so the two are raced on their
 * values, with the iterate as the safe one.
 *
 * <p>For a submodular reward the gradient is taken at a random multiple of the iterate, which makes it the gradient of
 * a function whose stationary points are good (Zhang, Deng, Chen, Hu and Yang, ICML 2022). If the reward is not
 * monotone, it is half of such a point that is good, so that half joins the race as the safe one.
 */
public final class LazyGradient extends OnlineLearner {
    private static final int STEPS = 5;
    /** A gap of this share of the step's squared length adds little to the regret that the step itself causes. */
    private static final double CLOSE_ENOUGH = 0.01;

    /** Curvature shortens the step by at most this factor, so a wrong reading costs at most this factor in regret. */
    private static final double MOST_DAMPING = 8;
    /**
     * The share of an unfinished approach that the next round takes over. The oracle then sees what several rounds have
     * in common; with all of it, the target runs ahead of the iterate and both overshoot.
     */
    private static final double CARRIED = 0.9;

    private static final double FADED = 0.05;

    private static final Decision NOTHING = Decision.ofItems(0);
    private static final int ITERATE = 0;
    private static final int AVERAGE = 1;

    private final boolean boosted;
    private final WarmOracle up;
    private final WarmOracle down;
    private final WarmOracle toward;
    private final List<WarmOracle> oracles;
    private final Tally pull = new Tally();
    /** In order: the average, the iterate, and perhaps half of it. */
    private final GuardedLeader race;

    private Hull hull;
    private StepScale scale = StepScale.NONE;
    private Curvature curvature = Curvature.NONE;
    private Decision unfinished = NOTHING;
    private @Nullable Decision played;

    /** Unless {@code boosted}, a submodular reward is climbed to a local maximum, which as a rule is better. */
    public LazyGradient(Region region, Kind kind, Settings settings, boolean boosted) {
        super(region, kind, settings);
        this.boosted = boosted && kind.isSubmodular();
        up = new WarmOracle(region);
        down = new WarmOracle(region);
        toward = new WarmOracle(region);
        oracles = List.of(up, down, toward);
        race = new GuardedLeader(candidates());
        hull = new Hull(region, first(), 2);
    }

    @Override
    public Decision decide() {
        if (played == null) {
            played = hull.decision(race.leader() == 0 ? AVERAGE : ITERATE, race.leader() == 2 ? 0.5 : 1);
        }
        return played;
    }

    @Override
    protected Runnable study(Objective objective) {
        int[] support = supportOf(objective);
        Hull next = hull.copy(STEPS + 1);
        double[] x = next.get(ITERATE, support);
        double[] g = ascent(objective, Vectors.scale(reach(), x.clone()), roundSeed());
        List<double[]> points = List.of(next.get(AVERAGE, support), x, Vectors.scale(0.5, x.clone()));
        double[] earned = earned(objective, points.subList(0, candidates()));
        Width width = Width.of(region, up.begin(), down.begin(), support, g);
        StepScale longer = scale.after(settings.discount(), width);
        Curvature bent = curvature.times(settings.discount());
        if (!kind.isSubmodular() && race.leader() == 0) {
            double tangent = Vectors.dot(g, points.get(0)) - Vectors.dot(g, x);
            bent = bent.plus(earned[1] + tangent - earned[0], next.squaredDistance(ITERATE, AVERAGE));
        }
        Curvature nextCurvature = bent;
        Oracle oracle = toward.begin();
        Decision left = width.size() > 0 ? step(next, oracle, rate(longer, bent), support, g, width) : unfinished;
        double share = Math.max(2.0 / (round() + 1), 1 - settings.discount());
        Vectors.addTo(share, next.weights(ITERATE), Vectors.scale(1 - share, next.weights(AVERAGE)));
        return () -> {
            oracles.forEach(WarmOracle::commit);
            race.score(round(), earned);
            scale = longer;
            curvature = nextCurvature;
            unfinished = left;
            hull = next;
            played = null;
        };
    }

    /** Moves the iterate toward its target, and returns what is left of the way unless it got as near as it can. */
    private Decision step(Hull next, Oracle oracle, double rate, int[] support, double[] g, Width width) {
        pull.clear(region.dimension());
        double length = rate * width.size() / width.span();
        // What has faded is dropped, or sparse rounds would come to cost as much as dense ones.
        double faded = FADED * length / Math.sqrt(support.length);
        int[] owed = unfinished.support();
        double[] amounts = unfinished.get(owed);
        int[] kept = IntStream.range(0, owed.length)
                .filter(i -> Math.abs(amounts[i]) > faded)
                .toArray();
        pull.add(CARRIED, Arrays.stream(kept).map(i -> owed[i]).toArray(), Vectors.gather(amounts, kept));
        pull.add(rate, support, g);
        next.add(width.best());
        Approach approach = new Approach(next, pull);
        return approach.run(oracle, STEPS, CLOSE_ENOUGH * length * length) ? NOTHING : approach.left();
    }

    private double rate(StepScale scale, Curvature curvature) {
        double safe = scale.scaled(0.5);
        return settings.step() * safe / Math.min(MOST_DAMPING, 1 + safe * curvature.sum());
    }

    private int candidates() {
        return boosted && kind == Kind.NON_MONOTONE_REWARD ? 3 : 2;
    }

    /** Returns the multiple of the iterate at which this round's gradient is taken. */
    private double reach() {
        double u = Noise.uniform(roundSeed(), Long.MAX_VALUE);
        if (!boosted) {
            return 1;
        }
        return kind == Kind.MONOTONE_REWARD ? StrictMath.log1p(u * (Math.E - 1)) : 1 - 1 / Math.sqrt(1 + 3 * u);
    }

    @Override
    protected void syncLearned(Archive archive) {
        hull = hull.sync(archive);
        scale = scale.sync(archive);
        curvature = curvature.sync(archive);
        unfinished = DecisionFormat.syncPlain(archive, unfinished);
        archive.require(unfinished.dimension() <= region.dimension(), "a step does not fit its region");
        race.sync(archive);
        oracles.forEach(oracle -> oracle.sync(archive));
        played = null;
    }
}
