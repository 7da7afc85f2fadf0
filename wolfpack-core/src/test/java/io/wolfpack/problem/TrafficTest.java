package io.wolfpack.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.learner.Algorithm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TrafficTest {
    private static final Path FIXTURES = Path.of("src/test/resources/io/wolfpack/problem");
    private static final int FIRST_VERSION = 2;
    private static final Set<String> UNFIT = Set.of("projected", "online-greedy", "popular");

    /** Each of two roads costs 1 + x / factor, and they share 3 trips. */
    private static final Roads TWINS = Roads.builder()
            .link(new Roads.Link("s", "t", 1, 1, 1, 1, 0))
            .link(new Roads.Link("s", "t", 1, 1, 1, 1, 0))
            .trips("s", "t", 3)
            .build();

    static Stream<String> learners() {
        return Algorithm.names().stream().filter(name -> !UNFIT.contains(name));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void everyLearnerCarriesTheTripsAndResumesExactly(String name) throws IOException {
        Town town = new Town(1, 12, 16, 5);
        Traffic traffic = Traffic.on(town.roads(), Algorithm.named(name).withOracles(4));
        Traffic resumed = reloaded(traffic);
        Random random = new Random(1);
        for (int day = 0; day < 8; day++) {
            assertThat(traffic.decide()).allMatch(flow -> flow >= 0).isEqualTo(resumed.decide());
            assertThat(town.imbalance(traffic.decide())).isLessThan(1e-3);
            double[] factors = random.doubles(town.links.size(), 0.5, 1.2).toArray();
            assertThat(resumed.observe(factors)).isEqualTo(traffic.observe(factors));
            resumed = reloaded(resumed);
        }
    }

    @ParameterizedTest
    @MethodSource("learners")
    void everyLearnerLeavesARoadThatWorksHaveNarrowed(String name) {
        Traffic traffic = Traffic.on(TWINS, Algorithm.named(name));
        double late = 0;
        for (int day = 0; day < 400; day++) {
            double paid = traffic.observe(new double[] {0.25, 1});
            late += day < 300 ? 0 : paid / 100;
        }
        // The best plan pays 10.2, the free road alone 12, and an even split 14.25.
        assertThat(late).isBetween(10.2 - 1e-6, 11.5);
    }

    @Test
    void autoFollowsWorksThatMove() {
        Traffic traffic = Traffic.on(TWINS, Algorithm.auto());
        for (int day = 0; day < 115; day++) {
            traffic.observe(day < 100 ? new double[] {0.25, 1} : new double[] {1, 0.25});
        }
        assertThat(traffic.observe(new double[] {1, 0.25})).isCloseTo(10.2, within(0.05));
    }

    @Test
    void hindsightFollowsItsClosedForm() {
        Traffic traffic = Traffic.on(TWINS, Algorithm.auto());
        assertThat(traffic.observe(new double[] {0.5, 1})).isCloseTo(3 + 3 * 1.5 * 1.5, within(1e-6));
        // The mean of 1 / factor is 3 on one road and 1 on the other, so the trips split 1 to 3.
        Hindsight<List<Double>> best = traffic.hindsight(List.of(new double[] {0.5, 1}, new double[] {0.25, 1}));
        assertThat(best.decision().get(0)).isCloseTo(0.75, within(1e-8));
        assertThat(best.total()).isCloseTo(2 * (3 + 3 * 0.75 * 0.75 + 2.25 * 2.25), within(1e-8));
    }

    @Test
    void aBadDayIsRefusedAndChangesNothing() throws IOException {
        Traffic traffic = Traffic.on(TWINS, Algorithm.auto());
        byte[] before = bytes(traffic);
        for (double[] day : new double[][] {{1}, {0, 1}, {1, Double.NaN}, {1, -1}, {1e-200, 1}}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> traffic.observe(day))
                    .withMessageContaining("round 1");
        }
        assertThat(bytes(traffic)).isEqualTo(before);
        for (String name : UNFIT) {
            assertThatIllegalArgumentException().isThrownBy(() -> Traffic.on(TWINS, Algorithm.named(name)));
        }
    }

    /** With -Dwolfpack.rewriteFixtures, this writes the fixtures of the present version, and of no other. */
    @Test
    void eachVersionOfAStateAndOfASolutionOpens() throws IOException {
        double[] works = {0.25, 1};
        if (Boolean.getBoolean("wolfpack.rewriteFixtures")) {
            Traffic traffic = Traffic.on(TWINS, Algorithm.auto().withOracles(2));
            Stream.of(works, works, works).forEach(traffic::observe);
            Files.write(fixture("traffic", SavedState.formatVersion()), bytes(traffic));
            try (OutputStream out = Files.newOutputStream(fixture("assignment", SavedState.formatVersion()))) {
                Assignment.equilibrium()
                        .withGap(1e-12)
                        .solve(AssignmentTest.braess())
                        .save(out);
            }
        }
        for (int version = FIRST_VERSION; version <= SavedState.formatVersion(); version++) {
            try (InputStream state = Files.newInputStream(fixture("traffic", version));
                    InputStream solution = Files.newInputStream(fixture("assignment", version))) {
                Traffic traffic = Traffic.load(state);
                assertThat(traffic.rounds()).isEqualTo(3);
                assertThat(traffic.roads()).isEqualTo(TWINS);
                assertThat(traffic.observe(works)).isCloseTo(10.2, within(1e-3));
                assertThat(Assignment.load(solution).totalTravelTime()).isCloseTo(552, within(1e-7));
            }
        }
    }

    private static Path fixture(String name, int version) {
        return FIXTURES.resolve(name + "-v" + version + ".state");
    }

    private static Traffic reloaded(Traffic traffic) throws IOException {
        return Traffic.load(new ByteArrayInputStream(bytes(traffic)));
    }

    private static byte[] bytes(Traffic traffic) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        traffic.save(out);
        return out.toByteArray();
    }
}
