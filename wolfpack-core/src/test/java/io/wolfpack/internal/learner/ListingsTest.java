package io.wolfpack.internal.learner;

import static io.wolfpack.Kind.CONVEX_COST;
import static io.wolfpack.Kind.MONOTONE_REWARD;
import static io.wolfpack.Kind.NON_MONOTONE_REWARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.internal.registry.Learners;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.SetPolytope;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Each algorithm's first three rounds, against numbers worked out from its listing. The region is the triangle with
 * corners 0, (1, 0) and (0, 1), and a convex learner starts at (1, 0).
 */
class ListingsTest {
    private static final List<Objective> COSTS = List.of(
            Sample.of(CONVEX_COST, 0.1, 0.9), Sample.of(CONVEX_COST, 0.9, 0.3), Sample.of(CONVEX_COST, 0.6, 0.1));
    private static final List<Objective> REWARDS = List.of(
            Sample.of(MONOTONE_REWARD, 0.1, 0.9),
            Sample.of(MONOTONE_REWARD, 0.4, 0.3),
            Sample.of(MONOTONE_REWARD, 0.9, 0.1));

    private final List<double[]> directions = new ArrayList<>();
    private final AtMost triangle = new AtMost(1, 2);
    private final Region recording = new Region() {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public Decision bestVertex(double[] direction) {
            return triangle.bestVertex(direction);
        }

        @Override
        public Oracle newOracle() {
            return direction -> {
                directions.add(direction.clone());
                return bestVertex(direction);
            };
        }
    };

    @Test
    void oneShotOnACost() {
        assertPlays(named("one-shot", recording, CONVEX_COST), COSTS, 0.75, 0.25, 0.6, 0.4, 0.5, 0.333333);
        assertAsked(-1.428661, 1.428661, -0.246273, 0.51987, -0.097104, -0.158443);
    }

    @Test
    void oneShotAsWrittenOnAReward() {
        assertPlays(
                new OneShotFrankWolfe(recording, MONOTONE_REWARD, Settings.DEFAULT, true, 4),
                REWARDS,
                0,
                0.25,
                0,
                0.5,
                0.25,
                0.5);
        assertAsked(0.07937, 0.71433, 0.278158, 0.430932, 0.627555, 0.230484);
    }

    @Test
    void oneShotOnACostWithoutVarianceReduction() {
        assertPlays(named("one-shot-no-vr", recording, CONVEX_COST), COSTS, 0.75, 0.25, 0.8, 0.2, 0.666667, 0.166667);
        assertAsked(-1.8, 1.8, 0.3, 0.1, -0.4, -0.2);
    }

    @Test
    void oneShotAsWrittenOnARewardWithoutVarianceReduction() {
        assertPlays(
                new OneShotFrankWolfe(recording, MONOTONE_REWARD, Settings.DEFAULT, false, 4),
                REWARDS,
                0,
                0.25,
                0.25,
                0.25,
                0.5,
                0.25);
        assertAsked(0.1, 0.9, 0.37, 0.3, 0.8775, 0.0775);
    }

    @Test
    void oneShotInEpochsPlaysTheLastFinishedPoint() {
        assertPlays(named("one-shot", recording, MONOTONE_REWARD), REWARDS, 0, 1, 0, 1, 1, 0);
        assertAsked(0.07937, 0.71433, 0.31748, 0.23811, 0.715918, 0.112865);
    }

    @Test
    void recursiveMomentum() {
        assertPlays(named("recursive-momentum", recording, CONVEX_COST), COSTS, 0.5, 0.5, 0.333333, 0.666667, 0.5, 0.5);
        assertAsked(-1.8, 1.8, -0.266667, 0.4, 0.183333, -0.233333);
    }

    @Test
    void regularizedFrankWolfe() {
        assertPlays(named("regularized-fw", recording, CONVEX_COST), COSTS, 0, 1, 1, 0, 0, 1);
        // Two calls a round measure the gradient's width.
        IntStream.range(0, 3).forEach(t -> directions.subList(t, t + 2).clear());
        assertAsked(-0.5, 0.5, 2, -1.930167, -0.123567, 0.092675);
    }

    @Test
    void projectedGradient() {
        assertPlays(named("projected", triangle, CONVEX_COST), COSTS, 0, 1, 0.664364, 0.335636, 0.611417, 0.141797);
    }

    @Test
    void oneShotAsWrittenStopsAtItsHorizon() {
        OnlineLearner learner = new OneShotFrankWolfe(triangle, MONOTONE_REWARD, Settings.DEFAULT, true, 1);
        learner.observe(REWARDS.get(0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> learner.observe(REWARDS.get(1)))
                .withMessage("round 2: the horizon is 1 rounds");
    }

    /** Round 1 is an epoch and ends at (0, 1). Rounds 2 and 3 add (1 - 0) / 2 and then (1 - 1/2) / 2 of (1, 0). */
    @Test
    void oneShotMeasuresItsStepsOnANonMonotoneReward() {
        List<Objective> rounds = List.of(
                Sample.of(NON_MONOTONE_REWARD, 0.1, 0.9),
                Sample.of(NON_MONOTONE_REWARD, 0.9, 0.1),
                Sample.of(NON_MONOTONE_REWARD, 0.9, 0.1));
        assertPlays(named("one-shot", triangle, NON_MONOTONE_REWARD), rounds, 0, 1, 0, 1, 0.75, 0);
    }

    /**
     * With weights (0.2, 0.4, 0.8) and item 2 required, the free slot is paid 0.2 * (0.2, 0.4) a round. After t rounds
     * eta is sqrt(8 ln 3 / t) / 0.08, so item 1 has odds exp(sqrt(8 t ln 3) / 2) against item 0.
     */
    @Test
    void onlineGreedyDrawsByTheOddsOfHedge() {
        Rules rules = new Rules(2, Rules.NO_LIMIT, Double.POSITIVE_INFINITY);
        IntStream.range(0, 3).forEach(item -> rules.add(Rules.NO_GROUP, 0));
        rules.setPinned(new int[] {2});
        int seeds = 4000;
        double[] share = new double[4];
        for (int seed = 0; seed < seeds; seed++) {
            Settings settings = new Settings(1, false, Double.POSITIVE_INFINITY, 1, seed, 1);
            OnlineLearner learner =
                    Learners.STANDARD.start("online-greedy", new SetPolytope(rules), MONOTONE_REWARD, settings);
            for (int t = 0; t <= 3; t++) {
                assertThat(learner.decide().support()).hasSize(2).contains(2);
                share[t] += learner.decide().get(1) / seeds;
                learner.observe(Sample.of(MONOTONE_REWARD, 0.2, 0.4, 0.8));
            }
        }
        assertThat(share).containsExactly(new double[] {0.5, 0.815, 0.891, 0.929}, within(0.02));
    }

    /** Item 0 is the best alone. The second slot is paid for what an item adds to it, so it takes item 2, not 1. */
    @Test
    void onlineGreedyPaysMarginalGains() {
        for (int seed = 0; seed < 10; seed++) {
            Settings sharp = new Settings(1, false, Double.POSITIVE_INFINITY, 100, seed, 1);
            OnlineLearner learner = Learners.STANDARD.start("online-greedy", new AtMost(2, 3), MONOTONE_REWARD, sharp);
            for (int t = 0; t < 20; t++) {
                learner.observe(Sample.of(MONOTONE_REWARD, 1, 0.8).on(0, 1));
                learner.observe(Sample.of(MONOTONE_REWARD, 0.3).on(2));
            }
            assertThat(learner.decide().support()).containsExactly(0, 2);
        }
    }

    @Test
    void aRegionWithoutTheAbilityIsRefusedWhenBuilt() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> named("projected", recording, CONVEX_COST))
                .withMessageContaining("needs a projection");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> named("online-greedy", recording, MONOTONE_REWARD))
                .withMessageContaining("region of sets");
    }

    private static OnlineLearner named(String name, Region region, Kind kind) {
        return Learners.STANDARD.start(name, region, kind, Settings.DEFAULT);
    }

    /** Checks the decision after each round, given as pairs. */
    private static void assertPlays(OnlineLearner learner, List<Objective> rounds, double... pairs) {
        for (int t = 0; t < rounds.size(); t++) {
            learner.observe(rounds.get(t));
            assertPair(learner.decide().toArray(), t, pairs);
        }
    }

    /** Checks what the oracle was asked in each round: uphill, so minus the listing's d for a cost. */
    private void assertAsked(double... pairs) {
        assertThat(directions).hasSize(3);
        for (int t = 0; t < 3; t++) {
            assertPair(directions.get(t), t, pairs);
        }
    }

    private static void assertPair(double[] actual, int t, double[] pairs) {
        assertThat(actual)
                .as("round %d", t + 1)
                .containsExactly(new double[] {pairs[2 * t], pairs[2 * t + 1]}, within(1e-6));
    }
}
