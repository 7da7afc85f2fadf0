package io.wolfpack.internal.registry;

import io.wolfpack.Kind;
import io.wolfpack.Region;
import io.wolfpack.internal.ensemble.GuardedLeader;
import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.learner.EnsembleLearner;
import io.wolfpack.internal.learner.LazyGradient;
import io.wolfpack.internal.learner.Modelled;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import java.util.List;
import java.util.stream.Stream;

/** The {@code auto} for objectives of any form. In each line-up the last member is the safe one. */
final class StandardAuto {
    private static final List<Member> LEADERS = Member.of(Learners.LEADER, Member.NEVER, 64, 16, 4, 1);
    private static final List<Member> CONVEX = Member.of(Learners.LAZY, 4, 64, Member.NEVER);
    private static final List<Member> SUBMODULAR = Stream.concat(
                    Member.of(Learners.LAZY, 16, 1).stream(), Member.of("meta-fw", 64, 16, 4, 1, Member.NEVER).stream())
            .toList();

    private StandardAuto() {}

    static OnlineLearner start(Learners learners, Region region, Kind kind, Settings settings) {
        List<Member> members = Stream.concat(LEADERS.stream(), (kind.isSubmodular() ? SUBMODULAR : CONVEX).stream())
                .toList();
        return new Modelled(region, kind, settings, fed -> {
            Lineup<OnlineLearner> lineup = new Lineup<>(members, (number, member) -> {
                if (member.learner().equals(Learners.LAZY)) {
                    Settings own = settings.forMember(number, 1, member.halfLife());
                    return learners.rounded(new LazyGradient(region, kind, own, false), region, kind);
                }
                OnlineLearner learner = learners.member(number, member, region, kind, settings);
                return member.isLeader() ? fed.apply(learner) : learner;
            });
            return new EnsembleLearner(region, kind, settings, lineup, GuardedLeader::new);
        });
    }
}
