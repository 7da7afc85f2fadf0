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
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jgrapht.alg.matching.KuhnMunkresMinimalWeightBipartitePerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class RegionsTest {
    private static final double SLACK = 1e-9;

    /** A polytope whose vertices are found by trying every point with coordinates among a few levels. */
    abstract static class Polytope extends RegionContract {
        private final Region region;
        private final Predicate<double[]> definition;
        private final List<double[]> candidates;

        Polytope(Region region, Predicate<double[]> definition, double... levels) {
            this.region = region;
            this.definition = definition;
            Stream<double[]> grid = Stream.of(new double[0]);
            for (int i = 0; i < region.dimension(); i++) {
                grid = grid.flatMap(start -> Arrays.stream(levels).mapToObj(level -> {
                    double[] longer = Arrays.copyOf(start, start.length + 1);
                    longer[start.length] = level;
                    return longer;
                }));
            }
            candidates = grid.filter(definition).toList();
        }

        @Override
        protected Region region() {
            return region;
        }

        @Override
        protected boolean contains(double[] x) {
            return definition.test(x);
        }

        @Override
        protected double maximum(double[] direction) {
            return candidates.stream().mapToDouble(x -> dot(direction, x)).max().orElseThrow();
        }
    }

    /** A ball, whose maximum is its radius times the dual norm. */
    abstract static class Ball extends RegionContract {
        private final double p;

        Ball(double p) {
            this.p = p;
        }

        @Override
        protected Region region() {
            return Regions.lpBall(5, p, 2);
        }

        @Override
        protected boolean contains(double[] x) {
            return norm(x, p) <= 2 + SLACK;
        }

        @Override
        protected double maximum(double[] direction) {
            return 2 * norm(direction, p / (p - 1));
        }
    }

    @Nested
    class ChannelsWithBounds extends Polytope {
        ChannelsWithBounds() {
            super(
                    Regions.budget(5, new double[] {1, 0, -1, 1}, new double[] {3, Double.POSITIVE_INFINITY, 0, 1}),
                    x -> between(new double[] {x[0] - 1, 2 * x[2] + 2}, 0, 2)
                            && x[1] >= -SLACK
                            && Math.abs(x[3] - 1) <= SLACK
                            && Arrays.stream(x).sum() <= 5 + SLACK,
                    -1,
                    0,
                    1,
                    2,
                    3,
                    4);
        }
    }

    @Nested
    class Knapsack extends Polytope {
        Knapsack() {
            super(
                    Regions.knapsack(new double[] {2, 1, 0, 2, 4}, 3),
                    x -> between(x, 0, 1) && x[4] <= SLACK && 2 * x[0] + x[1] + 2 * x[3] <= 3 + SLACK,
                    0,
                    0.5,
                    1);
        }

        @Override
        protected boolean roundingKeepsMarginals() {
            return false;
        }
    }

    @Nested
    class QuotasOfTheirOwn extends Polytope {
        QuotasOfTheirOwn() {
            super(
                    Regions.quotas(new int[] {0, 0, 0, 1, 2, 2}, new int[] {2, 0, 1}),
                    x -> between(x, 0, 1)
                            && x[0] + x[1] + x[2] <= 2 + SLACK
                            && x[3] <= SLACK
                            && x[4] + x[5] <= 1 + SLACK,
                    0,
                    1);
        }
    }

    @Nested
    class ProbabilitySimplex extends Polytope {
        ProbabilitySimplex() {
            super(Regions.probabilitySimplex(5), x -> between(x, 0, 1) && sumsTo(x, 1), 0, 1);
        }
    }

    @Nested
    class UnitSimplex extends Polytope {
        UnitSimplex() {
            super(Regions.unitSimplex(5), x -> between(x, 0, 1) && norm(x, 1) <= 1 + SLACK, 0, 1);
        }
    }

    @Nested
    class CappedSimplex extends Polytope {
        CappedSimplex() {
            super(Regions.cappedSimplex(6, 1, 0.3), x -> between(x, 0, 0.3) && sumsTo(x, 1), 0, 0.1, 0.3);
        }
    }

    @Nested
    class CappedToOnePoint extends Polytope {
        CappedToOnePoint() {
            super(Regions.cappedSimplex(49, 1, 1.0 / 49), x -> between(x, 1.0 / 49, 1.0 / 49), 1.0 / 49);
        }
    }

    @Nested
    class UnevenBox extends Polytope {
        UnevenBox() {
            super(
                    Regions.box(new double[] {-1, 0, 2}, new double[] {2, 1, 2}),
                    x -> Math.abs(x[0] - 0.5) <= 1.5 && Math.abs(x[1] - 0.5) <= 0.5 && Math.abs(x[2] - 2) <= SLACK,
                    IntStream.rangeClosed(-2, 3).asDoubleStream().toArray());
        }
    }

    @Nested
    class L1 extends Polytope {
        L1() {
            super(Regions.lpBall(5, 1, 2), x -> norm(x, 1) <= 2 + SLACK, -2, 0, 2);
        }
    }

    @Nested
    class LInfinity extends Polytope {
        LInfinity() {
            super(Regions.lpBall(4, Double.POSITIVE_INFINITY, 2), x -> between(x, -2, 2), -2, 2);
        }
    }

    @Nested
    class ThreeSparse extends Polytope {
        ThreeSparse() {
            super(Regions.kSparse(5, 3, 0.1), x -> between(x, -0.1, 0.1) && norm(x, 1) <= 0.3 + SLACK, -0.1, 0, 0.1);
        }
    }

    @Nested
    class Triangle extends Polytope {
        Triangle() {
            super(
                    Regions.convexHull(new double[][] {{1, 1}, {0, 0}, {3, 0}, {0, 3}}),
                    x -> between(x, 0, 3) && norm(x, 1) <= 3 + SLACK,
                    0,
                    3);
        }

        @Test
        void aTieIsNeverBrokenForAnInnerPoint() {
            assertThat(region().bestVertex(new double[2]).toArray()).containsExactly(3, 0);
        }
    }

    @Nested
    class Assignments extends Polytope {
        Assignments() {
            super(Regions.birkhoff(4), RegionsTest::isDoublyStochastic, 0, 1);
        }
    }

    @Nested
    class SimplexTimesCube extends Polytope {
        SimplexTimesCube() {
            super(
                    Regions.product(Regions.unitSimplex(3), Regions.box(2, 0, 1)),
                    x -> between(x, 0, 1) && x[0] + x[1] + x[2] <= 1 + SLACK,
                    0,
                    1);
        }
    }

    @Nested
    class L2 extends Ball {
        L2() {
            super(2);
        }
    }

    @Nested
    class NearlyL1 extends Ball {
        NearlyL1() {
            super(1.01);
        }
    }

    @Nested
    class L5 extends Ball {
        L5() {
            super(5);
        }
    }

    @Nested
    class Spectra extends RegionContract {
        @Override
        protected Region region() {
            return Regions.spectrahedron(5, 2);
        }

        @Override
        protected boolean contains(double[] x) {
            return IntStream.range(0, 25).allMatch(at -> x[at] == x[at % 5 * 5 + at / 5])
                    && sumsTo(IntStream.range(0, 5).mapToDouble(i -> x[6 * i]).toArray(), 2)
                    && isAboveEveryEigenvalue(
                            SLACK, Arrays.stream(x).map(v -> -v).toArray());
        }

        @Override
        protected double maximum(double[] direction) {
            double bound = 0;
            for (double step = 64; step > 1e-13; step /= 2) {
                bound += isAboveEveryEigenvalue(bound, direction) ? -step : step;
            }
            return 2 * bound;
        }

        /** Elimination on bound I - (M + M') / 2 meets only positive pivots exactly when it is positive definite. */
        private boolean isAboveEveryEigenvalue(double bound, double[] m) {
            double[] a = new double[25];
            Arrays.setAll(a, at -> (at % 6 == 0 ? bound : 0) - (m[at] + m[at % 5 * 5 + at / 5]) / 2);
            for (int k = 0; k < 5; k++) {
                if (a[6 * k] <= 0) {
                    return false;
                }
                for (int at = 24; at >= 5 * (k + 1); at--) {
                    a[at] -= a[at / 5 * 5 + k] * a[5 * k + at % 5] / a[6 * k];
                }
            }
            return true;
        }
    }

    @Test
    void largeAssignmentsAgreeWithJGraphT() {
        int side = 25;
        Random random = new Random(3);
        for (int range : new int[] {2, 5, 1000}) {
            double[] gain = random.ints(side * side, 0, range).asDoubleStream().toArray();
            var graph = new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
            IntStream.range(0, 2 * side).forEach(graph::addVertex);
            for (int at = 0; at < gain.length; at++) {
                graph.setEdgeWeight(graph.addEdge(at / side, side + at % side), range - gain[at]);
            }
            List<Integer> nodes = List.copyOf(graph.vertexSet());
            var matching = new KuhnMunkresMinimalWeightBipartitePerfectMatching<>(
                    graph, Set.copyOf(nodes.subList(0, side)), Set.copyOf(nodes.subList(side, 2 * side)));
            Decision best = Regions.birkhoff(side).bestVertex(gain);
            assertThat(isDoublyStochastic(best.toArray())).isTrue();
            assertThat(Arrays.stream(best.support())
                            .mapToDouble(at -> range - gain[at])
                            .sum())
                    .isEqualTo(matching.getMatching().getWeight());
        }
    }

    @Test
    void aFarPointProjectsPrecisely() {
        Region.Projection simplex =
                Regions.cappedSimplex(4, 1, 0.4).projection().orElseThrow();
        assertThat(simplex.project(Decision.ofItems(4), new double[] {1e30, 1e20, 1e20, -1e30})
                        .toArray())
                .containsExactly(new double[] {0.4, 0.3, 0.3, 0}, within(1e-15));
    }

    @Test
    void abilitiesAreClaimedOnlyWhereTrue() {
        Region cube = Regions.box(2, 0, 1);
        assertThat(List.of(cube, Regions.unitSimplex(2), Regions.product(cube, cube)))
                .allMatch(Region::isDownClosed)
                .allMatch(region -> region.projection().isPresent());
        assertThat(List.of(Regions.box(2, 0, 2), Regions.probabilitySimplex(2), Regions.l1Ball(2, 1)))
                .noneMatch(Region::isDownClosed);
        assertThat(Regions.product(cube, Regions.birkhoff(2)))
                .matches(region -> region.projection().isEmpty())
                .matches(product -> !product.isDownClosed());
    }

    @Test
    void badInputIsRefusedByItsCause() {
        assertRefused(() -> Regions.probabilitySimplex(0), "dimension must be at least 1");
        assertRefused(() -> Regions.cappedSimplex(3, 1, 0.3), "empty");
        assertRefused(() -> Regions.box(2, 1, 0), "empty");
        assertRefused(() -> Regions.box(2, 0, Double.POSITIVE_INFINITY), "unbounded");
        assertRefused(() -> Regions.l2Ball(2, Double.NaN), "radius");
        assertRefused(() -> Regions.lpBall(2, 0.5, 1), "convex");
        assertRefused(() -> Regions.convexHull(new double[2], new double[3]), "point 1 has 3");
        assertRefused(() -> Regions.birkhoff(50_000), "at most 46340");
        assertRefused(() -> Regions.birkhoff(1).bestVertex(new double[] {Double.NaN}), "NaN at coordinate 0");
        assertRefused(() -> Regions.l1Ball(3, 1).bestVertex(new double[2]), "2 coordinates but the region has 3");
    }

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
    }

    private static boolean isDoublyStochastic(double[] x) {
        int side = (int) Math.sqrt(x.length);
        double[] sums = new double[2 * side];
        for (int at = 0; at < x.length; at++) {
            sums[at / side] += x[at];
            sums[side + at % side] += x[at];
        }
        return between(sums, 1, 1) && between(x, 0, 1);
    }

    private static boolean between(double[] x, double lower, double upper) {
        return Arrays.stream(x).allMatch(value -> value >= lower - SLACK && value <= upper + SLACK);
    }

    private static boolean sumsTo(double[] x, double total) {
        return Math.abs(Arrays.stream(x).sum() - total) <= SLACK;
    }

    private static double norm(double[] x, double p) {
        return Math.pow(Arrays.stream(x).map(v -> Math.pow(Math.abs(v), p)).sum(), 1 / p);
    }
}
