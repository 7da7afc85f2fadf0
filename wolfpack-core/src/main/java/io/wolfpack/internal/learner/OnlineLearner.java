package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the built-in learners share. A round has two phases: {@link #study} does all that can fail and changes nothing,
 * and the update it returns does the rest. So a failed round leaves a learner, or a whole ensemble, as it was.
 * An oracle can fail, so it is asked in the first phase, as a {@link WarmOracle} if it is kept.
 */
public abstract class OnlineLearner implements Learner, Stateful {
    /** The most coordinates for which a point inside is sought. */
    private static final int MOST_SEARCHED = 2048;

    protected final Region region;
    protected final Kind kind;
    protected final Settings settings;
    private long rounds;
    private @Nullable Decision inside;
    private int[] insideOf = new int[0];

    protected OnlineLearner(Region region, Kind kind, Settings settings) {
        this.region = region;
        this.kind = kind;
        this.settings = settings;
    }

    /** Evaluates the objective and returns the update; both run while {@link #round()} is still this round. */
    protected abstract Runnable study(Objective objective);

    /** Syncs everything but the count of rounds. */
    protected abstract void syncLearned(Archive archive);

    @Override
    public final void observe(Objective objective) {
        prepare(objective).run();
    }

    /** The first phase of {@link #observe}. Run the result before anything else is observed, or drop it. */
    public final Runnable prepare(Objective objective) {
        if (objective.kind() != kind) {
            throw refusal("the objective is a " + objective.kind() + " but the learner was started for a " + kind);
        }
        int[] support = objective.support();
        int dimension = region.dimension();
        for (int i = 0; support != null && i < support.length; i++) {
            if (support[i] < 0 || support[i] >= dimension) {
                throw refusal("the objective uses coordinate " + support[i] + " but the region has " + dimension);
            }
        }
        Runnable update = study(objective);
        return () -> {
            update.run();
            rounds++;
        };
    }

    @Override
    public final void sync(Archive archive) {
        rounds = archive.sync(rounds);
        archive.require(rounds >= 0, "it has a negative count of rounds");
        syncLearned(archive);
    }

    /** Syncs a learner that has seen the same rounds as this one. */
    protected final void syncWrapped(Archive archive, OnlineLearner wrapped) {
        wrapped.rounds = rounds;
        wrapped.syncLearned(archive);
    }

    public final Region region() {
        return region;
    }

    /** Returns the number of the round being played, from 1. */
    public final long round() {
        return rounds + 1;
    }

    /** Returns the seed of the round being played. */
    protected final long roundSeed() {
        return Noise.derive(settings.seed(), round());
    }

    /** Returns the objective's support, spelled out if it is every coordinate. */
    protected final int[] supportOf(Objective objective) {
        int[] support = objective.support();
        return support != null
                ? support
                : IntStream.range(0, region.dimension()).toArray();
    }

    /** Returns the uphill direction at {@code x} on the objective's support: a reward's gradient, or minus a cost's. */
    protected final double[] ascent(Objective objective, Decision x, long seed) {
        return ascent(objective, x.get(supportOf(objective)), seed);
    }

    /** The same, for a point given on the support. */
    protected final double[] ascent(Objective objective, double[] point, long seed) {
        return uphill(objective, point, seed, gradient(objective, point, seed));
    }

    private double[] gradient(Objective objective, double[] point, long seed) {
        double[] gradient = new double[point.length];
        if (samples(objective)) {
            objective.sampleGradient(point, seed, gradient);
        } else {
            objective.gradient(point, gradient);
        }
        return gradient;
    }

    /** Returns whether to ask this objective for estimates. */
    protected final boolean samples(Objective objective) {
        return settings.sampled() || !objective.hasExactGradient();
    }

    /**
     * Turns the gradient at a point into the uphill direction, perhaps in place. A logarithm has none where it meets a
     * zero, so there the direction is taken from halfway to a point inside. If that is not finite either, it refuses.
     */
    protected final double[] uphill(Objective objective, double[] point, long seed, double[] gradient) {
        double[] usable = gradient;
        if (!Vectors.isFinite(gradient) && !Double.isNaN(objective.value(point))) {
            double[] halfway = Vectors.scale(0.5, inside(supportOf(objective)).get(supportOf(objective)));
            Vectors.addTo(0.5, point, halfway);
            usable = gradient(objective, halfway, seed);
        }
        for (int i = 0; i < usable.length; i++) {
            if (!Double.isFinite(usable[i])) {
                throw refusal("the gradient is " + usable[i] + " at coordinate " + supportOf(objective)[i]);
            }
            usable[i] *= kind.sign();
        }
        return usable;
    }

    /** Returns the point to play before anything is learned. */
    protected final Decision first() {
        return settings.first(region);
    }

    /** Returns a feasible point off the bounds of some coordinates: the start, if one was given or they are many. */
    protected final Decision inside(int[] coordinates) {
        if (settings.start() != null || coordinates.length > MOST_SEARCHED) {
            return first();
        }
        if (inside == null || !Arrays.equals(coordinates, insideOf)) {
            inside = Extremes.mean(region, coordinates);
            insideOf = coordinates.clone();
        }
        return inside;
    }

    /**
     * Returns what each of some points on the support earns, a cost counting as negative. One that is infinitely bad
     * counts as far behind the worst of the others as that is from the best, or from zero.
     */
    protected final double[] earned(Objective objective, List<double[]> points) {
        double[] earned = points.stream()
                .mapToDouble(point -> kind.sign() * objective.value(point))
                .toArray();
        double worst = Arrays.stream(earned).filter(Double::isFinite).min().orElse(0);
        double best = Arrays.stream(earned).filter(Double::isFinite).max().orElse(0);
        for (int m = 0; m < earned.length; m++) {
            if (earned[m] == Double.NEGATIVE_INFINITY) {
                earned[m] = worst - Math.max(best - worst, Math.abs(worst));
            } else if (!Double.isFinite(earned[m])) {
                throw refusal("the objective's value is " + kind.sign() * earned[m]);
            }
        }
        return earned;
    }

    /** Returns an error that names the round. */
    protected final IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException("round " + round() + ": " + cause);
    }
}
