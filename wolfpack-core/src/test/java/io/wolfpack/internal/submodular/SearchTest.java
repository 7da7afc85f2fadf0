package io.wolfpack.internal.submodular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wolfpack.Decision;
import io.wolfpack.objective.SetFunctions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    private static final int ITEMS = 12;
    private final Random random = new Random(4);
    private final Rules rules = new Rules(4, 2, Double.POSITIVE_INFINITY);

    SearchTest() {
        IntStream.range(0, ITEMS).forEach(item -> rules.add(item % 3, 0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lazyGreedyPicksWhatPlainGreedyDoes(boolean coverage) {
        for (int trial = 0; trial < 30; trial++) {
            UtilityObjective f = round(30, coverage);
            Selection plain = Selection.empty(rules);
            while (!plain.isFull()) {
                int[] set = plain.toArray();
                plain.offer(outside(set)
                        .filter(plain::fits)
                        .boxed()
                        .max(Comparator.comparingDouble(item -> value(f, with(set, set.length, item))))
                        .orElseThrow());
            }
            Selection lazy = Selection.empty(rules);
            LazyGreedy.extend(function(f, coverage), lazy, null, false);
            assertThat(lazy.toArray()).isEqualTo(plain.toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onePassFindsTheBestOfAllExchanges(boolean coverage) {
        for (int trial = 0; trial < 100; trial++) {
            UtilityObjective f = round(15, coverage);
            Selection set = Selection.empty(rules);
            set.offerUnpinned(random.ints(0, ITEMS).distinct().limit(ITEMS).toArray());
            int[] items = set.toArray();
            double best = value(f, items);
            for (int place = 0; place < items.length; place++) {
                for (int item : outside(items).toArray()) {
                    int[] other = with(items, place, item);
                    best = Selection.empty(rules).offerUnpinned(other) ? Math.max(best, value(f, other)) : best;
                }
            }
            SubmodularFunction.Exchange found = function(f, coverage).bestExchange(set);
            assertThat(found.value()).isCloseTo(value(f, items), within(1e-9));
            assertThat(value(f, found.set().toArray())).isCloseTo(best, within(1e-9));
        }
    }

    @Test
    void aSampleStaysBoundedAndServesAWeightingChosenLater() {
        UtilityObjective f = round(20, false);
        UserSample sample = new UserSample();
        for (int round = 1; round <= 3000; round++) {
            sample.add(round, f, 1, 3, age -> 1.0 / (1 + age), round);
        }
        long several = IntStream.range(0, f.utilities().lists())
                .filter(user -> f.utilities().start[user + 1] - f.utilities().start[user] > 1)
                .count();
        assertThat(sample.size).isBetween(1500, 2048);
        for (double discount : new double[] {0.5, 0.99, 0.9999}) {
            double exact = several * (1 - Math.pow(discount, 3000)) / (1 - discount);
            assertThat(Arrays.stream(sample.weights(age -> Math.pow(discount, age)))
                            .sum())
                    .isCloseTo(exact, withinPercentage(2));
        }
    }

    private SubmodularFunction function(UtilityObjective f, boolean coverage) {
        return new UserFunctions(coverage ? UserModel.COVERAGE : UserModel.FACILITY_LOCATION, rules)
                .of(WeightedUsers.of(List.of(f)));
    }

    private UtilityObjective round(int users, boolean coverage) {
        double[][] table = new double[users][];
        Arrays.setAll(
                table,
                u -> random.doubles(ITEMS, -1, 1).map(v -> Math.max(0, v)).toArray());
        return (UtilityObjective) (coverage ? SetFunctions.coverage(table) : SetFunctions.facilityLocation(table));
    }

    private static IntStream outside(int[] set) {
        return IntStream.range(0, ITEMS).filter(item -> Arrays.stream(set).noneMatch(held -> held == item));
    }

    private static int[] with(int[] set, int place, int item) {
        int[] changed = Arrays.copyOf(set, Math.max(set.length, place + 1));
        changed[place] = item;
        return changed;
    }

    private static double value(UtilityObjective f, int[] set) {
        return f.value(Decision.ofItems(ITEMS, set));
    }
}
