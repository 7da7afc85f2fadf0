package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.ability.LaneRegion;
import io.wolfpack.internal.ability.LinearLearners;
import io.wolfpack.internal.ability.Redraw;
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
 *
 * <p>For a convex cost the listing starts from any feasible x(1), which keeps a weight of 3 / (K + 3). Here it is the
 * mean of the round's vertices, so the point played is that mean too, and no weight rests on a point never learned.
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
    private final @Nullable Perturbation perturbation;
    private @Nullable Decision played;

    /** With {@link Dither#NONE} the linear learners have no noise. */
    public MetaFrankWolfe(Region region, Kind kind, Settings settings, boolean varianceReduced, Dither dither) {
        this(
                region,
                kind,
                settings,
                varianceReduced,
                shortcut(region, kind, settings)
                        .orElseGet(() -> new PerturbedLeaders(region, settings.oracles(), settings.discount(), kind)),
                dither == Dither.NONE ? null : new Perturbation(region, kind, settings.discount()));
    }

    /** Runs on linear learners that bring their own noise, if they need any. */
    public MetaFrankWolfe(Region region, Kind kind, Settings settings, boolean varianceReduced, OwnLearners learners) {
        this(region, kind, settings, varianceReduced, learners, null);
    }

    private MetaFrankWolfe(
            Region region,
            Kind kind,
            Settings settings,
            boolean varianceReduced,
            LinearLearners learners,
            @Nullable Perturbation perturbation) {
        super(region, kind, settings);
        int count = settings.oracles();
        this.varianceReduced = varianceReduced;
        this.learners = learners;
        this.perturbation = perturbation;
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
    }

    /** The top items by total value so far: one unperturbed learner, charged with the gradient at the empty set. */
    public static MetaFrankWolfe popular(Region region, Kind kind, Settings settings) {
        if (kind != Kind.MONOTONE_REWARD) {
            throw new IllegalArgumentException("popular ranks items by their value, so it needs a monotone reward");
        }
        Settings one = new Settings(1, settings.sampled(), settings.halfLife(), 1, settings.seed(), settings.threads());
        return new MetaFrankWolfe(region, kind, one, false, Dither.NONE);
    }

    @Override
    public Decision decide() {
        if (settings.start() != null && round() == 1) {
            return first();
        }
        if (played == null) {
            played = rule != StepRule.MEASURED
                    ? learners.mean()
                    : rule.follow(
                            region,
                            Coordinates.origin(region),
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
        walk();
        gradients(objective);
        if (varianceReduced) {
            d.average(rho);
        }
        if (rule == StepRule.MEASURED) {
            measure();
        }
        Runnable charge = perturbation == null
                ? learners.charge(support, d, Redraw.NONE)
                : perturbation.charge(round(), roundSeed(), learners, support, d, x);
        return () -> {
            charge.run();
            played = null;
        };
    }

    /** Turns each lane's vertex v(k) into its point x(k). */
    private void walk() {
        if (rule == StepRule.ADD) {
            x.accumulate(eta[0]);
            return;
        }
        for (int row = 0; row < x.rows(); row++) {
            if (!x.isSet(row)) {
                continue;
            }
            float point = rule == StepRule.TOWARD ? mean(row) : 0;
            for (int k = 0; k < x.count(); k++) {
                float v = x.get(row, k);
                x.set(row, k, point);
                point = rule.move(point, v, eta[k]);
            }
        }
    }

    private float mean(int row) {
        double sum = 0;
        for (int k = 0; k < x.count(); k++) {
            sum += x.get(row, k);
        }
        return (float) (sum / x.count());
    }

    /** Sets d(k) to the uphill direction at x(k), or to an estimate of it. */
    private void gradients(Objective objective) {
        long seed = roundSeed();
        batch.reset(samples(objective) ? k -> Noise.derive(seed, -1 - k) : null);
        objective.gradients(batch);
        if (!batch.isInLanes() || kind.sign() < 0) {
            double[][] gradients = batch.gradients();
            Arrays.setAll(
                    gradients,
                    k -> Vectors.isFinite(gradients[k])
                            ? Vectors.scale(kind.sign(), gradients[k])
                            : uphill(objective, batch.point(k), Noise.derive(seed, -1 - k), gradients[k]));
            d.load(gradients);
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

    private static Optional<LinearLearners> shortcut(Region region, Kind kind, Settings settings) {
        return kind == Kind.MONOTONE_REWARD && region instanceof LaneRegion lanes
                ? lanes.newLearners(settings.oracles(), settings.discount())
                : Optional.empty();
    }

    @Override
    protected void syncLearned(Archive archive) {
        if (archive.version() == 1 && !kind.isSubmodular()) {
            DecisionFormat.sync(archive, region, learners.vertex(0)); // Its fixed x(1).
        }
        learners.sync(archive);
        if (perturbation != null) {
            perturbation.sync(archive);
        }
    }
}
