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
    void aSampleStaysBoundedAndWeighsAsMuchAsTheDiscountedPast() {
        UtilityObjective f = round(20, false);
        double mean = 0;
        double exact = 0;
        for (int seed = 0; seed < 30; seed++) {
            UserSample sample = new UserSample(2000);
            exact = 0;
            for (int round = 0; round < 3000; round++) {
                sample.add(f, 0.95, 10_000L * seed + round);
                exact = 0.95 * exact + f.utilities().lists();
            }
            WeightedUsers crowd = sample.crowd();
            assertThat(crowd.users().length).isBetween(100, 250);
            mean += Arrays.stream(crowd.weights(), 0, crowd.users().length).sum() / 30;
        }
        assertThat(mean).isCloseTo(exact, withinPercentage(5));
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
