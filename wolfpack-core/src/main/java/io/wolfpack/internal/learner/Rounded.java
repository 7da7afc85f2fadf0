package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.state.Archive;

/** The paper's lifting: learns on the multilinear extension, and plays a set rounded from that learner's point. */
public final class Rounded extends OnlineLearner {
    private final OnlineLearner continuous;
    private final Region.Rounding sets;

    public Rounded(OnlineLearner continuous, Region.Rounding sets) {
        super(continuous.region, continuous.kind, continuous.settings);
        this.continuous = continuous;
        this.sets = sets;
    }

    @Override
    public Decision decide() {
        return sets.round(continuous.decide(), Noise.derive(roundSeed(), Long.MIN_VALUE));
    }

    @Override
    protected Runnable study(Objective objective) {
        return continuous.prepare(objective);
    }

    @Override
    protected void syncLearned(Archive archive) {
        continuous.sync(archive);
    }
}
