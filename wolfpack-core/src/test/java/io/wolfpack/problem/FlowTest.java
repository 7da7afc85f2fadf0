package io.wolfpack.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.learner.Algorithm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowTest {
    private static final double[] COSTS = {1, 2, 6, 5, 1};

    private final Random random = new Random(3);

    static List<String> learners() {
        return Algorithm.names().stream()
                .filter(name -> !List.of("online-greedy", "popular").contains(name))
                .toList();
    }

    /** At {@link #COSTS} the two ways cost 3 x^2 and 6 (3 - x)^2, so the best split is 2 and 1, for 18. */
    private static Flow.Builder commute(String learner) {
        return Flow.builder()
                .arc("home", "Brücke", 1e30)
                .arc("Brücke", "work", 2.5)
                .arc("home", "work", 3)
                .arc("work", "home", 1e30)
                .arc("work", "work", 1)
                .route("home", "work", 3)
                .learner(Algorithm.named(learner).withOracles(16));
    }

    @Test
    void hindsightMatchesTheClosedForm() {
        Hindsight<List<Double>> best = commute("leader").build().hindsight(List.of(COSTS, COSTS));
        assertThat(best.total()).isCloseTo(36, within(1e-7));
        assertThat(best.decision().get(0)).isCloseTo(2, within(1e-4));
    }

    @Test
    void aLinearCostFillsCyclesThatPay() {
        Flow flow = commute("leader").power(1).build();
        assertThat(flow.hindsight(List.of(new double[] {1, 2, 6, -4, -1})).decision())
                .containsExactly(2.5, 2.5, 0.5, 0.0, 1.0);
        assertThat(flow.hindsight(List.of(new double[] {1, 2, 6, -7, 1})).decision())
                .containsExactly(2.5, 2.5, 3.0, 2.5, 0.0);
    }

    @ParameterizedTest
    @MethodSource("learners")
    void everyLearnerResumesExactly(String learner) throws IOException {
        Flow flow = commute(learner).build();
        Flow resumed = commute(learner).build();
        for (int round = 0; round < 300; round++) {
            resumed = random.nextInt(20) == 0 ? load(save(resumed)) : resumed;
            double[] costs = Arrays.stream(COSTS)
                    .map(c -> c * random.nextDouble(0.9, 1.1))
                    .toArray();
            assertThat(resumed.decide()).isEqualTo(flow.decide());
            assertThat(resumed.observe(costs)).isEqualTo(flow.observe(costs));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "leader", "projected", "one-shot"})
    void learnersFindTheBestSplit(String learner) {
        Flow flow = commute(learner).build();
        for (int round = 0; round < 300; round++) {
            flow.observe(COSTS);
        }
        assertThat(flow.observe(COSTS)).isBetween(18 - 1e-9, 18.2);
    }

    @Test
    void aBadRoundChangesNothing() throws IOException {
        Flow flow = commute("leader").build();
        flow.observe(COSTS);
        byte[] before = save(flow);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flow.observe(new double[] {1, Double.NaN, 1, 1, 1}))
                .withMessageContaining("round 2: the cost of arc 2, Brücke -> work, is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flow.observe(new double[] {1, -1, 1, 1, 1}))
                .withMessageContaining("a negative cost needs a power of 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> flow.observe(new double[4]))
                .withMessageContaining("4 costs for 5 arcs");
        assertThat(save(flow)).isEqualTo(before);
    }

    @Test
    void anImpossibleNetworkIsExplained() {
        assertRefused(commute("leader").route("home", "work", 3), "maximum flow from 'home' to 'work', which is 5.5");
        assertRefused(commute("leader").route("home", "work", 1e25), "which is 5.5");
        assertRefused(
                commute("leader").arc("isle", "home", 1).route("home", "isle", 1), "sink 'isle' cannot be reached");
        assertRefused(commute("leader").route("home", "moon", 1), "sink 'moon' is on no arc");
        assertRefused(commute("leader").supply("home", 1), "supplies add up to 4 but the demands to 3");
        assertRefused(commute("leader").arc(new Flow.Arc("work", "end", 0.5, 1)), "falls short by 0.5");
    }

    @Test
    void aDemandThatEqualsTheMaximumFlowUpToRoundingIsMet() {
        Flow flow = Flow.builder()
                .arc("a", "b", 0.7)
                .arc("a", "b", 0.1)
                .route("a", "b", 0.8)
                .learner(Algorithm.named("projected"))
                .build();
        flow.observe(new double[] {1, 2});
        assertThat(flow.observe(new double[] {1, 2})).isCloseTo(0.51, within(1e-11));
    }

    @Test
    void theKarateOptimumIsThePublishedOne() throws IOException {
        Path edges = Path.of(System.getProperty("wolfpack.data", ""), "karate", "karate-edges.csv");
        assumeTrue(Files.exists(edges));
        Flow.Builder karate = Flow.builder().route("0", "33", 3).learner(Algorithm.named("leader"));
        Files.readAllLines(edges).stream().skip(1).map(line -> line.split(",")).forEach(e -> karate.arc(e[0], e[1], 1));
        double[] costs = new double[78];
        Arrays.fill(costs, 110);
        assertThat(karate.build().hindsight(List.of(costs)).total()).isCloseTo(305.286344, within(1e-6));
        assertRefused(karate.route("0", "33", 4), "which is 6");
    }

    @Test
    void fuzzedStateGivesOnlyClearErrors() throws IOException {
        int refused = 0;
        for (String learner : learners()) {
            Flow flow = commute(learner).build();
            flow.observe(COSTS);
            byte[] body = StateFile.read(new ByteArrayInputStream(save(flow)))
                    .learners()
                    .get(0);
            for (int trial = 0; trial < 150; trial++) {
                byte[] damaged = body.clone();
                damaged[random.nextInt(body.length)] ^= (byte) (1 << random.nextInt(8));
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                new StateFile(Archive.VERSION, "flow", List.of(damaged), new byte[0]).write(out);
                try {
                    Flow loaded = load(out.toByteArray());
                    assertThat(loaded.decide()).hasSize(COSTS.length);
                    loaded.observe(COSTS);
                } catch (IOException | IllegalArgumentException clear) {
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void aStateOfVersionOneStillLoads() throws IOException {
        Path fixture = Path.of("src/test/resources/io/wolfpack/problem/flow-v1.state");
        try (InputStream in = Files.newInputStream(fixture)) {
            Flow flow = Flow.load(in);
            assertThat(flow.rounds()).isEqualTo(200);
            assertThat(flow.arcs().get(1)).isEqualTo(new Flow.Arc("Brücke", "work", 0, 2.5));
            assertThat(flow.observe(COSTS)).isCloseTo(18, within(0.5));
        }
    }

    private static void assertRefused(Flow.Builder builder, String cause) {
        assertThatIllegalArgumentException().isThrownBy(builder::build).withMessageContaining(cause);
    }

    private static byte[] save(Flow flow) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        flow.save(out);
        return out.toByteArray();
    }

    private static Flow load(byte[] bytes) throws IOException {
        return Flow.load(new ByteArrayInputStream(bytes));
    }
}
