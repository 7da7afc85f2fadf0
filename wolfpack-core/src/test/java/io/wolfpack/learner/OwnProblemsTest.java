package io.wolfpack.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import io.wolfpack.solver.ContinuousGreedy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's own members, starts, boxes and objectives. */
class OwnProblemsTest {
    private static final Region PAIR = Regions.probabilitySimplex(2);
    private static final Kind COST = Kind.CONVEX_COST;

    /** Each coordinate earns (x - 2) (8 - x), which is at most 9. */
    private static final Objective HILLS = Objectives.of(
            Kind.NON_MONOTONE_REWARD,
            x -> Arrays.stream(x).map(v -> (v - 2) * (8 - v)).sum(),
            (x, gradient) -> Arrays.setAll(gradient, i -> 10 - 2 * x[i]));

    /** Always plays one point, and fails on a round that costs something at the origin. */
    private record Fixed(Decision decide) implements Learner {
        @Override
        public void observe(Objective objective) {
            if (objective.value(new double[2]) != 0) {
                throw new IllegalStateException();
            }
        }
    }

    @Test
    void aRaceFollowsWhicheverMemberDoesBest() {
        Learner race = Race.on(PAIR, COST)
                .add("left", new Fixed(Decision.of(1, 0)))
                .add("right", new Fixed(Decision.of(0, 1)))
                .add("slow", Algorithm.named("projected").withStep(1e-3))
                .start();
        IntStream.range(0, 20).forEach(t -> race.observe(Objectives.linear(COST, 1, 0)));
        assertThat(race.following()).hasValue("right");
        assertThat(race.decide().toArray()).containsExactly(0, 1);
        IntStream.range(0, 20).forEach(t -> race.observe(Objectives.linear(COST, 0, 1)));
        assertThat(race.following()).hasValue("left");
    }

    @Test
    void aMemberThatFailsLeavesTheBuiltInOnesAsTheyWere() {
        Learner member = Algorithm.named("lazy-gradient").start(PAIR, COST);
        double[] before = member.decide().toArray();
        Race race = Race.on(PAIR, COST).add("built in", member).add("own", new Fixed(Decision.of(1, 0)));
        assertThatIllegalStateException()
                .isThrownBy(() -> race.start().observe(Objectives.of(COST, x -> 1 + x[0], (x, g) -> g[0] = 1)));
        assertThat(member.decide().toArray()).isEqualTo(before);
        assertThatIllegalArgumentException().isThrownBy(() -> race.add("again", member));
    }

    /** Gradient ascent in each lane has no noise, so even four lanes reach the optimum. */
    @Test
    void metaFrankWolfeRunsOnOwnLinearLearners() {
        Learner learner = Algorithm.named("meta-fw-no-vr")
                .withOracles(4)
                .startWith(PAIR, COST, k -> Algorithm.named("projected").start(PAIR, Kind.CONCAVE_REWARD));
        Objective cost = Objectives.leastSquares(new double[][] {{1, 0}}, new double[] {0.3});
        IntStream.range(0, 400).forEach(t -> learner.observe(cost));
        assertThat(learner.decide().get(0)).isCloseTo(0.3, within(0.01));
        assertThatIllegalArgumentException().isThrownBy(() -> Algorithm.auto().startWith(PAIR, COST, k -> learner));
    }

    /** Kelly's bet on a race that the first horse wins two times in three. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "lazy-gradient", "meta-fw-no-vr", "leader", "one-shot", "projected"})
    void aLogarithmMayMeetZerosAndAStartKeepsItFinite(String name) {
        Learner plain = Algorithm.named(name).start(PAIR, Kind.CONCAVE_REWARD);
        Learner started = Algorithm.named(name).startFrom(PAIR, Kind.CONCAVE_REWARD, Decision.of(0.5, 0.5));
        assertThat(started.decide().toArray()).containsExactly(0.5, 0.5);
        for (int t = 0; t < 240; t++) {
            Objective growth = Objectives.logGrowth(t % 3 == 0 ? new double[] {0, 3} : new double[] {3, 0});
            assertThat(growth.value(started.decide())).isFinite();
            plain.observe(growth);
            started.observe(growth);
        }
        assertThat(List.of(plain, started))
                .allSatisfy(learner -> assertThat(learner.decide().get(0)).isCloseTo(2 / 3.0, within(0.12)));
    }

    @Test
    void aStartOutsideTheRegionIsRepaired() {
        assertThat(Algorithm.auto()
                        .startFrom(PAIR, COST, Decision.of(0.5, 0.7))
                        .decide()
                        .toArray())
                .containsExactly(new double[] {0.4, 0.6}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "meta-fw", "lazy-gradient", "one-shot", "leader", "projected"})
    void aNonMonotoneRewardTakesAnyBox(String name) {
        Region boxes = Regions.product(Regions.box(1, 2, 8), Regions.box(1, 2, 7));
        Learner learner = Algorithm.named(name).withOracles(16).start(boxes, HILLS.kind());
        for (int t = 0; t < 70; t++) {
            assertThat(learner.decide()).matches(boxes.membership().orElseThrow());
            learner.observe(HILLS);
        }
        assertThat(HILLS.value(learner.decide())).isGreaterThan(16);
        assertThat(HILLS.value(ContinuousGreedy.maximize(HILLS, boxes))).isGreaterThan(17.9);
    }

    /** With 3 to spare, the reward is largest at 3.5 each, where it is 13.5. */
    @Test
    void andABudget() {
        Region budget = Regions.budget(7, new double[] {2, 2}, new double[] {8, 7});
        Decision found = ContinuousGreedy.maximize(HILLS, budget);
        assertThat(found).matches(budget.membership().orElseThrow());
        assertThat(HILLS.value(found)).isBetween(10.0, 13.5);
    }

    /** Gradient descent would need thousands of rounds for a condition number of 10,000. */
    @Test
    void autoModelsAnIllConditionedCostFromFewGradients() {
        CallCounter counter = new CallCounter();
        Objective cost = Objectives.of(
                COST, x -> 1e4 * Math.pow(x[0] - 2 * x[1], 2) + Math.pow(x[0] + x[1] - 0.6, 2), (x, gradient) -> {
                    gradient[0] = 2e4 * (x[0] - 2 * x[1]) + 2 * (x[0] + x[1] - 0.6);
                    gradient[1] = -4e4 * (x[0] - 2 * x[1]) + 2 * (x[0] + x[1] - 0.6);
                });
        Learner learner = Algorithm.auto().start(Regions.box(2, 0, 1), COST);
        IntStream.range(0, 20).forEach(t -> learner.observe(counter.watch(cost)));
        assertThat(learner.decide().toArray()).containsExactly(new double[] {0.4, 0.2}, within(1e-3));
        assertThat(learner.following()).get().asString().startsWith("leader");
        assertThat(counter.gradientCalls()).isLessThan(20 * 10);
    }
}
