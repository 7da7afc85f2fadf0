package io.wolfpack.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.region.Regions;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

class PrimalSimplexTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Small whole numbers make most of these degenerate, and some empty. */
    @Test
    void agreesWithOjAlgoWhateverTheUnitsAndSlackBounds() {
        Random random = new Random(1);
        int empty = 0;
        for (int trial = 0; trial < 400; trial++) {
            int n = 2 + random.nextInt(12);
            double spread = trial % 2 * 6;
            double[] unit =
                    random.doubles(n, -1, 1).map(u -> Math.pow(10, spread * u)).toArray();
            double huge = new double[] {INFINITY, 1e9, 1e20}[trial % 3];
            double[] direction = random.ints(n, -3, 4).asDoubleStream().toArray();
            Constraints constraints = Constraints.on(n);
            ExpressionsBasedModel model = new ExpressionsBasedModel();
            for (int j = 0; j < n; j++) {
                int least = -random.nextInt(3);
                model.addVariable().lower(least).upper(4).weight(direction[j]);
                constraints.bounds(j, -huge, huge).between(new int[] {j}, new double[] {1 / unit[j]}, least, 4);
            }
            for (int rows = 1 + random.nextInt(n); rows > 0; rows--) {
                double[] row = random.ints(n, -2, 3).asDoubleStream().toArray();
                row[0] = 1;
                int least = random.nextInt(13) - 6;
                int most = least + random.nextInt(3);
                Expression sum = model.addExpression().lower(least).upper(most);
                IntStream.range(0, n).forEach(j -> sum.set(j, row[j]));
                constraints.between(divided(row, unit), least, most);
            }
            Optimisation.Result expected = model.maximise();
            if (expected.getState().isOptimal()) {
                double[] scaled = divided(direction, unit);
                assertThat(value(scaled, constraints.build().bestVertex(scaled)))
                        .as("trial %d", trial)
                        .isCloseTo(expected.getValue(), within(1e-7));
            } else {
                empty++;
                assertThatIllegalArgumentException()
                        .isThrownBy(constraints::build)
                        .withMessageContaining("empty");
            }
        }
        assertThat(empty).isBetween(20, 200);
    }

    @Test
    void aLargeAssignmentWithRoundedTotalsAgreesWithTheHungarianMethod() {
        int side = 60;
        double total = 1e12 / 3;
        Constraints constraints = Constraints.on(side * side);
        double[] tenths = new double[side];
        double[] thirds = new double[side];
        Arrays.fill(tenths, 0.1);
        Arrays.fill(thirds, 0.3);
        IntStream.range(0, side)
                .forEach(i -> constraints
                        .between(
                                IntStream.range(0, side).map(j -> side * i + j).toArray(),
                                tenths,
                                0.1 * total,
                                0.1 * total)
                        .between(
                                IntStream.range(0, side).map(j -> side * j + i).toArray(),
                                thirds,
                                0.3 * total,
                                0.3 * total));
        Region assignments = constraints.build();
        Random random = new Random(2);
        for (int trial = 1; trial < 5; trial++) {
            double[] d = random.ints(side * side, 0, 1 << (3 * trial))
                    .asDoubleStream()
                    .toArray();
            assertThat(value(d, assignments.bestVertex(d)) / total)
                    .isCloseTo(value(d, Regions.birkhoff(side).bestVertex(d)), within(1e-6));
        }
    }

    @Test
    void smallValuesStayExactBesideHugeOnes() {
        Region region = Constraints.on(3)
                .exactly(new double[] {0.3, -0.7, 0}, 0)
                .atMost(new double[] {0.3, -0.7, 3}, 1)
                .within(1e15)
                .build();
        Decision best = region.bestVertex(new double[] {1e-10, 0, 1});
        assertThat(best.get(0)).isEqualTo(1e15);
        assertThat(best.get(2)).isCloseTo(1.0 / 3, within(1e-12));
    }

    @Test
    void aTieStillGivesAVertex() {
        Region square = Constraints.on(2).bounds(0, -1, 1).bounds(1, -1, 1).build();
        assertThat(Arrays.stream(square.bestVertex(new double[2]).toArray()).map(Math::abs))
                .containsExactly(1.0, 1.0);
    }

    private static double[] divided(double[] values, double[] by) {
        return IntStream.range(0, by.length).mapToDouble(j -> values[j] / by[j]).toArray();
    }

    private static double value(double[] direction, Decision point) {
        return IntStream.range(0, direction.length)
                .mapToDouble(j -> direction[j] * point.get(j))
                .sum();
    }
}
