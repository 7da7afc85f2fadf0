package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.ensemble.Combiner;
import io.wolfpack.internal.ensemble.Ensemble;
import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.state.Archive;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Runs learners side by side, scores each on what it would have played, and plays as their combiner says. */
public final class EnsembleLearner extends OnlineLearner {
    private final Ensemble<OnlineLearner> ensemble;

    public EnsembleLearner(
            Region region, Kind kind, Settings settings, Lineup<OnlineLearner> lineup, IntFunction<Combiner> combiner) {
        super(region, kind, settings);
        this.ensemble = new Ensemble<>(lineup, combiner);
    }

    @Override
    public Decision decide() {
        return ensemble.combiner()
                .shares()
                .map(shares -> region.mix(
                        shares,
                        ensemble.members().stream().map(OnlineLearner::decide).toList()))
                .orElseGet(() -> ensemble.leader().decide());
    }

    @Override
    public Optional<String> following() {
        return ensemble.following();
    }

    @Override
    protected Runnable study(Objective objective) {
        List<Runnable> updates = ensemble.members().stream()
                .map(member -> member.prepare(objective))
                .toList();
        int[] support = supportOf(objective);
        double[] earned = earned(
                objective,
                ensemble.members().stream()
                        .map(member -> member.decide().get(support))
                        .toList());
        return () -> {
            ensemble.combiner().score(round(), earned);
            updates.forEach(Runnable::run);
        };
    }

    @Override
    protected void syncLearned(Archive archive) {
        ensemble.sync(archive).forEach(member -> member.sync(archive));
    }
}
