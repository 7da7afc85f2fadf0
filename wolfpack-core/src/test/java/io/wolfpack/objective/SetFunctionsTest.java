package io.wolfpack.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Objective;
import io.wolfpack.internal.kernel.LaneBatch;
import io.wolfpack.internal.kernel.Lanes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SetFunctionsTest {
    private static final int ITEMS = 6;
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void valuesAndGradientsMatchEnumeration(boolean coverage) {
        for (int trial = 0; trial < 20; trial++) {
            double[][] table = table(4, ITEMS);
            Objective f = objective(table, coverage);
            double[] ones = new double[ITEMS];
            Arrays.fill(ones, 1);
            double[] corner = random.ints(ITEMS, 0, 2).asDoubleStream().toArray();
            for (double[] x : List.of(
                    new double[ITEMS], ones, corner, random.doubles(ITEMS).toArray())) {
                assertThat(f.value(x)).isCloseTo(expectation(table, coverage, x), within(1e-12));
                double[] gradient = gradient(f, x);
                for (int i = 0; i < ITEMS; i++) {
                    double[] moved = x.clone();
                    moved[i] = 1;
                    double with = expectation(table, coverage, moved);
                    moved[i] = 0;
                    assertThat(gradient[i]).isCloseTo(with - expectation(table, coverage, moved), within(1e-12));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSampledGradientIsUnbiased(boolean coverage) {
        Objective f = objective(table(4, ITEMS), coverage);
        double[] x = random.doubles(ITEMS).toArray();
        double[] mean = new double[ITEMS];
        int draws = 40_000;
        for (int seed = 0; seed < draws; seed++) {
            double[] sample = new double[ITEMS];
            f.sampleGradient(x, seed, sample);
            Arrays.setAll(mean, i -> mean[i] + sample[i] / draws);
        }
        assertThat(mean).containsExactly(gradient(f, x), within(0.02));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lanesAgreeWithSingleGradientsAndThreadsChangeNoBit(boolean coverage) {
        int items = 30;
        Objective f = objective(table(4000, items), coverage);
        Lanes points = new Lanes(70);
        points.clear(items, 1);
        double[][] x = new double[points.count()][items];
        for (int k = 0; k < x.length; k++) {
            for (int i = 0; i < items; i++) {
                x[k][i] = random.nextInt(9) / 8.0 * random.nextInt(2);
                points.set(i, k, (float) x[k][i]);
            }
        }
        Lanes alone = new Lanes(x.length);
        Lanes shared = new Lanes(x.length);
        f.gradients(new LaneBatch(points, alone, 1));
        f.gradients(new LaneBatch(points, shared, 3));
        for (int k = 0; k < x.length; k++) {
            double[] exact = gradient(f, x[k]);
            for (int i = 0; i < items; i++) {
                assertThat(alone.get(i, k) * alone.scale()).isCloseTo(exact[i], within(0.005));
                assertThat(shared.get(i, k)).isEqualTo(alone.get(i, k));
            }
        }
    }

    @Test
    void valuesThatDifferInTheirLastBitKeepTheirOrder() {
        Objective f = SetFunctions.facilityLocation(new double[][] {{1, Math.nextUp(1.0), Math.nextDown(1.0)}});
        assertThat(f.value(new double[] {1, 1, 1})).isEqualTo(Math.nextUp(1.0));
    }

    @Test
    void badTablesAreRefusedByCell() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SetFunctions.coverage(new double[][] {{0, 1.5}}))
                .withMessageContaining("row 0, item 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SetFunctions.facilityLocation(new double[][] {{1}, {Double.NaN}}))
                .withMessageContaining("row 1");
    }

    /** Quarters, so that ties, zeros and ones are common. */
    private double[][] table(int users, int items) {
        double[][] table = new double[users][];
        Arrays.setAll(
                table, u -> random.ints(items, 0, 5).mapToDouble(n -> n / 4.0).toArray());
        return table;
    }

    private static Objective objective(double[][] table, boolean coverage) {
        return coverage ? SetFunctions.coverage(table) : SetFunctions.facilityLocation(table);
    }

    private static double[] gradient(Objective f, double[] x) {
        double[] gradient = new double[x.length];
        f.gradient(x, gradient);
        return gradient;
    }

    private static double expectation(double[][] table, boolean coverage, double[] x) {
        double total = 0;
        for (int set = 0; set < 1 << ITEMS; set++) {
            double chance = 1;
            for (int i = 0; i < ITEMS; i++) {
                chance *= (set >> i & 1) == 1 ? x[i] : 1 - x[i];
            }
            for (double[] user : table) {
                double best = 0;
                double miss = 1;
                for (int i = 0; i < ITEMS; i++) {
                    best = Math.max(best, (set >> i & 1) * user[i]);
                    miss *= 1 - (set >> i & 1) * user[i];
                }
                total += chance * (coverage ? 1 - miss : best);
            }
        }
        return total;
    }
}
