package io.wolfpack.internal.portfolio;

import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.ensemble.Wealth;
import io.wolfpack.internal.learner.EnsembleLearner;
import io.wolfpack.internal.learner.Leader;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Starter;
import io.wolfpack.internal.registry.Learners;
import java.util.List;
import java.util.Map;

/** Log growth is nearly linear, so following the best member would chase luck. These all hedge, and share the budget. */
public final class PortfolioLearners {
    private static final List<Member> MEMBERS = Member.of(new double[] {Member.NEVER, 256, 16}, 256, Member.NEVER);

    public static final Learners ALL = all();

    private PortfolioLearners() {}

    private static Learners all() {
        Starter leader = (r, k, s) -> new Leader(r, k, s, new GrowthModel(r.dimension()));
        Learners plain = new Learners(Map.of(Learners.LEADER, leader), true);
        Starter auto = (region, kind, settings) -> {
            Lineup<OnlineLearner> lineup = new Lineup<>(
                    MEMBERS,
                    (number, member) -> plain.start(
                            member.learner(),
                            region,
                            kind,
                            settings.forMember(number, settings.oracles(), member.halfLife())));
            return new EnsembleLearner(region, kind, settings, lineup, Wealth::new);
        };
        return new Learners(Map.of(Learners.LEADER, leader, Learners.AUTO, auto), true);
    }
}
