package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.Optional;

/** The learner sees the whole round. */
record FullFeedback(OnlineLearner learner) implements Feedback {

    @Override
    public Decision propose() {
        return learner.decide();
    }

    @Override
    public Runnable study(UtilityObjective seen, double[] weights) {
        return learner.prepare(seen);
    }

    @Override
    public Optional<String> following() {
        return learner.following();
    }

    @Override
    public void sync(Archive archive) {
        learner.sync(archive);
    }
}
