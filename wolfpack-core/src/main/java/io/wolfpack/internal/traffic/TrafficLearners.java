package io.wolfpack.internal.traffic;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.internal.ensemble.GuardedLeader;
import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.learner.EnsembleLearner;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.learner.Starter;
import io.wolfpack.internal.registry.Learners;
import java.util.List;
import java.util.Map;

/**
 * Starts the learners of a city, all from one routing. A vertex puts each pair's trips on one path, which congestion
 * punishes, and costs a tree for each origin. So {@code auto} races only leaders, and spends nothing on lanes of vertices.
 */
public final class TrafficLearners {
    private static final BlockPairwise FIRST = new BlockPairwise(1e-4, 30, gap -> {});

    /** The last is the safe one. */
    private static final List<Member> MEMBERS = Member.of(Learners.LEADER, 64, 16, 4, 1, Member.NEVER);

    private TrafficLearners() {}

    /** Returns the best routing for the costs as they are listed, near enough. */
    public static BlockPairwise.Solved first(Routings region, Bpr listed) {
        return FIRST.solve(region, listed, Routing.none(region));
    }

    /** Takes the first routing as paths and as flows. The paths may be none, for a learner that is to be loaded. */
    public static OnlineLearner start(
            String name, Routings region, Bpr listed, Settings settings, Routing paths, double[] flow) {
        Starter leader = (r, k, s) -> new TrafficLeader(region, listed, s, paths);
        Starter auto = (r, k, s) -> new EnsembleLearner(
                r,
                k,
                s,
                new Lineup<>(
                        MEMBERS,
                        (number, member) -> leader.start(r, k, s.forMember(number, s.oracles(), member.halfLife()))),
                GuardedLeader::new);
        return new Learners(Map.of(Learners.LEADER, leader, Learners.AUTO, auto), true)
                .start(name, region, Kind.CONVEX_COST, settings.startingAt(Decision.of(flow)));
    }
}
