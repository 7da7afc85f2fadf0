package io.wolfpack.internal.registry;

import io.wolfpack.Kind;
import io.wolfpack.Region;
import io.wolfpack.internal.learner.EnsembleLearner;
import io.wolfpack.internal.ensemble.GuardedLeader;
import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.learner.LazyGradient;
import io.wolfpack.internal.learner.Leader;
import io.wolfpack.internal.learner.Modelled;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The {@code auto} for objectives of any form. In each line-up the last member is the safe one. */
final class StandardAuto {
    private static final List<Member> CONVEX =
            join(Member.of(Learners.LEADER, Member.NEVER, 64, 16, 4, 1), Member.of(Learners.LAZY, 4, 64, Member.NEVER));
    private static final List<Member> SUBMODULAR =
            join(Member.of(Learners.LAZY, Member.NEVER, 16, 1), Member.of("meta-fw", 64, 16, 4, 1, Member.NEVER));

    private StandardAuto() {}

    static OnlineLearner start(Learners learners, Region region, Kind kind, Settings settings) {
        if (kind.isSubmodular()) {
            return race(region, kind, settings, SUBMODULAR, (number, member) -> {
                Settings own = settings.forMember(number, 1, member.halfLife());
                return member.learner().equals(Learners.LAZY)
                        ? learners.rounded(new LazyGradient(region, kind, own, false), region, kind)
                        : learners.member(number, member, region, kind, settings);
            });
        }
        return new Modelled(
                region,
                kind,
                settings,
                fed -> race(region, kind, settings, CONVEX, (number, member) -> {
                    Settings own = settings.forMember(number, 1, member.halfLife());
                    return member.isLeader()
                            ? fed.apply(new Leader(region, kind, own))
                            : new LazyGradient(region, kind, own, false);
                }));
    }

    private static OnlineLearner race(
            Region region,
            Kind kind,
            Settings settings,
            List<Member> members,
            BiFunction<Integer, Member, OnlineLearner> start) {
        return new EnsembleLearner(region, kind, settings, new Lineup<>(members, start), GuardedLeader::new);
    }

    private static List<Member> join(List<Member> first, List<Member> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
