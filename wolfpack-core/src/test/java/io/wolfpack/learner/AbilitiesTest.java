package io.wolfpack.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.kernel.LaneBatch;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.objective.Objectives;
import io.wolfpack.objective.SetFunctions;
import io.wolfpack.region.Regions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Wrappers, sums and a user's own classes keep what a region or an objective can do. */
class AbilitiesTest {
    private static final int N = 8;
    private final Random random = new Random(3);
    private final CallCounter counter = new CallCounter();

    @ParameterizedTest
    @MethodSource("io.wolfpack.learner.Algorithm#names")
    void aCountedRegionPlaysTheSameSets(String name) {
        Algorithm algorithm = Algorithm.named(name).withOracles(8).withSampledGradient(true);
        Learner plain = algorithm.start(Regions.pick(N, 3), Kind.MONOTONE_REWARD);
        Learner counted = algorithm.start(counter.watch(Regions.pick(N, 3)), Kind.MONOTONE_REWARD);
        for (int t = 0; t < 20; t++) {
            Objective f = t % 2 == 0 ? users(N) : Objectives.sum(List.of(users(N), users(N)));
            plain.observe(f);
            counted.observe(counter.watch(f));
            assertThat(counted.decide().toArray())
                    .containsOnly(0, 1)
                    .isEqualTo(plain.decide().toArray());
        }
        assertThat(counter.gradientCalls()).isGreaterThanOrEqualTo(20);
    }

    @Test
    void theCountsAreThoseOfTheListings() {
        for (Algorithm algorithm : List.of(
                Algorithm.named("one-shot").withOracles(1),
                Algorithm.named("meta-fw").withOracles(5))) {
            Learner learner = algorithm.start(counter.watch(Regions.nuclearBall(2, 2, 1)), Kind.CONVEX_COST);
            long oracleCalls = counter.oracleCalls();
            long gradients = counter.gradientCalls();
            learner.observe(counter.watch(Objectives.linear(Kind.CONVEX_COST, 1, 2, 3, 4)));
            // The widths of the charge and of the noise take two calls each.
            assertThat(counter.oracleCalls() - oracleCalls).isEqualTo(algorithm.oracles() == 1 ? 1 : 5 + 4);
            assertThat(counter.gradientCalls() - gradients).isEqualTo(algorithm.oracles());
        }
    }

    @Test
    void aUsersRegionPlaysSetsByItsOwnRounding() {
        Region own = new Region() {
            @Override
            public int dimension() {
                return N;
            }

            @Override
            public Decision bestVertex(double[] direction) {
                return Regions.probabilitySimplex(N).bestVertex(direction);
            }

            @Override
            public Optional<Rounding> rounding() {
                return Optional.of((point, seed) -> bestVertex(point.toArray()));
            }
        };
        Learner learner = Algorithm.auto().start(own, Kind.MONOTONE_REWARD);
        for (int t = 0; t < 10; t++) {
            learner.observe(Objectives.linear(Kind.MONOTONE_REWARD, 4, 4, 4, 4, 4, 5, 4, 4));
        }
        assertThat(learner.decide().support()).containsExactly(5);
    }

    @Test
    void aUsersBatchIsReachedThroughEveryWrapper() {
        List<Integer> batches = new ArrayList<>();
        Objective own = new Objective() {
            @Override
            public Kind kind() {
                return Kind.CONVEX_COST;
            }

            @Override
            public double value(double[] x) {
                return -x[0];
            }

            @Override
            public void gradient(double[] x, double[] gradient) {
                throw new AssertionError("asked point by point");
            }

            @Override
            public void gradients(Batch batch) {
                batches.add(batch.size());
                IntStream.range(0, batch.size()).forEach(k -> batch.add(k, new double[] {-1}));
            }
        };
        Learner learner = Algorithm.named("meta-fw").start(Regions.probabilitySimplex(3), Kind.CONVEX_COST);
        for (int t = 0; t < 50; t++) {
            learner.observe(counter.watch(Objectives.sum(List.of(Objectives.on(new int[] {2}, own)))));
        }
        assertThat(batches).hasSize(50).containsOnly(64);
        assertThat(learner.decide().get(2)).isGreaterThan(0.9);
    }

    @Test
    void aSumsLanesAreItsGradients() {
        Objective linear =
                Objectives.linear(Kind.MONOTONE_REWARD, random.doubles(N).toArray());
        Objective sum = Objectives.weightedSum(
                new double[] {2, 1e-3, 0.5}, List.of(Objectives.on(new int[] {6, 1, 4}, users(3)), linear, users(N)));
        Lanes points = new Lanes(5);
        points.clear(N, 1);
        IntStream.range(0, 5 * N).forEach(at -> points.set(at / 5, at % 5, random.nextFloat()));
        LaneBatch batch = new LaneBatch(points, new Lanes(5), 1);
        sum.gradients(batch);
        for (int k = 0; k < 5; k++) {
            double[] gradient = new double[N];
            sum.gradient(batch.point(k), gradient);
            assertThat(batch.gradients()[k]).containsExactly(gradient, within(1e-5));
        }
    }

    private Objective users(int items) {
        return SetFunctions.facilityLocation(new double[][] {
            random.doubles(items).toArray(), random.doubles(items).toArray()
        });
    }
}
