package io.wolfpack.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.objective.Objectives;
import io.wolfpack.objective.SetFunction;
import io.wolfpack.objective.SetFunctions;
import io.wolfpack.region.Regions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.task.DeterminantTask;

class SubsetsTest {
    private static final int N = 9;
    private static final int[] GROUPS = {0, 0, 0, 1, 1, 1, 2, 2, 2};
    private static final int[] LIMITS = {2, 0, 1};
    private static final double[] COSTS = {1, 2, 3, 1, 2, 9, 0, 1.5, 4};

    /** A built-in function, and the same from its definition. */
    private record Case(Objective fast, SetFunction plain) {}

    private static List<Case> cases(Random random) {
        double[][] table = new double[5][];
        Arrays.setAll(table, u -> random.doubles(N).map(v -> v < 0.4 ? 0 : v).toArray());
        double[][] kernel = new double[N][N];
        for (double[] row : table) {
            IntStream.range(0, N).forEach(i -> Vectors.addTo(row[i], row, kernel[i]));
        }
        SetFunction volume = set -> {
            R064Store minor = R064Store.FACTORY.make(set.length + 1, set.length + 1);
            minor.fillDiagonal(1.0);
            for (int at = 0; at < set.length * set.length; at++) {
                minor.add(at / set.length, at % set.length, kernel[set[at / set.length]][set[at % set.length]]);
            }
            return Math.log(DeterminantTask.R064.make(minor).calculateDeterminant(minor));
        };
        SetFunction roots = set -> Arrays.stream(table)
                .mapToDouble(
                        row -> Math.sqrt(Arrays.stream(Vectors.gather(row, set)).sum()))
                .sum();
        SetFunction best = set -> Arrays.stream(table)
                .mapToDouble(
                        row -> Arrays.stream(Vectors.gather(row, set)).max().orElse(0))
                .sum();
        Objective logDeterminant = SetFunctions.logDeterminant(kernel);
        Objective facilities = SetFunctions.facilityLocation(table);
        double[] prizes = random.doubles(N).toArray();
        return List.of(
                new Case(logDeterminant, volume),
                new Case(SetFunctions.concaveOfSums(table, Math::sqrt), roots),
                new Case(facilities, best),
                new Case(
                        Objectives.weightedSum(
                                new double[] {2, 1, 1},
                                List.of(logDeterminant, facilities, Objectives.linear(Kind.MONOTONE_REWARD, prizes))),
                        set -> 2 * volume.value(set)
                                + best.value(set)
                                + Arrays.stream(Vectors.gather(prizes, set)).sum()));
    }

    private static List<int[]> allSets() {
        return IntStream.range(0, 1 << N)
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}).stream().toArray())
                .toList();
    }

    private static boolean keepsQuotas(int[] set) {
        return IntStream.range(0, 3)
                .allMatch(g -> Arrays.stream(set).filter(i -> GROUPS[i] == g).count() <= LIMITS[g]);
    }

    private static boolean isAffordable(int[] set) {
        return Arrays.stream(Vectors.gather(COSTS, set)).sum() <= 5;
    }

    private static int[] eagerGreedy(SetFunction f, Predicate<int[]> feasible, int[] set) {
        return IntStream.range(0, N)
                .filter(i -> Arrays.binarySearch(set, i) < 0)
                .mapToObj(i -> Vectors.union(List.of(set, new int[] {i})))
                .filter(feasible.and(larger -> f.value(larger) > f.value(set) + 1e-12))
                .max(Comparator.comparingDouble(f::value))
                .map(larger -> eagerGreedy(f, feasible, larger))
                .orElse(set);
    }

    @Test
    void valuesAndDifferencesMatchTheDefinitionsAtEverySet() {
        for (Case f : cases(new Random(1))) {
            for (int[] set : allSets()) {
                double[] x = Decision.ofItems(N, set).toArray();
                double[] fast = new double[N];
                double[] plain = new double[N];
                f.fast.sampleGradient(x, 1, fast);
                f.plain.lift(Kind.MONOTONE_REWARD).gradient(x, plain);
                assertThat(f.fast.value(x)).isCloseTo(f.plain.value(set), within(1e-10));
                assertThat(fast).containsExactly(plain, within(1e-7));
            }
        }
    }

    @Test
    void lazyGreedyBuildsEagerGreedysSet() {
        for (int seed = 0; seed < 5; seed++) {
            for (Case f : cases(new Random(seed))) {
                int[] expected = eagerGreedy(f.plain, SubsetsTest::keepsQuotas, new int[0]);
                for (Region region :
                        List.of(Regions.quotas(GROUPS, LIMITS), Regions.independentSets(N, SubsetsTest::keepsQuotas))) {
                    assertThat(Subsets.greedy(f.fast, region).support()).isEqualTo(expected);
                    assertThat(Subsets.greedy(f.plain.lift(Kind.MONOTONE_REWARD), region)
                                    .support())
                            .isEqualTo(expected);
                }
            }
        }
    }

    @Test
    void greedyStopsWhereACutWouldFall() {
        Objective star = SetFunctions.graphCut(new int[][] {{3, 0}, {3, 1}, {3, 2}}, new double[] {1, 1, 1});
        assertThat(Subsets.greedy(star, Regions.pick(4, 3)).support()).containsExactly(3);
    }

    @Test
    void aKnapsackIsFilledInTheBetterOfTwoOrders() {
        Region knapsack = Regions.knapsack(new double[] {10, 1, 1}, 10);
        assertThat(Subsets.greedy(Objectives.linear(Kind.MONOTONE_REWARD, 9, 2, 2), knapsack)
                        .support())
                .containsExactly(0);
        assertThat(Subsets.greedy(Objectives.linear(Kind.MONOTONE_REWARD, 3, 2, 2), knapsack)
                        .support())
                .containsExactly(1, 2);
    }

    @Test
    void solversAndLearnersComeNearTheBestFeasibleSet() {
        for (Case f : cases(new Random(2))) {
            assertNearBest(f, Regions.quotas(GROUPS, LIMITS), SubsetsTest::keepsQuotas);
            assertNearBest(f, Regions.knapsack(COSTS, 5), SubsetsTest::isAffordable);
        }
    }

    private static void assertNearBest(Case f, Region region, Predicate<int[]> feasible) {
        double best = allSets().stream()
                .filter(feasible)
                .mapToDouble(f.plain::value)
                .max()
                .orElseThrow();
        Decision rounded = Subsets.round(f.fast, region, ContinuousGreedy.maximize(f.fast, region), 1);
        assertThat(rounded.support()).matches(feasible);
        assertThat(f.fast.value(rounded) / best).isBetween(0.8, 1 + 1e-9);

        Learner learner = Algorithm.auto().start(region, Kind.MONOTONE_REWARD);
        double earned = 0;
        for (int round = 0; round < 40; round++) {
            assertThat(learner.decide().support()).matches(feasible);
            earned += round < 20 ? 0 : f.fast.value(learner.decide()) / 20;
            learner.observe(f.fast);
        }
        assertThat(earned / best).isGreaterThan(0.8);
    }

    @Test
    void refusesWhatIsNotSubmodularOrNoSet() {
        Objective reward = Objectives.linear(Kind.MONOTONE_REWARD, 1, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SetFunctions.logDeterminant(new double[][] {{1, 2}, {2, 1}}))
                .withMessageContaining("semidefinite");
        for (DoubleUnaryOperator bad : List.<DoubleUnaryOperator>of(t -> t * t, t -> -t, Math::log)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> SetFunctions.concaveOfSums(new double[][] {{1, 2}}, bad))
                    .withMessageContaining("concave");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Subsets.greedy(reward, Regions.probabilitySimplex(2)))
                .withMessageContaining("down-closed");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Subsets.round(reward, Regions.unitSimplex(2), Decision.of(0.5, 0.5), 1))
                .withMessageContaining("no rounding");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Regions.quotas(GROUPS, new int[] {1, 1}))
                .withMessageContaining("group 2 has no limit");
    }
}
