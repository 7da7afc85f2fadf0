package io.wolfpack.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.RegionContract;
import io.wolfpack.internal.Vectors;
import io.wolfpack.region.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NuclearBallTest extends RegionContract {
    private static final int COLUMNS = 5;
    private static final double RADIUS = 2.5;

    @Override
    protected Region region() {
        return Regions.nuclearBall(4, COLUMNS, RADIUS);
    }

    @Override
    protected boolean contains(double[] x) {
        return Arrays.stream(singularValues(x, COLUMNS)).sum() <= RADIUS + tolerance();
    }

    @Override
    protected double maximum(double[] direction) {
        return RADIUS * singularValues(direction, COLUMNS)[0];
    }

    @Test
    void knownMinima() {
        assertThat(minimum(2, 0, 0, 0, 0)).isZero();
        assertThat(minimum(3, 1, 0, 0, 0, 1, 0, 0, 0, 1)).isCloseTo(-1, within(1e-12));
        assertThat(minimum(3, 1, -2, 2)).isCloseTo(-3, within(1e-12));
        assertThat(minimum(1, 1, -2, 2)).isCloseTo(-3, within(1e-12));
        assertThat(minimum(1, -7)).isCloseTo(-7, within(1e-12));
        assertThat(minimum(2, 2, 0, 0, 1)).isCloseTo(-2, within(1e-12));
        assertThat(minimum(3, 0, 0, 1, 2, 0, 0, 0, -3, 0)).isCloseTo(-3, within(1e-12));
    }

    @Test
    void theOracleAgreesWithAFullDecompositionAtAnyShapeDensityAndScale() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int rows = 1 + random.nextInt(70);
            int columns = 1 + random.nextInt(70);
            double density = random.nextDouble();
            double scale = Math.pow(10, random.nextInt(401) - 200);
            double[] full = new double[rows * columns];
            Entries entries = new Entries();
            double[] met = new double[full.length];
            for (int e = full.length - 1; e >= 0; e--) {
                if (entries.size() == 0 || random.nextDouble() < density) {
                    full[e] = random.nextGaussian();
                    met[entries.add(e / columns, e % columns)] = full[e];
                }
            }
            double[] direction = Arrays.copyOf(met, entries.size());
            Decision vertex = new NuclearBall(entries, 1).bestVertex(Vectors.scale(scale, direction.clone()));
            assertThat(dot(direction, vertex.toArray())).isCloseTo(singularValues(full, columns)[0], within(1e-10));
        }
    }

    @Test
    void aWarmOracleLeavesAnOldAnswerThatIsStillASingularVector() {
        Oracle oracle = new NuclearBall(NuclearBall.full(2, 2, 1).entries(), 1).newOracle();
        assertThat(oracle.bestVertex(new double[] {2, 0, 0, 1}).get(0)).isCloseTo(1, within(1e-9));
        assertThat(oracle.bestVertex(new double[] {1, 0, 0, 2}).get(3)).isCloseTo(1, within(1e-9));
    }

    @Test
    void theLearnersOracleFollowsADriftingDirectionClosely() {
        Random random = new Random(2);
        Oracle oracle = new NuclearBall(NuclearBall.full(40, 40, 1).entries(), 1).newOracle();
        double[] direction = new double[1600];
        double share = 0;
        for (int round = 0; round < 40; round++) {
            Arrays.setAll(direction, e -> 0.9 * direction[e] + random.nextGaussian());
            share += dot(direction, oracle.bestVertex(direction).toArray()) / singularValues(direction, 40)[0] / 40;
        }
        assertThat(share).isBetween(0.98, 1.0);
    }

    @Test
    void aLongMixtureKeepsFewFactorsAndStaysExactWhileTheRankAllows() {
        Random random = new Random(3);
        Region ball = Regions.nuclearBall(9, 12, 1);
        Decision x = ball.mix(new double[0], List.of());
        double[] expected = new double[108];
        for (int step = 0; step < 500; step++) {
            Decision vertex = ball.bestVertex(random.doubles(108, -1, 1).toArray());
            x = ball.mix(new double[] {0.99, 0.01}, List.of(x, vertex));
            Arrays.setAll(expected, e -> 0.99 * expected[e] + 0.01 * vertex.get(e));
            assertThat(NuclearBall.factorsOf(x).atoms()).hasSizeLessThanOrEqualTo(2 * NuclearBall.RANK);
        }
        assertThat(x.toArray()).containsExactly(expected, within(1e-12));
    }

    @Test
    void cuttingTheRankKeepsTheLargestSingularValues() {
        Random random = new Random(4);
        NuclearBall ball = NuclearBall.full(10, 8, 1);
        List<Decision> parts = random.ints(20)
                .mapToObj(seed ->
                        ball.bestVertex(new Random(seed).doubles(80, -1, 1).toArray()))
                .toList();
        Decision x = ball.mix(random.doubles(20).toArray(), parts);
        double[] kept = Arrays.copyOf(Arrays.copyOf(singularValues(x.toArray(), 8), 3), 8);
        Decision cut = ball.decisionOf(NuclearBall.factorsOf(x).reduced(3));
        assertThat(singularValues(cut.toArray(), 8)).containsExactly(kept, within(1e-12));
    }

    @Test
    void aDecisionAnswersForEntriesMetAfterIt() {
        Entries entries = new Entries();
        entries.add(0, 0);
        entries.add(0, 1);
        entries.add(1, 0);
        // The golden ratio's matrix, whose top singular vectors are both (phi, 1).
        Decision x = new NuclearBall(entries, 1).bestVertex(new double[] {1, 1, 1});
        double phi = (1 + Math.sqrt(5)) / 2;
        assertThat(x.get(entries.add(1, 1))).isCloseTo(1 / (1 + phi * phi), within(1e-12));
        assertThat(x.get(entries.add(2, 0))).isZero();
    }

    @Test
    void whatCannotWorkIsRefused() {
        Entries entries = new Entries();
        entries.add(99_999, 19_999);
        NuclearBall ball = new NuclearBall(entries, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ball.projection().orElseThrow().project(Decision.of(0), new double[] {1}))
                .withMessageContaining("100000 x 20000");
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Regions.nuclearBall(1, 2, 1).bestVertex(new double[] {0, bad}))
                    .withMessageContaining("not finite");
        }
        assertThatIllegalArgumentException().isThrownBy(() -> Regions.nuclearBall(2, 2, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> Regions.nuclearBall(0, 2, 1));
    }

    private static double minimum(int columns, double... matrix) {
        Region ball = Regions.nuclearBall(matrix.length / columns, columns, 1);
        return dot(matrix, ball.bestVertex(Vectors.scale(-1, matrix.clone())).toArray());
    }

    /** One-sided Jacobi rotations, which share nothing with the Lanczos method or with ojAlgo. */
    private static double[] singularValues(double[] matrix, int columns) {
        double[][] a = new double[columns][matrix.length / columns];
        for (int e = 0; e < matrix.length; e++) {
            a[e % columns][e / columns] = matrix[e];
        }
        for (int sweep = 0; sweep < 12; sweep++) {
            for (int p = 0; p < columns; p++) {
                for (int q = 0; q < p; q++) {
                    rotate(a[p], a[q]);
                }
            }
        }
        return Arrays.stream(a)
                .mapToDouble(column -> -Vectors.norm(column))
                .sorted()
                .map(Math::abs)
                .toArray();
    }

    private static void rotate(double[] p, double[] q) {
        double angle = Math.atan2(2 * Vectors.dot(p, q), Vectors.dot(q, q) - Vectors.dot(p, p)) / 2;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = 0; i < p.length; i++) {
            double old = p[i];
            p[i] = cos * old - sin * q[i];
            q[i] = sin * old + cos * q[i];
        }
    }
}
