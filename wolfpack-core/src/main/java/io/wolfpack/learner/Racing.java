package io.wolfpack.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.ensemble.GuardedLeader;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A {@link Race} under way. */
final class Racing extends OnlineLearner {
    private final List<String> names;
    private final List<Learner> members;
    private final GuardedLeader scores;

    Racing(Region region, Kind kind, Map<String, Learner> members) {
        super(region, kind, Settings.DEFAULT);
        this.names = List.copyOf(members.keySet());
        this.members = List.copyOf(members.values());
        this.scores = new GuardedLeader(members.size());
    }

    @Override
    public Decision decide() {
        return members.get(scores.leader()).decide();
    }

    @Override
    public Optional<String> following() {
        return Optional.of(names.get(scores.leader()));
    }

    @Override
    protected Runnable study(Objective objective) {
        int[] support = supportOf(objective);
        double[] earned = earned(
                objective,
                members.stream().map(member -> member.decide().get(support)).toList());
        List<Runnable> updates = new ArrayList<>();
        List<Learner> own = new ArrayList<>();
        for (Learner member : members) {
            if (member instanceof OnlineLearner builtIn) {
                updates.add(builtIn.prepare(objective));
            } else {
                own.add(member);
            }
        }
        own.forEach(member -> member.observe(objective));
        return () -> {
            scores.score(round(), earned);
            updates.forEach(Runnable::run);
        };
    }

    @Override
    protected void syncLearned(Archive archive) {
        scores.sync(archive);
    }

    void write(Archive archive) {
        archive.sync(kind);
        archive.sync(names, "", archive::sync);
        members.forEach(member -> SavedLearner.write(archive, member));
        sync(archive);
    }

    static Racing read(Archive archive, Region region, int threads) {
        Kind kind = archive.sync(Kind.CONVEX_COST);
        Map<String, Learner> members = new LinkedHashMap<>();
        for (String name : archive.sync(List.<String>of(), "", archive::sync)) {
            members.put(name, SavedLearner.read(archive, region, threads));
        }
        archive.require(!members.isEmpty(), "its race has no members");
        Racing racing = new Racing(region, kind, members);
        racing.sync(archive);
        return racing;
    }
}
