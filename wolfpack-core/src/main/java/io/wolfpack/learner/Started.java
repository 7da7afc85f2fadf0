package io.wolfpack.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.registry.Learners;
import io.wolfpack.internal.state.Archive;
import java.util.List;
import java.util.Optional;

/**
 * A named learner that knows how it was started, so that it can be saved. If it was given a start, that has the share
 * 1 / t of the decision of round t, which costs a convex objective a regret of order log T.
 */
final class Started extends OnlineLearner {
    private final String name;
    private final OnlineLearner learner;

    Started(String name, Region region, Kind kind, Settings settings) {
        super(region, kind, settings);
        Learners.requireFirstVertex(region);
        this.name = name;
        this.learner = Learners.STANDARD.start(name, region, kind, settings);
    }

    @Override
    public Decision decide() {
        Decision start = settings.start();
        double share = 1.0 / round();
        return start == null
                ? learner.decide()
                : region.mix(new double[] {share, 1 - share}, List.of(start, learner.decide()));
    }

    @Override
    public Optional<String> following() {
        return learner.following();
    }

    @Override
    protected Runnable study(Objective objective) {
        return learner.prepare(objective);
    }

    @Override
    protected void syncLearned(Archive archive) {
        syncWrapped(archive, learner);
    }

    void write(Archive archive) {
        archive.sync(name);
        archive.sync(kind);
        settings.sync(archive);
        Decision start = settings.start();
        archive.sync(start != null);
        if (start != null) {
            DecisionFormat.sync(archive, region, start);
        }
        sync(archive);
    }

    static Started read(Archive archive, Region region, int threads) {
        String name = archive.sync("");
        Kind kind = archive.sync(Kind.CONVEX_COST);
        Settings settings = new Settings(1, false, 1, 1, 0, threads).sync(archive);
        Decision start = archive.sync(false) ? DecisionFormat.sync(archive, region, Decision.ofItems(0)) : null;
        Started started = new Started(name, region, kind, settings.startingAt(start));
        started.sync(archive);
        return started;
    }

    @Override
    public String toString() {
        return name;
    }
}
