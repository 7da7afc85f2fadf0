package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.ability.LaneRegion;
import io.wolfpack.internal.ability.LinearLearners;
import io.wolfpack.internal.kernel.Dither;
import io.wolfpack.internal.kernel.LaneBatch;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.solver.StepRule;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Meta-Frank-Wolfe, Algorithm 1 of Chen, Harshaw, Hassani and Karbasi (2018): K steps of Frank-Wolfe a round, in which
 * step k follows the vertex that online linear learner k proposes.
 *
 * <p>The K vertices depend only on the past, so the K points are known before any gradient is, and each line of the
 * listing runs for all k at once. Lane 0 is the listing's k = 1.
 */
public final class MetaFrankWolfe extends OnlineLearner {
    private final boolean varianceReduced;
    private final LinearLearners learners;
    private final StepRule rule;
    private final float[] rho;
    private final float[] eta;
    private final Lanes x;
    private final Lanes d;
    private final LaneBatch batch;
    private Decision start;
    private @Nullable Decision played;

    public MetaFrankWolfe(Region region, Kind kind, Settings settings, boolean varianceReduced, Dither dither) {
        super(region, kind, settings);
        int count = settings.oracles();
        this.varianceReduced = varianceReduced;
        this.learners = shortcut(region, kind, settings, dither)
                .orElseGet(() -> new PerturbedLeaders(region, count, settings.discount(), dither));
        this.rule = StepRule.of(kind);
        this.rho = new float[count];
        this.eta = new float[count];
        for (int k = 1; k <= count; k++) {
            rho[k - 1] = (float) StepRule.rho(k);
            eta[k - 1] = (float) rule.eta(k, count);
        }
        this.x = new Lanes(count);
        this.d = new Lanes(count);
        this.batch = new LaneBatch(x, d, settings.threads());
        this.start = kind.isSubmodular() ? Decision.ofItems(0) : learners.vertex(0);
    }

    /** The top items by total value so far: one unperturbed learner, charged with the gradient at the empty set. */
    public static MetaFrankWolfe popular(Region region, Kind kind, Settings settings) {
        if (kind != Kind.MONOTONE_REWARD) {
            throw new IllegalArgumentException("popular ranks items by their value, so it needs a monotone reward");
        }
        Settings one = new Settings(1, false, settings.halfLife(), 1, settings.seed(), settings.threads());
        return new MetaFrankWolfe(region, kind, one, false, Dither.NONE);
    }

    @Override
    public Decision decide() {
        if (played == null) {
            played = rule == StepRule.ADD
                    ? learners.mean()
                    : rule.follow(
                            region,
                            start,
                            IntStream.range(0, x.count())
                                    .mapToObj(learners::vertex)
                                    .toList());
        }
        return played;
    }

    @Override
    protected Runnable study(Objective objective) {
        int[] support = supportOf(objective);
        x.clear(support.length, 1);
        learners.vertices(support, x);
        walk(support);
        gradients(objective);
        if (varianceReduced) {
            d.average(rho);
        }
        if (rule == StepRule.MEASURED) {
            measure();
        }
        Runnable charge = learners.charge(support, d, roundSeed());
        return () -> {
            charge.run();
            played = null;
        };
    }

    /** Turns each lane's vertex v(k) into its point x(k). */
    private void walk(int[] support) {

        double[] first = start.get(support);
        for (int row = 0; row < support.length; row++) {
            float point = (float) first[row];
            if (point == 0 && !x.isSet(row)) {
                continue;
            }
            for (int k = 0; k < x.count(); k++) {
                float v = x.get(row, k);
                x.set(row, k, point);
                point = rule.move(point, v, eta[k]);
            }
        }
    }

    /** Sets d(k) to the uphill direction at x(k), or to an estimate of it. */
    private void gradients(Objective objective) {
        long seed = roundSeed();
        batch.reset(settings.sampled() ? k -> Noise.derive(seed, -1 - k) : null);
        objective.gradients(batch);
        if (!batch.isInLanes() || kind.sign() < 0) {
            d.load(Arrays.stream(batch.gradients())
                    .map(gradient -> uphill(objective, gradient))
                    .toArray(double[][]::new));
        }
    }

    /** A measured step moves only by what is left of each coordinate, so that is what its learner earns. */
    private void measure() {
        for (int row = 0; row < x.rows(); row++) {
            for (int k = 0; k < x.count(); k++) {
                d.set(row, k, d.get(row, k) * rule.room(x.get(row, k)));
            }
        }
    }

    private static Optional<LinearLearners> shortcut(Region region, Kind kind, Settings settings, Dither dither) {
        return kind == Kind.MONOTONE_REWARD && region instanceof LaneRegion lanes
                ? lanes.newLearners(settings.oracles(), settings.discount(), dither)
                : Optional.empty();
    }

    @Override
    protected void syncLearned(Archive archive) {
        if (!kind.isSubmodular()) {
            start = DecisionFormat.sync(archive, region, start);
        }
        learners.sync(archive);
    }
}
