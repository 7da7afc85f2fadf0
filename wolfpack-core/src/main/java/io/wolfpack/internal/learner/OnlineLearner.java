package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the built-in learners share. A round has two phases: {@link #study} does all that can fail and changes nothing,
 * and the update it returns does the rest. So a failed round leaves a learner, or a whole ensemble, as it was.
 * A user's oracle can fail, so it is asked in the first phase; only its own warm start may then have moved.
 */
public abstract class OnlineLearner implements Learner, Stateful {
    protected final Region region;
    protected final Kind kind;
    protected final Settings settings;
    private long rounds;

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

    /** Returns the member that an ensemble follows, in words, or nothing for another learner. */
    public Optional<String> following() {
        return Optional.empty();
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
        double[] point = x.get(supportOf(objective));
        double[] gradient = new double[point.length];
        if (settings.sampled()) {
            objective.sampleGradient(point, seed, gradient);
        } else {
            objective.gradient(point, gradient);
        }
        return uphill(objective, gradient);
    }

    /** Turns a gradient into the uphill direction, in place, unless it is not finite. */
    protected final double[] uphill(Objective objective, double[] gradient) {
        for (int i = 0; i < gradient.length; i++) {
            if (!Double.isFinite(gradient[i])) {
                throw refusal("the gradient is " + gradient[i] + " at coordinate " + supportOf(objective)[i]);
            }
            gradient[i] *= kind.sign();
        }
        return gradient;
    }

    /** Returns an error that names the round. */
    protected final IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException("round " + round() + ": " + cause);
    }
}
