package io.wolfpack.internal.submodular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wolfpack.Decision;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.kernel.Dither;
import io.wolfpack.internal.kernel.Lanes;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasisLeadersTest {
    private static final int LANES = 67;
    private static final int MOST_ITEMS = 24;

    /** The reference keeps plain sums in doubles and asks the oracle afresh, while items and rules come and go. */
    @ParameterizedTest
    @CsvSource({"4, 99, 1, 1", "4, 2, 0.5, 1e-20", "99, 1, 0.9, 1e25"})
    void everyLaneHoldsItsBestBasis(int pick, int perGroup, double discount, double scale) {
        Random random = new Random(3);
        Rules rules = new Rules(pick, perGroup, Double.POSITIVE_INFINITY);
        SetPolytope region = new SetPolytope(rules);
        BasisLeaders leaders = new BasisLeaders(rules, LANES, discount);
        double[][] sums = new double[LANES][MOST_ITEMS];
        int[] items = IntStream.range(0, MOST_ITEMS).toArray();
        Redraw.Draw draw = Redraw.Draw.NONE;
        Lanes charges = new Lanes(LANES);
        for (int round = 0; round < 300; round++) {
            change(rules, round, random);
            int[] support = random.ints(4, 0, rules.size()).distinct().toArray();
            charges.clear(support.length, Lanes.scaleFor(scale * (1 + random.nextInt(9))));
            for (int k = 0; k < LANES; k++) {
                double[] sum = sums[k];
                Arrays.setAll(sum, i -> discount * sum[i]);
                for (int row = 0; row < support.length; row++) {
                    charges.set(row, k, random.nextFloat());
                    sum[support[row]] += charges.scale() * charges.get(row, k);
                }
            }
            draw = draw.times(discount);
            Redraw noise = Redraw.NONE;
            if (round % 5 == 0) {
                noise = new Redraw(items, draw, new Redraw.Draw(round, rules.size(), 3 * scale));
                draw = noise.fresh();
            }
            leaders.charge(support, charges, noise).run();
            for (int k = 0; k < LANES; k++) {
                double[] noisy = Arrays.copyOf(sums[k], rules.size());
                for (int i = 0; i < draw.count(); i++) {
                    noisy[i] += draw.amplitude() * Dither.UNIFORM.factor(Dither.offset(draw.seed(), i), k);
                }
                Decision best = region.bestVertex(noisy);
                Decision held = leaders.vertex(k);
                assertThat(region.contains(held)).isTrue();
                assertThat(held.support()).hasSameSizeAs(best.support());
                assertThat(worth(held, noisy)).isCloseTo(worth(best, noisy), withinPercentage(0.02));
            }
        }
    }

    private static void change(Rules rules, int round, Random random) {
        if (round % 3 == 0 && rules.size() < MOST_ITEMS) {
            rules.add(random.nextInt(4), 0);
        }
        int item = random.nextInt(rules.size());
        if (round % 11 == 10 && !rules.isPinned(item)) {
            rules.setRetired(item, !rules.isRetired(item));
        } else if (round % 37 == 36 && !rules.isRetired(item)) {
            rules.setPinned(new int[] {item});
        }
    }

    private static double worth(Decision set, double[] sums) {
        return Arrays.stream(set.support()).mapToDouble(i -> sums[i]).sum();
    }
}
