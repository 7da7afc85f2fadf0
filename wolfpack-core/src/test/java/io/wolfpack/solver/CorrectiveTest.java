package io.wolfpack.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The distance to a region, whose projection, found by another method, is the answer. */
class CorrectiveTest {
    private static final FrankWolfe SOLVER = FrankWolfe.blendedPairwise();

    private static Objective distanceTo(double... target) {
        int[][] coordinates = new int[target.length][];
        double[][] ones = new double[target.length][];
        Arrays.setAll(coordinates, i -> new int[] {i});
        Arrays.fill(ones, new double[] {1});
        return Objectives.leastSquares(coordinates, ones, target);
    }

    private static double[] nearest(Region region, double[] target) {
        return region.projection()
                .orElseThrow()
                .project(Decision.ofItems(0), target)
                .toArray();
    }

    private static Region oracleOnly(Region region) {
        return new Region() {
            @Override
            public int dimension() {
                return region.dimension();
            }

            @Override
            public Decision bestVertex(double[] direction) {
                return region.bestVertex(direction);
            }
        };
    }

    @Test
    void convergesOnTheBirkhoffPolytopeToDykstrasAnswer() {
        int n = 40;
        double[] target = new Random(1).doubles(n * n).toArray();
        Solution best = SOLVER.solve(distanceTo(target), Regions.birkhoff(n));
        assertThat(best.converged()).isTrue();
        assertThat(best.iterations()).isLessThan(1500);

        Region line = Regions.probabilitySimplex(n);
        double[] x = target.clone();
        double[][] owed = new double[2 * n][n];
        for (int turn = 0; turn < 200 * 2 * n; turn++) {
            int k = turn % (2 * n);
            int[] at = IntStream.range(0, n)
                    .map(i -> k < n ? k * n + i : i * n + k - n)
                    .toArray();
            Vectors.addTo(1, Vectors.gather(x, at), owed[k]);
            double[] projected = nearest(line, owed[k]);
            Vectors.addTo(-1, projected, owed[k]);
            IntStream.range(0, n).forEach(i -> x[at[i]] = projected[i]);
        }
        assertThat(best.decision().toArray()).containsExactly(x, within(1e-5));
    }

    @Test
    void convergesOnTheNuclearBallToTheShrunkSingularValues() {
        Random random = new Random(2);
        for (double radius : new double[] {0.5, 6, 100}) {
            Region ball = Regions.nuclearBall(9, 14, radius);
            double[] target = random.doubles(9 * 14, -1, 1).toArray();
            Solution best = SOLVER.solve(distanceTo(target), ball);
            assertThat(best.status()).as("radius %s: %s", radius, best).isEqualTo(Solution.Status.CONVERGED);
            assertThat(best.decision().toArray()).containsExactly(nearest(ball, target), within(1e-5));
            assertMixture(best);

            Vectors.scale(0.01, target);
            assertThat(SOLVER.resume(distanceTo(target), best).decision().toArray())
                    .containsExactly(nearest(ball, target), within(1e-4));
        }
    }

    @Test
    void theSpectrahedronsOracleAgreesWithAFullDecomposition() {
        int side = 210;
        Region region = Regions.spectrahedron(side, 2);
        double[] direction = new Random(3).doubles(side * side, -1, 0.9).toArray();
        assertThat(region.bestVertex(direction).toArray())
                .containsExactly(nearest(region, Vectors.scale(1e3, direction.clone())), within(1e-6));
    }

    @Test
    void aStartOutsideTheRegionIsRepaired() {
        Random random = new Random(4);
        for (Region region :
                List.of(Regions.probabilitySimplex(4), Regions.l2Ball(4, 0.3), Regions.nuclearBall(2, 2, 0.2))) {
            // The start is the optimum of the unconstrained problem, where the gap is 0.
            double[] target = random.doubles(4, 0.3, 1).toArray();
            for (FrankWolfe solver : List.of(SOLVER, FrankWolfe.vanilla(), SOLVER.withIterationLimit(0))) {
                for (Region asGiven : List.of(region, oracleOnly(region))) {
                    Solution found = solver.solve(distanceTo(target), asGiven, Decision.of(target));
                    assertThat(region.membership().orElseThrow().test(found.decision()))
                            .isTrue();
                    assertThat(found.value() - distanceTo(target).value(nearest(region, target)))
                            .isBetween(-1e-9, found.gap() + 1e-9);
                }
            }
        }
    }

    @Test
    void aFeasibleStartIsKeptWithOnlyAnOracleToTell() {
        Decision start = Decision.of(0.1, 0.2, 0.3, 0.4);
        Solution kept = SOLVER.withIterationLimit(0)
                .solve(distanceTo(1, 0, 0, 0), oracleOnly(Regions.probabilitySimplex(4)), start);
        assertThat(kept.decision().toArray()).isEqualTo(start.toArray());
    }

    @Test
    void theCallbackSeesEachIterateAndTheSolutionItsVertices() {
        Objective f = distanceTo(0.5, 0.3, -0.4, 0.2);
        List<Decision> path = new ArrayList<>();
        Solution best = SOLVER.withIterateCallback((progress, x) -> {
                    assertThat(f.value(x)).isCloseTo(progress.value(), within(1e-12));
                    return path.add(x);
                })
                .solve(f, Regions.probabilitySimplex(4));
        assertThat(path).hasSize(best.iterations());
        assertThat(best.vertices().stream().map(vertex -> vertex.support()[0])).containsExactlyInAnyOrder(0, 1, 3);
        assertMixture(best);
    }

    @Test
    void anObjectivesOwnLineSearchCostsOneGradientAStep() {
        double[] target = {0.5, 0.3, 0.2};
        int[] gradients = {0};
        record Searched(Kind kind, Objective inner, int[] calls, double excess) implements Objective {
            @Override
            public double value(double[] x) {
                return inner.value(x);
            }

            @Override
            public void gradient(double[] x, double[] gradient) {
                calls[0]++;
                inner.gradient(x, gradient);
            }

            @Override
            public OptionalDouble bestStep(double[] x, double[] direction, double longest) {
                double[] gradient = new double[x.length];
                inner.gradient(x, gradient);
                double free = -Vectors.dot(gradient, direction) / Vectors.dot(direction, direction) / 2;
                return OptionalDouble.of(Math.min(longest, free) + excess);
            }
        }
        int[] shuffled = {2, 0, 1};
        Region simplex = Regions.probabilitySimplex(3);
        Solution best = FrankWolfe.vanilla()
                .solve(
                        Objectives.on(shuffled, new Searched(Kind.CONVEX_COST, distanceTo(target), gradients, 0)),
                        simplex);
        assertThat(best.decision().get(shuffled)).containsExactly(target, within(1e-6));
        assertThat(gradients[0]).isEqualTo(best.iterations() + 2);
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> SOLVER.solve(new Searched(Kind.CONVEX_COST, distanceTo(target), gradients, 2), simplex))
                .withMessageContaining("best step");
    }

    private static void assertMixture(Solution solution) {
        double[] sum = new double[solution.decision().dimension()];
        double[] weights = solution.weights();
        for (int i = 0; i < weights.length; i++) {
            solution.vertices().get(i).addTo(weights[i], sum);
        }
        assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-9));
        assertThat(sum).containsExactly(solution.decision().toArray(), within(1e-9));
    }
}
