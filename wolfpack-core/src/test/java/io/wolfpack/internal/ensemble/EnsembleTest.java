package io.wolfpack.internal.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.internal.learner.EnsembleLearner;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.objective.SetFunctions;
import io.wolfpack.region.Regions;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class EnsembleTest {
    private static final Kind KIND = Kind.MONOTONE_REWARD;

    /** The classic trap: whichever of two items leads is about to pay nothing. */
    private static double[] alternating(int round) {
        return round == 0 ? new double[] {0.5, 0} : new double[] {(round + 1) % 2, round % 2};
    }

    @Test
    void aSequenceThatPunishesLeadersCostsAutoOnlyRootTRegret() {
        int rounds = 2500;
        assertThat(regret(Algorithm.named("popular"), rounds)).isGreaterThan(0.45 * rounds);
        assertThat(regret(Algorithm.auto(), rounds)).isLessThan(4 * Math.sqrt(rounds));
    }

    /** Two members take turns to lead and then fail, so only the hedge can save the race. */
    @Test
    void theHedgeHoldsWhenTheBestEarnerIsAlwaysAboutToFail() {
        int rounds = 10_000;
        List<OnlineLearner> members = List.of(fixed(1, 0), fixed(0, 1), fixed(0.45, 0.45));
        Lineup<OnlineLearner> lineup =
                new Lineup<>(Member.of("fixed", 1, 2, 3), (number, member) -> members.get(number));
        Learner race = new EnsembleLearner(Regions.pick(2, 1), KIND, Settings.DEFAULT, lineup, GuardedLeader::new);
        double total = play(race, rounds, EnsembleTest::alternating);
        double safe = play(fixed(0.45, 0.45), rounds, EnsembleTest::alternating);
        assertThat(safe - total).isBetween(Math.sqrt(rounds), 3 * Math.sqrt(rounds));
    }

    /** The recipe of docs/architecture.md: members leave, join and change places between a save and a load. */
    @Test
    void membersAreFoundByName() {
        Ensemble<double[]> old = numbers(Member.of("leader", 1, 2, 3), Member.of("leader", 1, 2, 3));
        old.members().forEach(member -> member[1] = 10 * member[0]);
        old.combiner().score(1, new double[] {5, 3, 4});
        Ensemble<double[]> today = numbers(Member.of("leader", 7, 1, 3), List.of());
        List<double[]> read =
                Archive.load(Archive.save(archive -> sync(archive, old)), archive -> sync(archive, today));
        assertThat(read).containsExactly(new double[] {1, 10}, new double[] {2, 20}, new double[] {3, 30});
        assertThat(today.members()).containsExactly(new double[] {7, 0}, new double[] {1, 10}, new double[] {3, 30});
        assertThat(today.combiner().scores).containsExactly(5, 5, 4);
        assertThat(today.following()).contains("leader with a half-life of 3 rounds");
    }

    @Test
    void versionOneNamesItsMembersByPosition() {
        byte[] bytes = Archive.save(archive -> {
            archive.sync(new double[] {2, 1});
            archive.sync(10.0);
            archive.sync(20.0);
        });
        Ensemble<double[]> today = numbers(Member.of("leader", 2, 1), Member.of("leader", 1, 2));
        Archive.load(bytes, 1, archive -> sync(archive, today));
        assertThat(today.members()).containsExactly(new double[] {2, 20}, new double[] {1, 10});
        assertThat(today.leader()).containsExactly(2, 20);
    }

    /** A member is its half-life and one number that it has learned. */
    private static Ensemble<double[]> numbers(List<Member> members, List<Member> inVersionOne) {
        return new Ensemble<>(
                new Lineup<>(members, inVersionOne, (number, member) -> new double[] {member.halfLife(), 0}),
                LeastError::new);
    }

    private static List<double[]> sync(Archive archive, Ensemble<double[]> ensemble) {
        List<double[]> stored = ensemble.sync(archive);
        stored.forEach(member -> member[1] = archive.sync(member[1]));
        return stored;
    }

    private static double regret(Algorithm algorithm, int rounds) {
        return rounds / 2.0 - play(algorithm.start(Regions.pick(2, 1), KIND), rounds, EnsembleTest::alternating);
    }

    private static double play(Learner learner, int rounds, IntFunction<double[]> values) {
        double total = 0;
        for (int round = 0; round < rounds; round++) {
            double[] paid = values.apply(round);
            Objective f = SetFunctions.facilityLocation(new double[][] {{paid[0], 0}, {0, paid[1]}});
            total += f.value(learner.decide());
            learner.observe(f);
        }
        return total;
    }

    private static OnlineLearner fixed(double... point) {
        return new OnlineLearner(Regions.pick(2, 1), KIND, Settings.DEFAULT) {
            @Override
            public Decision decide() {
                return Decision.of(point);
            }

            @Override
            protected Runnable study(Objective objective) {
                return () -> {};
            }

            @Override
            protected void syncLearned(Archive archive) {}
        };
    }
}
