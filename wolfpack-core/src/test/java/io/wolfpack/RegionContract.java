package io.wolfpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every region promises. A subclass gives a small region and two answers worked out without it. */
public abstract class RegionContract {

    protected abstract Region region();

    /** Returns whether the point meets the region's definition, within {@link #tolerance()}. */
    protected abstract boolean contains(double[] x);

    /** Returns the most that {@code direction . x} reaches: by enumeration, a closed form or another library. */
    protected abstract double maximum(double[] direction);

    protected double tolerance() {
        return 1e-9;
    }

    @Test
    protected void aDirectionOfAnotherLengthIsRefused() {
        for (int length : new int[] {region().dimension() - 1, region().dimension() + 1}) {
            assertThatIllegalArgumentException().isThrownBy(() -> region().bestVertex(new double[length]));
        }
    }

    @Test
    protected void theOracleFindsTheMaximum() {
        Region region = region();
        for (double[] direction : directions()) {
            double[] given = direction.clone();
            assertBest(region.bestVertex(given), direction);
            assertThat(given).as("the direction is not modified").isEqualTo(direction);
        }
    }

    @Test
    protected void aWarmOracleFindsItTooAndKeepsNoArray() {
        Oracle oracle = region().newOracle();
        for (double[] direction : directions()) {
            double[] given = direction.clone();
            Decision vertex = oracle.bestVertex(given);
            Arrays.fill(given, Double.NaN);
            assertBest(vertex, direction);
        }
    }

    @Test
    protected void aSparseDirectionIsAnsweredAsWell() {
        Region region = region();
        Random random = new Random(3);
        for (double[] direction : directions()) {
            Arrays.setAll(direction, i -> random.nextInt(3) == 0 ? direction[i] : 0);
            int[] all = IntStream.range(0, direction.length).toArray();
            assertBest(region.newOracle().bestVertexAlong(Decision.sparse(all.length, all, direction)), direction);
        }
    }

    @Test
    protected void theScaleOfADirectionDoesNotMatter() {
        Region region = region();
        for (double[] direction : directions().subList(0, 12)) {
            for (double scale : new double[] {1e-30, 1e-9, 1e9, 1e30}) {
                assertBest(region.bestVertex(times(scale, direction)), direction);
            }
        }
    }

    @Test
    protected void aSavedOracleResumesExactly() {
        Region region = region();
        Oracle oracle = region.newOracle();
        for (double[] direction : directions()) {
            Oracle resumed = Archive.load(Archive.save(archive -> archive.syncIfStateful(oracle)), archive -> {
                Oracle fresh = region.newOracle();
                archive.syncIfStateful(fresh);
                return fresh;
            });
            assertThat(resumed.bestVertex(direction).toArray())
                    .isEqualTo(oracle.bestVertex(direction).toArray());
        }
    }

    @Test
    protected void mixturesAreWeightedSumsAndSurviveSaving() {
        Region region = region();
        Decision origin = region.mix(new double[0], List.of());
        assertThat(origin.support()).isEmpty();
        Decision x = region.bestVertex(directions().get(0));
        double[] expected = x.toArray();
        for (double[] direction : directions().subList(1, 6)) {
            Decision vertex = region.bestVertex(direction);
            x = region.mix(new double[] {0.75, 0.25}, List.of(x, vertex));
            Arrays.setAll(expected, i -> 0.75 * expected[i] + 0.25 * vertex.get(i));
        }
        Decision mixed = x;
        assertThat(mixed.toArray()).containsExactly(expected, within(tolerance()));
        assertFeasible(mixed);
        Decision loaded = Archive.load(
                Archive.save(archive -> DecisionFormat.sync(archive, region, mixed)),
                archive -> DecisionFormat.sync(archive, region, origin));
        assertThat(loaded.toArray()).containsExactly(mixed.toArray(), within(0.0));
    }

    @Test
    protected void aDownClosedRegionHoldsWhatLiesBelowItsPoints() {
        Region region = region();
        Random random = new Random(2);
        for (double[] direction : region.isDownClosed() ? directions() : List.<double[]>of()) {
            double[] x = region.bestVertex(direction).toArray();
            assertThat(Arrays.stream(x)).allMatch(value -> value >= 0 && value <= 1);
            assertFeasible(Decision.of(
                    Arrays.stream(x).map(value -> value * random.nextInt(3) / 2).toArray()));
        }
    }

    /** A feasible p is nearest to y exactly when it is also the best point in the direction y - p. */
    @Test
    protected void aProjectionIsTheNearestPoint() {
        Region region = region();
        region.projection().ifPresent(projectable -> {
            Decision from = mixture(region);
            for (double[] direction : directions()) {
                for (double length : new double[] {0.05, 3}) {
                    double[] step = times(length, direction);
                    Decision nearest = projectable.project(from, step);
                    assertThat(step).as("the step is not modified").isEqualTo(times(length, direction));
                    from.addTo(1, step);
                    nearest.addTo(-1, step);
                    assertBest(nearest, step);
                }
            }
        });
    }

    @Test
    protected void roundingGivesFeasibleSetsAndKeepsTheMarginals() {
        Region region = region();
        region.rounding().ifPresent(roundable -> {
            Decision point = mixture(region);
            int draws = 4000;
            double[] mean = new double[region.dimension()];
            for (int seed = 0; seed < draws; seed++) {
                Decision set = roundable.round(point, seed);
                assertThat(set.get(set.support())).matches(x -> Arrays.stream(x).allMatch(value -> value == 1));
                assertFeasible(set);
                set.addTo(1.0 / draws, mean);
            }
            assertThat(roundable.round(point, 7).support())
                    .isEqualTo(roundable.round(point, 7).support());
            if (roundingKeepsMarginals()) {
                assertThat(mean).containsExactly(point.toArray(), within(4 * 0.5 / Math.sqrt(draws)));
            }
        });
    }

    @Test
    protected void membershipAgreesWithTheDefinition() {
        Region region = region();
        region.membership().ifPresent(membership -> {
            double[] inside = mixture(region).toArray();
            assertThat(membership.test(mixture(region))).isTrue();
            for (double[] direction : directions()) {
                assertThat(membership.test(region.bestVertex(direction))).isTrue();
                for (double length : new double[] {0.013, 3.1}) {
                    double[] x = times(length, direction);
                    Arrays.setAll(x, i -> x[i] + inside[i]);
                    assertThat(membership.test(Decision.of(x)))
                            .as(Arrays.toString(x))
                            .isEqualTo(contains(x));
                }
            }
        });
    }

    /** Returns false for a region, such as a knapsack, whose rounding must drop items to stay feasible. */
    protected boolean roundingKeepsMarginals() {
        return true;
    }

    protected static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** Returns random directions, alternately tied and not, and then the zero, constant and one-coordinate ones. */
    private List<double[]> directions() {
        int dimension = region().dimension();
        Random random = new Random(1);
        List<double[]> directions = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            directions.add(random.doubles(dimension, -1, 1).toArray());
            directions.add(random.ints(dimension, -1, 2).asDoubleStream().toArray());
        }
        for (double value : new double[] {0, 1, -1}) {
            double[] constant = new double[dimension];
            Arrays.fill(constant, value);
            directions.add(constant);
            directions.add(
                    times(value, Decision.ofItems(dimension, dimension - 1).toArray()));
        }
        return directions;
    }

    private Decision mixture(Region region) {
        return region.mix(
                new double[] {0.1, 0.2, 0.3, 0.4},
                directions().stream().limit(4).map(region::bestVertex).toList());
    }

    private void assertBest(Decision point, double[] direction) {
        assertFeasible(point);
        double maximum = maximum(direction);
        assertThat(dot(direction, point.toArray()))
                .as("%s in the direction %s", point, Arrays.toString(direction))
                .isCloseTo(maximum, within(tolerance() * (1 + Math.abs(maximum))));
    }

    private void assertFeasible(Decision point) {
        assertThat(contains(point.toArray())).as("%s is feasible", point).isTrue();
    }

    private static double[] times(double scale, double[] values) {
        return Arrays.stream(values).map(value -> scale * value).toArray();
    }
}
