package io.wolfpack.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.RegionContract;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IndependentSetsTest extends RegionContract {
    /** Five nodes, with a loop and a pair of parallel edges. */
    private static final int[][] EDGES = {{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 0}, {3, 4}, {4, 1}, {4, 4}, {1, 0}};

    private final IndependentSets forests = new IndependentSets(EDGES.length, Matroid.graphic(EDGES));
    private final Random random = new Random(5);

    @Override
    protected Region region() {
        return forests;
    }

    /** Edmonds: any m nodes hold at most m - 1 of edge weight. */
    @Override
    protected boolean contains(double[] x) {
        for (int nodes = 1; nodes < 32; nodes++) {
            double inside = 0;
            for (int e = 0; e < EDGES.length; e++) {
                inside += x[e] * (nodes >> EDGES[e][0] & nodes >> EDGES[e][1] & 1);
            }
            if (inside > Integer.bitCount(nodes) - 1 + 1e-9) {
                return false;
            }
        }
        return Arrays.stream(x).allMatch(value -> value >= 0);
    }

    @Override
    protected double maximum(double[] direction) {
        return IntStream.range(0, 1 << EDGES.length)
                .mapToObj(set -> IntStream.range(0, EDGES.length)
                        .mapToDouble(e -> set >> e & 1)
                        .toArray())
                .filter(this::contains)
                .mapToDouble(x -> dot(direction, x))
                .max()
                .orElseThrow();
    }

    @Test
    void aMixtureOfTreesRoundsToATreeWhenItsWeightsFallJustShort() {
        double[] weights = new double[10];
        Arrays.fill(weights, 0.1 - 1e-17);
        Decision point = forests.mix(
                weights, IntStream.range(0, 10).mapToObj(i -> tree()).toList());
        assertThat(IntStream.range(0, 300))
                .allMatch(seed ->
                        forests.rounding().orElseThrow().round(point, seed).support().length == 4);
        assertThat(forests.bestVertex(new double[EDGES.length]).support()).hasSize(4);
    }

    @Test
    void aPointOnItsWayFromTheOriginKeepsItsMarginals() {
        Decision point = forests.mix(new double[] {0.25}, List.of(tree()));
        point = forests.mix(new double[] {1, 0.25}, List.of(point, tree()));
        assertThat(meanOfRounding(forests, point, 4000)).containsExactly(point.toArray(), within(0.03));
    }

    @Test
    void aPointGivenByCoordinatesRoundsToo() {
        Decision point = Decision.of(0.5, 0.9, 0.3, 1, 0.1, 0.25, 0.6, 0, 0.1);
        assertThat(contains(point.toArray())).isTrue();
        assertThat(meanOfRounding(forests, point, 1000)).containsExactly(point.toArray(), within(0.06));
        assertThat(IntStream.range(0, 100))
                .allMatch(seed -> contains(
                        forests.rounding().orElseThrow().round(point, seed).toArray()));
    }

    @Test
    void anEndlessMixtureStaysBoundedAndExact() {
        IndependentSets region = new IndependentSets(30, items -> items.length <= 4);
        Decision x = region.mix(new double[0], List.of());
        double[] expected = new double[30];
        for (int t = 1; t <= 2000; t++) {
            double[] direction = new double[30];
            Arrays.setAll(direction, i -> random.nextDouble() * (30 + i));
            Decision vertex = region.bestVertex(direction);
            x = region.mix(new double[] {1 - 1.0 / t, 1.0 / t}, List.of(x, vertex));
            vertex.addTo(1.0 / 2000, expected);
        }
        assertThat(((IndependentSets.Mixture) x).shares()).hasSize(IndependentSets.MOST_SETS);
        assertThat(x.toArray()).containsExactly(expected, within(1e-12));
        assertThat(meanOfRounding(region, x, 500)).containsExactly(expected, within(0.1));
    }

    @Test
    void aFamilyThatIsNoMatroidIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Regions.independentSets(3, items -> items.length == 2))
                .withMessageContaining("refuses the empty set");
        IndependentSets knapsack = new IndependentSets(3, items -> items.length < 2 || items[items.length - 1] < 2);
        Decision point =
                knapsack.mix(new double[] {0.5, 0.5}, List.of(Decision.ofItems(3, 0, 1), Decision.ofItems(3, 2)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> knapsack.rounding().orElseThrow().round(point, 0))
                .withMessageContaining("not a matroid's");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Regions.independentSets(2, Matroid.graphic(new int[][] {{7, -7}})))
                .withMessageContaining("no edge 1");
    }

    private Decision tree() {
        return forests.bestVertex(random.doubles(EDGES.length).toArray());
    }

    private static double[] meanOfRounding(Region region, Decision point, int draws) {
        double[] mean = new double[point.dimension()];
        IntStream.range(0, draws)
                .forEach(seed ->
                        region.rounding().orElseThrow().round(point, seed).addTo(1.0 / draws, mean));
        return mean;
    }
}
