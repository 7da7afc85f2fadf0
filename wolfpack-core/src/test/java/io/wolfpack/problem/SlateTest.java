package io.wolfpack.problem;

import static io.wolfpack.problem.Shoppers.ITEMS;
import static io.wolfpack.problem.Shoppers.round;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.learner.Algorithm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlateTest {
    private static final String LEARNERS = "io.wolfpack.learner.Algorithm#names";

    private static Slate.Builder pick(int items, String learner) {
        return Slate.pick(items).learner(Algorithm.named(learner).withOracles(20));
    }

    @ParameterizedTest
    @MethodSource(LEARNERS)
    void decidingAndTheOrderOfUsersChangeNothing(String learner) {
        Slate asked = pick(3, learner).build();
        Slate silent = pick(3, learner).build();
        for (int t = 0; t < 40; t++) {
            List<String> slate = asked.decide();
            for (int again = 0; again < 4; again++) {
                asked.decide(ITEMS.subList(again, 9));
                assertThat(asked.decide()).isEqualTo(slate);
            }
            List<Map<String, Double>> shuffled = new ArrayList<>(round(t));
            Collections.shuffle(shuffled, new Random(t));
            double value = asked.observe(round(t));
            assertThat(value).isCloseTo(Shoppers.worth(slate, round(t)), within(1e-12));
            assertThat(silent.observe(shuffled)).isEqualTo(value);
        }
        assertThat(Shoppers.saved(asked)).isEqualTo(Shoppers.saved(silent));
    }

    @ParameterizedTest
    @MethodSource(LEARNERS)
    void equalAndZeroValuesStillGiveDistinctItems(String learner) {
        Slate slate = pick(8, learner).items(ITEMS).build();
        for (double value : new double[] {0, 0, 3, 3, 0, 3}) {
            assertThat(slate.decide()).hasSize(8).doesNotHaveDuplicates();
            slate.observe(List.of(Shoppers.each(i -> value)));
            slate.observe(List.of());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "meta-fw", "leader", "popular"})
    void theUnitOfTheValuesChangesNoDecision(String learner) {
        for (double scale : new double[] {0x1p-90, 0x1p90}) {
            Slate plain = pick(3, learner).build();
            Slate scaled = pick(3, learner).build();
            for (int t = 0; t < 80; t++) {
                assertThat(scaled.observe(round(t, scale)) / scale).isEqualTo(plain.observe(round(t)));
            }
        }
    }

    @Test
    void popularPlaysTheHighestTotals() {
        Slate slate = pick(2, "popular").build();
        slate.observe(List.of(Map.of("a", 5, "b", 4, "c", 1), Map.of("c", 2)));
        assertThat(slate.decide()).containsExactlyInAnyOrder("a", "b");
        slate.observe(List.of(Map.of("c", 1.5)));
        assertThat(slate.decide()).containsExactlyInAnyOrder("a", "c");
    }

    @Test
    void itemsAreListedByMarginalGainNotByTotal() {
        Slate slate = Slate.pick(3).build();
        slate.observe(List.of(Map.of("twin", 9, "star", 10), Map.of("twin", 1), Map.of("star", 2), Map.of("niche", 3)));
        assertThat(slate.decide()).containsExactly("star", "niche", "twin");
    }

    @Test
    void autoFollowsAnAbruptChangeOfTaste() {
        Slate slate = Slate.pick(3).build();
        IntStream.range(0, 500).forEach(t -> slate.observe(round(t)));
        assertThat(slate.decide()).contains("i0");
        IntStream.range(0, 12).forEach(t -> slate.observe(fansOf("x", "y", "z")));
        assertThat(slate.decide()).containsExactlyInAnyOrder("x", "y", "z");
        IntStream.range(0, 100).forEach(t -> slate.observe(fansOf("a" + t / 4, "b" + t / 4, "c" + t / 4)));
        assertThat(slate.following()).get().asString().contains("half-life");
    }

    @Test
    void autoTakesUpABestItemThatArrivesLate() {
        Slate slate = Slate.pick(3).build();
        for (int t = 0; t < 530; t++) {
            List<Map<String, Double>> users = new ArrayList<>(round(t));
            users.addAll(t < 500 ? List.of() : fansOf("late"));
            slate.observe(users);
        }
        assertThat(slate.decide()).startsWith("late").contains("i0");
    }

    @Test
    void underABudgetAutoFindsCheapItemsFarDownTheRanking() {
        Map<String, Integer> costs = new HashMap<>();
        List<Map<String, Double>> buyers = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            costs.put("i" + i, i < 196 ? 4 : 1);
            buyers.add(Map.of("i" + i, i < 196 ? 2.0 : 1.0));
        }
        Slate slate = Slate.builder().budget(4, costs).build();
        IntStream.range(0, 3).forEach(t -> slate.observe(buyers));
        assertThat(slate.decide()).containsExactlyInAnyOrder("i196", "i197", "i198", "i199");
    }

    @Test
    void aYearOfAStoreIsSmall() {
        Slate slate = Slate.pick(10).build();
        Random random = new Random(1);
        IntStream.range(0, 365).forEach(t -> slate.observe(buyers(40, 5, 100, random)));
        assertThat(Shoppers.saved(slate).length).isLessThan(150_000);
    }

    @Test
    void inASteadyShopAutoIsAsCalmAsPopular() {
        int[] changes = new int[2];
        double[] earned = new double[2];
        for (int run = 0; run < 20; run++) {
            Slate slate = pick(5, run % 2 == 0 ? "auto" : "popular").build();
            Random random = new Random(run / 2);
            for (int t = 0; t < 60; t++) {
                List<String> before = slate.decide();
                earned[run % 2] += slate.observe(buyers(20, 1, 60, random));
                changes[run % 2] += t < 14
                        ? 0
                        : (int) slate.decide().stream()
                                .filter(item -> !before.contains(item))
                                .count();
            }
        }
        assertThat(earned[0]).isGreaterThan(0.99 * earned[1]);
        assertThat((double) changes[0]).isLessThan(1.5 * changes[1]);
    }

    /** Demand is close to Zipf's law. */
    private static Audience buyers(int users, int wishes, int items, Random random) {
        Audience.Builder round = Audience.builder();
        for (int row = 0; row < users * wishes; row++) {
            round.add(row / wishes, "i" + (int) Math.pow(items + 1, random.nextDouble()), 1);
        }
        return round.build();
    }

    @Test
    void autosMemoryStopsGrowing() {
        Slate slate = Slate.pick(1).build();
        List<Map<String, Double>> crowd = Collections.nCopies(100, Shoppers.each(i -> 1.0 + i));
        int[] sizes = new int[3];
        for (int stage = 0; stage < sizes.length; stage++) {
            Audience audience = Audience.of(crowd);
            IntStream.range(0, 600).forEach(t -> slate.observe(audience));
            sizes[stage] = Shoppers.saved(slate).length;
        }
        assertThat((double) sizes[2]).isLessThan(1.25 * sizes[1]).isLessThan(16e6);
    }

    @Test
    void aFractionalSlateScoresItsPoint() {
        Slate slate = pick(3, "meta-fw").fractional(true).build();
        IntStream.range(0, 5).forEach(t -> slate.observe(round(t)));
        Map<String, Double> x = slate.weights();
        assertThat(x.values().stream().mapToDouble(v -> v).sum()).isCloseTo(3, within(1e-9));
        String a = slate.decide().get(2);
        String b = slate.decide().get(3);
        assertThat(x.get(b)).isStrictlyBetween(0.0, 1.0);
        assertThat(slate.observe(List.of(Map.of(a, 5, b, 2))))
                .isCloseTo(5 * x.get(a) + 2 * (1 - x.get(a)) * x.get(b), within(1e-12));
    }

    @Test
    void hindsightMatchesBruteForceAndChangesNothing() {
        Slate slate = Slate.pick(2).build();
        byte[] before = Shoppers.saved(slate);
        List<Map<String, Double>> everyone = new ArrayList<>(round(1));
        everyone.addAll(round(2));
        Hindsight<List<String>> best = slate.hindsight(List.of(Audience.of(round(1)), Audience.of(round(2))));
        double optimum = ITEMS.stream()
                .flatMapToDouble(a -> ITEMS.stream().mapToDouble(b -> Shoppers.worth(List.of(a, b), everyone)))
                .max()
                .orElseThrow();
        assertThat(best.total()).isCloseTo(optimum, within(1e-9));
        assertThat(best.values().get(1)).isCloseTo(Shoppers.worth(best.decision(), round(2)), within(1e-9));
        assertThat(Shoppers.saved(slate)).isEqualTo(before);
    }

    @Test
    void aBadRoundIsRefusedByItemAndChangesNothing() {
        Slate slate = Slate.pick(2).coverage(true).build();
        slate.observe(round(1));
        byte[] before = Shoppers.saved(slate);
        for (double bad : new double[] {-1, Double.NaN, 1e31, 1.5}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> slate.observe(List.of(Map.of("fresh", 0.5, "odd", bad))))
                    .withMessageContaining("'odd'");
        }
        assertThatIllegalArgumentException().isThrownBy(() -> slate.observe(List.of(Map.of("\ud800", 1))));
        assertThat(Shoppers.saved(slate)).isEqualTo(before);
    }

    private static List<Map<String, Double>> fansOf(String... items) {
        return IntStream.range(0, 12)
                .mapToObj(user -> Map.of(items[user % items.length], 1.0))
                .toList();
    }
}
