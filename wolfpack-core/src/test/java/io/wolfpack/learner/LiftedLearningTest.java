package io.wolfpack.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.objective.SetFunction;
import io.wolfpack.objective.SetFunctions;
import io.wolfpack.region.Matroid;
import io.wolfpack.region.Regions;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Learners given nothing but the value of a set and a test of independence, against brute force. */
class LiftedLearningTest {
    private static final int ITEMS = 8;
    private static final int[][] EDGES = {{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 0}, {1, 3}, {0, 1}, {2, 3}};
    private static final Matroid FORESTS = Matroid.graphic(EDGES);

    /** Each item covers the bits of its mask. The first three cover the most, but they are a cycle. */
    private static final int[] COVERS = {0xF, 0xF0, 0xF00, 0x1, 0x10, 0x7000, 0x3, 0x100};

    private static final SetFunction COVERAGE =
            set -> Integer.bitCount(Arrays.stream(set).map(item -> COVERS[item]).reduce(0, (a, b) -> a | b));

    @ParameterizedTest
    @ValueSource(strings = {"auto", "meta-fw", "meta-fw-no-vr", "one-shot", "recursive-momentum", "leader"})
    void aMonotoneRewardEarnsNearlyTheBestSet(String name) {
        Objective coverage = COVERAGE.lift(Kind.MONOTONE_REWARD);
        assertThat(coverage.value(start(name, Kind.MONOTONE_REWARD).decide())).isLessThan(0.8 * best(coverage));
        assertThat(shareOfBest(name, coverage)).isGreaterThan(0.85);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "meta-fw", "one-shot", "leader"})
    void aCutEarnsItsGuarantee(String name) {
        // The first vertex holds items 0, 1 and 3, and cuts only the light edge.
        int[][] edges = {{0, 1}, {1, 3}, {0, 3}, {3, 4}, {5, 6}, {2, 7}};
        Objective cut = SetFunctions.graphCut(edges, new double[] {0.1, 0.1, 0.1, 0.1, 3, 3});
        Decision first = Regions.independentSets(ITEMS, FORESTS).bestVertex(new double[ITEMS]);
        assertThat(cut.value(first)).isLessThan(0.1 * best(cut));
        assertThat(shareOfBest(name, cut)).isGreaterThan(1 / Math.E);
    }

    @Test
    void aValueThatIsNoNumberNamesItsRoundAndChangesNothing() {
        Learner learner = start("auto", Kind.MONOTONE_REWARD);
        learner.observe(COVERAGE.lift(Kind.MONOTONE_REWARD));
        int[] before = learner.decide().support();
        SetFunction broken = set -> Double.NaN;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> learner.observe(broken.lift(Kind.MONOTONE_REWARD)))
                .withMessageContaining("round 2");
        assertThat(learner.decide().support()).isEqualTo(before);
    }

    private static double shareOfBest(String name, Objective objective) {
        Learner learner = start(name, objective.kind());
        double late = 0;
        for (int round = 0; round < 70; round++) {
            Decision played = learner.decide();
            assertThat(Arrays.stream(played.toArray())).isSubsetOf(0.0, 1.0);
            assertThat(played.support()).matches(FORESTS::isIndependent);
            late += round < 40 ? 0 : objective.value(played) / 30;
            learner.observe(objective);
        }
        return late / best(objective);
    }

    private static double best(Objective objective) {
        return IntStream.range(0, 1 << ITEMS)
                .mapToObj(bits -> IntStream.range(0, ITEMS)
                        .filter(i -> (bits >> i & 1) == 1)
                        .toArray())
                .filter(FORESTS::isIndependent)
                .mapToDouble(set -> objective.value(Decision.ofItems(ITEMS, set)))
                .max()
                .orElseThrow();
    }

    private static Learner start(String name, Kind kind) {
        return Algorithm.named(name).withOracles(16).start(Regions.independentSets(ITEMS, FORESTS), kind);
    }
}
