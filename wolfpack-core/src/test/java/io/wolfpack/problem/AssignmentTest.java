package io.wolfpack.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.solver.FrankWolfe;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentTest {
    private static final Assignment.Solver EXACT = Assignment.equilibrium().withGap(1e-12);
    private static final Assignment.Solver DIRECTED = Assignment.systemOptimum().withGap(1e-12);

    /** The road that does the harm is the last link, and costs 10 + x. */
    static Roads braess() {
        return Roads.builder()
                .link(new Roads.Link("s", "a", 1, 1e-12, 1e13, 1, 0))
                .link(new Roads.Link("s", "b", 1, 50, 0.02, 1, 0))
                .link(new Roads.Link("a", "t", 1, 50, 0.02, 1, 0))
                .link(new Roads.Link("b", "t", 1, 1e-12, 1e13, 1, 0))
                .link(new Roads.Link("a", "b", 1, 10, 0.1, 1, 0))
                .trips("s", "t", 6)
                .build();
    }

    @Test
    void closingARoadHelpsEveryoneInBraesssNetwork() {
        Roads roads = braess();
        Assignment open = EXACT.solve(roads);
        assertThat(array(open.flows())).containsExactly(new double[] {4, 2, 2, 4, 2}, within(1e-9));
        assertThat(open.totalTravelTime()).isCloseTo(552, within(1e-7));
        assertThat(open.objective()).isCloseTo(386, within(1e-7));
        assertThat(DIRECTED.solve(roads).objective()).isCloseTo(498, within(1e-7));

        Assignment closed = EXACT.solve(roads.withLink(4, roads.links().get(4).closed()), open);
        assertThat(array(closed.flows())).containsExactly(new double[] {3, 3, 3, 3, 0}, within(1e-9));
        assertThat(closed.costs().get(4)).isInfinite();
        assertThat(EXACT.solve(roads, closed).totalTravelTime()).isCloseTo(552, within(1e-7));
    }

    @Test
    void theGeneralSolverAgreesOnTheRegionAndItsObjectives() {
        Roads roads = braess();
        FrankWolfe solver = FrankWolfe.blendedPairwise().withTolerance(1e-8);
        assertThat(solver.solve(roads.beckmann(), roads.region()).value()).isCloseTo(386, within(1e-6));
        assertThat(solver.solve(roads.totalTravelTime(), roads.region()).value())
                .isCloseTo(498, within(1e-6));
    }

    /** One road costs 2 and the other 1 + x^p, so drivers stop at x = 1 and a planner at (p + 1) x^p = 1. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 1, 4, 16.83})
    void pigousTwoRoadsFollowTheirClosedForm(double power) {
        Roads roads = Roads.builder()
                .link(new Roads.Link("s", "t", 0, 1, 1, 0, 0))
                .link(new Roads.Link("s", "t", 1, 1, 1, power, 0))
                .trips("s", "t", 3)
                .build();
        assertThat(EXACT.solve(roads).flows().get(1)).isCloseTo(1, within(1e-9));
        assertThat(DIRECTED.solve(roads).flows().get(1)).isCloseTo(Math.pow(power + 1, -1 / power), within(1e-9));
    }

    @Test
    void awkwardNetworksReachTheGapThatJGraphTMeasures() {
        for (int seed = 0; seed < 150; seed++) {
            Town town = new Town(seed, 2 + seed % 90, seed % 7 * 8, 2 + seed % 9);
            Assignment found = (seed % 2 == 0 ? EXACT : DIRECTED).solve(town.roads());
            assertThat(found.gap()).as("seed %d", seed).isLessThanOrEqualTo(1e-12);
            assertSound(town, found);
        }
    }

    /** The last is too dense to be contracted whole. */
    @ParameterizedTest
    @CsvSource({"3,9", "40,0", "60,90", "400,500", "200,18000"})
    void theOracleFindsJGraphTsShortestPaths(int crossings, int chords) {
        Town town = new Town(1, crossings, chords, 6);
        Roads roads = town.roads();
        Random random = new Random(2);
        for (int most : new int[] {2, 1000}) {
            double[] costs =
                    random.ints(town.links.size(), 0, most).asDoubleStream().toArray();
            double[] direction = Arrays.stream(costs).map(cost -> -cost).toArray();
            List<Double> flows = Arrays.stream(
                            roads.region().bestVertex(direction).toArray())
                    .boxed()
                    .toList();
            assertThat(town.gap(flows, costs)).isZero();
            assertThat(town.imbalance(flows)).isZero();
        }
    }

    @Test
    void costsBetweenZonesAreThoseOfTheShortestPaths() {
        Town town = new Town(3, 30, 40, 8);
        Assignment found = DIRECTED.solve(town.roads());
        List<String> zones = found.roads().zones();
        List<List<Double>> rows = found.costsBetweenZones().toList();
        for (int origin = 0; origin < zones.size(); origin++) {
            var tree = town.tree(zones.get(origin), town.costs(found.flows(), false));
            assertThat(array(rows.get(origin)))
                    .containsExactly(zones.stream().mapToDouble(tree::getWeight).toArray(), within(1e-9));
        }
    }

    @Test
    void threadsChangeNoBit() {
        Roads roads = new Town(4, 500, 900, 40).roads();
        Assignment.Solver solver = Assignment.equilibrium().withIterationLimit(4);
        assertThat(solver.withThreads(3).solve(roads).flows())
                .isEqualTo(solver.solve(roads).flows());
    }

    @Test
    void aRunThatStopsShortReportsItsTrueGap() {
        Town town = new Town(5, 40, 40, 10);
        List<Double> gaps = new ArrayList<>();
        Assignment found = EXACT.withIterationLimit(1).withProgress(gaps::add).solve(town.roads());
        assertThat(found.gap()).isGreaterThan(1e-6);
        assertThat(gaps).hasSize(2).endsWith(found.gap());
        assertSound(town, found);
        assertThat(EXACT.withGap(0).solve(town.roads()).iterations()).isLessThan(200);
    }

    @Test
    void aStartMayDifferInAnyWay() {
        for (int seed = 0; seed < 20; seed++) {
            Town town = new Town(seed, 25, 40, 8);
            Assignment start = EXACT.solve(town.roads());
            assertThat(EXACT.solve(town.roads(), start).iterations()).isZero();
            town.links.subList(55, 60).clear();
            town.links.set(3, town.links.get(3).closed());
            Collections.shuffle(town.links, new Random(seed));
            town.trips.replaceAll((pair, count) -> (count + 3) % 9);
            assertSound(town, EXACT.solve(town.roads(), start));
            assertSound(town, EXACT.solve(town.roads(), EXACT.solve(new Town(seed + 1, 20, 30, 6).roads())));
        }
    }

    @Test
    void aStartSavesIterationsAndIsLeftAsItWas() throws IOException {
        Roads roads = new Town(6, 200, 300, 20).roads();
        Assignment start = Assignment.equilibrium().solve(roads);
        byte[] before = bytes(start);
        Roads busier = roads.withTripsTimes(1.001);
        assertThat(Assignment.equilibrium().solve(busier, start).iterations()).isLessThan(start.iterations() / 2);
        EXACT.solve(roads.withLink(0, roads.links().get(0).closed()), start);
        assertThat(bytes(start)).isEqualTo(before);
    }

    @Test
    void aSavedSolutionComesBackWhole() throws IOException {
        Assignment found = DIRECTED.solve(new Town(7, 20, 30, 6).roads());
        byte[] saved = bytes(found);
        Assignment loaded = Assignment.load(new ByteArrayInputStream(saved));
        assertThat(loaded.roads()).isEqualTo(found.roads());
        assertThat(loaded.flows()).isEqualTo(found.flows());
        assertThat(loaded.isEquilibrium()).isFalse();
        assertThat(bytes(loaded)).isEqualTo(saved);
        assertThatIOException().isThrownBy(() -> Traffic.load(new ByteArrayInputStream(saved)));
    }

    @Test
    void impossibleRoadsAreRefusedByName() {
        Roads.Builder oneWay = Roads.builder().link("a", "b", 1, 1).link("b", "c", 1, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> oneWay.trips("a", "x", 1))
                .withMessageContaining("'x' is unknown");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> oneWay.link("a", "b", 0, 1))
                .withMessageContaining("capacity from 'a' to 'b' is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> oneWay.link("a", "b", 1, -1))
                .withMessageContaining("negative");
        Roads blocked = oneWay.trips("a", "c", 1).noThroughTraffic("b").build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EXACT.solve(blocked))
                .withMessageContaining("from 'a' to 'c', but no path");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> oneWay.link("a", "c", 1e-29, 1).build())
                .withMessageContaining("capacity is too small");
    }

    /** The paths are simple, join their zones and add up to flows that carry the trips, at the gap that is stated. */
    private static void assertSound(Town town, Assignment found) {
        double[] summed = new double[town.links.size()];
        found.routes().forEach(route -> {
            String at = route.origin();
            Set<String> visited = new HashSet<>(Set.of(at));
            for (int link : route.links()) {
                assertThat(town.links.get(link).from()).isEqualTo(at);
                at = town.links.get(link).to();
                assertThat(visited.add(at)).isTrue();
                summed[link] += route.trips();
            }
            assertThat(at).isEqualTo(route.destination());
        });
        assertThat(array(found.flows())).containsExactly(summed, within(1e-9));
        assertThat(town.imbalance(found.flows())).isLessThan(1e-9);
        assertThat(town.gap(found.flows(), town.costs(found.flows(), !found.isEquilibrium())))
                .isCloseTo(found.gap(), within(1e-13));
    }

    private static byte[] bytes(Assignment found) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        found.save(out);
        return out.toByteArray();
    }

    private static double[] array(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
