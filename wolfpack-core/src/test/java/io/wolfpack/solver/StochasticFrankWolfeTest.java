package io.wolfpack.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StochasticFrankWolfeTest {
    private static final double[] TARGET = {0.2, 0.3, 0.5};

    private static final Objective NOISY = Objectives.sampled(
            Kind.CONVEX_COST,
            x -> IntStream.range(0, 3)
                    .mapToDouble(i -> Math.pow(x[i] - TARGET[i], 2))
                    .sum(),
            (x, seed, gradient) -> {
                Random random = new Random(seed);
                Arrays.setAll(gradient, i -> 2 * (x[i] - TARGET[i]) + random.nextGaussian());
            });

    @Test
    void averagingFindsAnInnerOptimumThroughNoise() {
        Region simplex = Regions.probabilitySimplex(3);
        Decision found = StochasticFrankWolfe.solve(NOISY, simplex, 20_000, 1);
        assertThat(found.toArray()).containsExactly(TARGET, within(0.02));
        assertThat(StochasticFrankWolfe.solve(NOISY, simplex, 20_000, 1).toArray())
                .isEqualTo(found.toArray());
        assertThat(StochasticFrankWolfe.solve(NOISY, simplex, 20_000, 2).toArray())
                .isNotEqualTo(found.toArray());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FrankWolfe.vanilla().solve(Objectives.sum(List.of(NOISY)), simplex))
                .withMessageContaining("StochasticFrankWolfe");
    }

    @Test
    void averagingSeesARareLargeGainThatSingleSamplesMiss() {
        // Item 0 is worth 1. Item 1 is worth 3, but nine samples in ten say 0.
        Objective rare = Objectives.sampled(Kind.MONOTONE_REWARD, x -> x[0] + 3 * x[1], (x, seed, gradient) -> {
            gradient[0] = 1;
            gradient[1] = new Random(seed).nextInt(10) == 0 ? 30 : 0;
        });
        assertThat(rare.value(ContinuousGreedy.maximize(rare, Regions.pick(2, 1), 2000)))
                .isGreaterThan(2.8);
    }

    @Test
    void sampledSparseRowsRecoverThePlantedPoint() {
        Random random = new Random(1);
        double[] planted = {0.5, 0, -0.25, 0, 0, 0.25};
        int[][] coordinates = new int[300][];
        double[][] values = new double[300][];
        double[] targets = new double[300];
        for (int r = 0; r < targets.length; r++) {
            coordinates[r] = random.ints(3, 0, 6).toArray();
            values[r] = random.doubles(3, -1, 1).toArray();
            for (int i = 0; i < 3; i++) {
                targets[r] += values[r][i] * planted[coordinates[r][i]];
            }
        }
        Objective fit = Objectives.minibatch(4, Objectives.leastSquares(coordinates, values, targets));
        assertThat(StochasticFrankWolfe.solve(fit, Regions.l1Ball(6, 1), 5000, 1)
                        .toArray())
                .containsExactly(planted, within(0.02));
    }
}
