package io.wolfpack.internal.slate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.internal.submodular.MarginalGains;
import io.wolfpack.internal.submodular.RelaxedAscent;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.SetPolytope;
import io.wolfpack.internal.submodular.UserFunctions;
import io.wolfpack.internal.submodular.UserModel;
import io.wolfpack.internal.submodular.UtilityObjective;
import io.wolfpack.objective.SetFunctions;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlateAutoTest {
    private static final int ITEMS = 6;
    private static final double NO_BUDGET = Double.POSITIVE_INFINITY;
    private final Random random = new Random(3);

    @Test
    void theGuardSavesALeaderThatIsAlwaysWrong() {
        Rules rules = rules(1, Rules.NO_LIMIT, NO_BUDGET);
        SlateLeader victim = leader(rules, SlateAuto.HALF_LIVES);
        SlateAuto auto = new SlateAuto(leader(rules, SlateAuto.HALF_LIVES), rules, false, 1);
        int rounds = 3000;
        double earned = 0;
        for (int t = 0; t < rounds; t++) {
            double[] wishes = new double[ITEMS];
            Arrays.setAll(wishes, item -> 1 - victim.propose().get(item));
            UtilityObjective round = round(false, wishes);
            earned += round.value(auto.propose());
            victim.study(round, new double[0]).run();
            auto.study(round, new double[0]).run();
        }
        // The leader earns nothing, and some fixed item earns at least 5/6 a round.
        assertThat(earned).isGreaterThan((1 - 1 / Math.E) * rounds * 5 / 6);
    }

    @ParameterizedTest
    @CsvSource({"false, 99, Infinity", "true, 99, Infinity", "false, 1, Infinity", "false, 2, 4.5", "true, 99, 3"})
    void theSafeMemberStaysFeasibleAndNearsTheBestSet(boolean coverage, int perGroup, double budget) {
        Rules rules = rules(3, perGroup, budget);
        rules.setPinned(new int[] {0});
        SetPolytope region = new SetPolytope(rules);
        Decision[] sets = IntStream.range(0, 1 << ITEMS)
                .mapToObj(bits -> Decision.ofItems(
                        ITEMS,
                        IntStream.range(0, ITEMS)
                                .filter(i -> (bits >> i & 1) > 0)
                                .toArray()))
                .filter(region::contains)
                .toArray(Decision[]::new);
        double[] totals = new double[sets.length];
        RelaxedAscent safe = new RelaxedAscent(rules);
        double earned = 0;
        for (int t = 0; t < 1500; t++) {
            double[] wishes = new double[ITEMS];
            Arrays.setAll(wishes, item -> random.nextInt(16) < item ? random.nextDouble() * item / ITEMS : 0);
            UtilityObjective round = round(coverage, wishes);
            double expected = round.value(safe.point());
            assertThat(safe.observe(round)).isEqualTo(expected);
            assertThat(region.contains(safe.point())).isTrue();
            earned += expected;
            Arrays.setAll(totals, s -> totals[s] + round.value(sets[s]));
        }
        assertThat(earned).isGreaterThan(0.85 * Arrays.stream(totals).max().orElseThrow());
    }

    @Test
    void theBlendFindsTheWeightsThatMadeTheValuesDespiteOneWildRound() {
        double[] truth = {0.25, 0, 0.75};
        Blend blend = new Blend(3);
        for (int t = 0; t < 600; t++) {
            double[][] shares = new double[20][];
            double[] values = new double[20];
            for (int i = 0; i < values.length; i++) {
                shares[i] = random.doubles(3).toArray();
                values[i] = 7 * (truth[0] * shares[i][0] + truth[2] * shares[i][2]) + random.nextDouble();
            }
            values[0] += t == 100 ? 1e9 : 0;
            blend.observe(shares, values);
        }
        assertThat(blend.weights()).containsExactly(truth, within(0.1));
    }

    @Test
    void totalsFadeAsIfEveryRoundTouchedThem() {
        double[] halfLives = {Double.POSITIVE_INFINITY, 7, 1};
        ItemTotals totals = new ItemTotals(halfLives);
        double[][] sums = new double[halfLives.length][ITEMS];
        for (int round = 1; round <= 300; round++) {
            int item = (int) (ITEMS * Math.pow(random.nextDouble(), 6));
            double value = random.nextDouble();
            totals.add(round, new int[] {item}, new double[] {value}, new double[1]);
            for (int h = 0; h < sums.length; h++) {
                double[] sum = sums[h];
                double discount = Math.pow(0.5, 1 / halfLives[h]);
                Arrays.setAll(sum, i -> discount * sum[i] + (i == item ? value : 0));
                assertThat(totals.shares(new int[] {4})[0][h])
                        .isCloseTo(sum[4] / Arrays.stream(sum).sum(), within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void withManyUsersTheGainsNearTheTrueOnes(boolean coverage) {
        Rules rules = rules(3, Rules.NO_LIMIT, NO_BUDGET);
        UserModel model = coverage ? UserModel.COVERAGE : UserModel.FACILITY_LOCATION;
        SlateLeader leader = new SlateLeader(rules, new UserFunctions(model, rules), 1, Double.POSITIVE_INFINITY);
        double[][] users = new double[1500][];
        Arrays.setAll(
                users,
                u -> random.doubles(ITEMS, -1.5, 1).map(v -> Math.max(0, v)).toArray());
        Arrays.stream(users).forEach(wishes -> wishes[3] = wishes[1] / 2);
        UtilityObjective round = round(coverage, users);
        leader.study(round, new double[0]).run();
        double all = Arrays.stream(users).flatMapToDouble(Arrays::stream).sum();
        MarginalGains gains = leader.gainsAt(new int[] {1}, null);
        gains.add(4);
        for (int item : new int[] {0, 2, 3, 5}) {
            double gain = round.value(Decision.ofItems(ITEMS, 1, 4, item)) - round.value(Decision.ofItems(ITEMS, 1, 4));
            assertThat(gains.gain(item)).isCloseTo(gain / all, within(0.002));
        }
    }

    private static Rules rules(int pick, int perGroup, double budget) {
        Rules rules = new Rules(pick, perGroup, budget);
        IntStream.range(0, ITEMS).forEach(item -> rules.add(item / 2, 0.5 + item % 3));
        return rules;
    }

    private static SlateLeader leader(Rules rules, double... halfLives) {
        return new SlateLeader(rules, new UserFunctions(UserModel.FACILITY_LOCATION, rules), 1, halfLives);
    }

    private static UtilityObjective round(boolean coverage, double[]... users) {
        return (UtilityObjective) (coverage ? SetFunctions.coverage(users) : SetFunctions.facilityLocation(users));
    }
}
