package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.internal.state.Archive;

/** Builds a submodular point in epochs of 1, 2, 4, ... rounds, and plays the last finished one meanwhile. */
public final class Epochs extends OnlineLearner {
    private final OneShotFrankWolfe builder;
    private Decision played;

    private Epochs(OneShotFrankWolfe builder) {
        super(builder.region, builder.kind, builder.settings);
        this.builder = builder;
        builder.restart(1, 1);
        played = Coordinates.anyPoint(region);
    }

    /** Returns the learner for any number of rounds: in epochs if it builds its point from the origin, else as it is. */
    public static OnlineLearner anytime(OneShotFrankWolfe learner) {
        return learner.kind.isSubmodular() ? new Epochs(learner) : learner;
    }

    @Override
    public Decision decide() {
        return played;
    }

    @Override
    protected Runnable study(Objective objective) {
        Runnable step = builder.prepare(objective);
        long next = round() + 1;
        return () -> {
            step.run();
            if (Long.bitCount(next) == 1) {
                played = builder.decide();
                builder.restart(next, next);
            }
        };
    }

    @Override
    protected void syncLearned(Archive archive) {
        if (archive.isLoading()) {
            builder.restart(Long.highestOneBit(round()), Long.highestOneBit(round()));
        }
        syncWrapped(archive, builder);
        played = Coordinates.sync(archive, region, played);
    }
}
