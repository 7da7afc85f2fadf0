package io.wolfpack.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    private static final int ROWS = 13;
    private final Random random = new Random(2);
    private final Kernels scalar = new ScalarKernels();

    private static Kernels vector() {
        assumeTrue(System.getenv("WOLFPACK_SIMD") == null);
        assertThat(Kernels.FASTEST).as("the vector twin loads").isNotInstanceOf(ScalarKernels.class);
        return Kernels.FASTEST;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 16, 17, 47, 64, 65, 131})
    void gradientsAgreeToTheBit(int count) {
        for (int trial = 0; trial < 12; trial++) {
            int[] start = new int[9];
            for (int user = 1; user < start.length; user++) {
                start[user] = start[user - 1] + 1 + random.nextInt(ROWS);
            }
            int entries = start[start.length - 1];
            Kernels.Lists lists = new Kernels.Lists(
                    start, random.ints(entries, 0, ROWS).toArray(), floats(entries), trial % 2 == 0, ROWS);
            Lanes points = lanes(count, trial / 2 * 0.2, 0);
            Lanes expected = lanes(count, 0, 0);
            Lanes actual = lanes(count, 0, 0);
            scalar.addGradients(lists, 1, 8, points, expected);
            vector().addGradients(lists, 1, 8, points, actual);
            assertThat(values(actual)).isEqualTo(values(expected)).isNotEqualTo(new float[ROWS * count]);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 16, 17, 47, 64, 65, 131})
    void chargesAgreeToTheBit(int count) {
        Lanes charges = lanes(count, 1, -0.3f);
        for (int row = 0; row < ROWS; row++) {
            float[] expected = floats(Lanes.strideFor(count));
            float[] actual = expected.clone();
            vector().charge(actual, charges, row, 1.7f);
            scalar.charge(expected, charges, row, 1.7f);
            assertThat(Arrays.copyOf(actual, count)).isEqualTo(Arrays.copyOf(expected, count));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 64, 128})
    void interiorGradientsAgreeToTheBitAndAreTheGeneralOnes(int count) {
        int[] start = {0, 1, 5, 5 + ROWS};
        int[] rows = IntStream.range(0, 5 + ROWS).map(e -> e * 5 % ROWS).toArray();
        float[] values = floats(rows.length);
        Kernels.Lists lists = new Kernels.Lists(start, rows, values, false, ROWS);
        Lanes points = lanes(count, 0.7, 0);
        assertThat(points.isInterior()).isFalse();
        for (int i = 0; i < ROWS * count; i++) {
            points.set(i / count, i % count, 0.98f * points.get(i / count, i % count));
        }
        assertThat(points.isInterior()).isTrue();
        Lanes general = lanes(count, 0, 0);
        Lanes expected = lanes(count, 0, 0);
        Lanes actual = lanes(count, 0, 0);
        scalar.addGradients(lists, 0, 3, points, general);
        scalar.setInteriorGradients(lists, 0, 3, points, expected);
        vector().setInteriorGradients(lists, 0, 3, points, actual);
        assertThat(values(actual)).isEqualTo(values(expected)).containsExactly(values(general), within(2e-5f));
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 48, 80})
    void barsAgreeToTheBit(int stride) {
        for (int trial = 0; trial < 50; trial++) {
            float[] scores = floats(stride);
            float[] held = new float[stride];
            random.ints(trial * stride / 8, 0, stride).forEach(lane -> held[lane] = 1);
            float[] expected = floats(stride);
            expected[0] = Float.MAX_VALUE;
            float[] actual = expected.clone();
            assertThat(vector().beatsBar(scores, held, actual)).isEqualTo(scalar.beatsBar(scores, held, expected));
            vector().lowerBars(scores, held, actual);
            scalar.lowerBars(scores, held, expected);
            assertThat(actual).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 16, 17, 47, 64, 65, 131})
    void tossesAgreeToTheBit(int count) {
        Lanes chances = lanes(count, 1, 0);
        Lanes expected = lanes(count, 0, 0);
        Lanes actual = lanes(count, 0, 0);
        for (int row = 0; row < ROWS; row++) {
            scalar.toss(chances, row, Dither.UNIFORM, 4095 - row, 1e-4f, expected);
            vector().toss(chances, row, Dither.UNIFORM, 4095 - row, 1e-4f, actual);
            assertThat(actual.isSet(row)).isTrue();
        }
        assertThat(values(actual)).isEqualTo(values(expected)).contains(0, 1);
    }

    @Test
    void tossesMeetTheirChances() {
        Lanes chances = lanes(5, 1, 0);
        Lanes draws = lanes(5, 0, 0);
        double[] mean = new double[5];
        int tosses = 40_000;
        for (int seed = 0; seed < tosses; seed++) {
            Dither.toss(chances, 3, seed, draws);
            Arrays.setAll(mean, k -> mean[k] + (double) draws.get(3, k) / tosses);
        }
        for (int k = 0; k < mean.length; k++) {
            assertThat(mean[k]).isCloseTo(chances.get(3, k), within(0.01));
        }
    }

    private Lanes lanes(int count, double shareOfRows, float shift) {
        Lanes lanes = new Lanes(count);
        lanes.clear(ROWS, 1);
        for (int row = 0; row < ROWS; row++) {
            for (int k = random.nextDouble() < shareOfRows ? 0 : count; k < count; k++) {
                lanes.set(row, k, random.nextInt(8) == 0 ? 1 : random.nextFloat() + shift);
            }
        }
        return lanes;
    }

    private float[] floats(int length) {
        float[] floats = new float[length];
        for (int i = 0; i < length; i++) {
            floats[i] = random.nextFloat();
        }
        return floats;
    }

    private static float[] values(Lanes lanes) {
        float[] values = new float[ROWS * lanes.count()];
        for (int i = 0; i < values.length; i++) {
            values[i] = lanes.get(i / lanes.count(), i % lanes.count());
        }
        return values;
    }
}
