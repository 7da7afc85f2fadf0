package io.wolfpack.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wolfpack.internal.Noise;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.learner.Algorithm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CompletionTest {
    private static final int SIDE = 16;
    private static final double RADIUS = 25;

    static Stream<String> learners() {
        return Algorithm.names().stream()
                .filter(name -> !List.of("online-greedy", "popular").contains(name));
    }

    @ParameterizedTest
    @MethodSource("learners")
    void aLearnerStaysInTheBallReportsItsErrorAndLearns(String name) {
        Completion problem = builder(name).radius(RADIUS).build();
        double late = 0;
        double ofZero = 0;
        for (int t = 0; t < 150; t++) {
            Ratings round = round(t);
            CompletedMatrix played = problem.decide();
            double error = problem.observe(round);
            assertThat(error).isCloseTo(played.squaredError(round), withinPercentage(1e-7));
            assertThat(Arrays.stream(played.singularValues()).sum()).isLessThan(RADIUS * (1 + 1e-9));
            late += t < 100 ? 0 : error;
            ofZero += t < 100 ? 0 : Completion.builder().build().observe(round);
        }
        // One noisy gradient a step is what variance reduction is there to mend.
        assertThat(late).isLessThan((name.equals("one-shot-no-vr") ? 0.8 : 0.5) * ofZero);
    }

    @ParameterizedTest
    @MethodSource("learners")
    void stoppingAtAnyRoundChangesNoDecision(String name) throws IOException {
        for (Completion.Builder builder : List.of(builder(name), builder(name).radius(RADIUS))) {
            Completion steady = builder.build();
            Completion stopped = builder.build();
            for (int t = 0; t < 25; t++) {
                Ratings round = t % 7 == 0 ? Ratings.builder().build() : round(t);
                stopped = load(save(stopped));
                stopped.decide();
                assertThat(stopped.observe(round)).isEqualTo(steady.observe(round));
            }
            assertThat(save(stopped)).isEqualTo(save(steady));
        }
    }

    @Test
    void autoFindsALowRankMatrixAndItsRadiusInAnyUnit() {
        double norm = Arrays.stream(builder("leader")
                        .radius(1000)
                        .build()
                        .hindsight(rounds(60, x -> x))
                        .decision()
                        .singularValues())
                .sum();
        for (double unit : new double[] {1e-9, 1, 1e25}) {
            Completion problem = Completion.builder().build();
            List<Ratings> rounds = rounds(60, x -> unit * (x + 100));
            rounds.subList(0, 59).forEach(problem::observe);
            CompletedMatrix played = problem.decide();
            double error = problem.observe(rounds.get(59));
            assertThat(error).isCloseTo(played.squaredError(rounds.get(59)), within(1e-9 * unit * unit));
            assertThat(error / (unit * unit)).isLessThan(0.01);
            assertThat(problem.radius() / unit).isCloseTo(norm, withinPercentage(15));
        }
    }

    @Test
    void unseenUsersAndItemsGetTheMeansThatAreKnown() {
        Ratings.Builder ratings = Ratings.builder();
        for (int user = 0; user < 20; user++) {
            for (int item = 0; item < 20; item++) {
                ratings.add("u" + user, "i" + item, 3 + (user % 2 - 0.5) + 2 * (item % 2 - 0.5));
            }
        }
        Completion problem = Completion.builder().build();
        problem.observe(ratings.build());
        assertThat(problem.predict("new", "i1")).isCloseTo(4, within(0.01));
        assertThat(problem.predict("u0", "new")).isCloseTo(2.5, within(0.01));
        assertThat(problem.predict("new", "new")).isCloseTo(3, within(0.01));
    }

    @Test
    void equalValuesArePredictedAndDoNotStopLaterLearning() {
        for (double value : new double[] {0, 1}) {
            Completion problem = Completion.builder().build();
            rounds(5, x -> value).forEach(problem::observe);
            assertThat(problem.predict("u1", "new")).isEqualTo(value);
            rounds(100, x -> x).forEach(problem::observe);
            assertThat(problem.observe(round(100))).isLessThan(1);
        }
    }

    @Test
    void autoFollowsAnAbruptChangeOfTaste() {
        for (Completion.Builder builder :
                List.of(builder("auto"), builder("auto").radius(40))) {
            Completion problem = builder.build();
            rounds(100, x -> x).forEach(problem::observe);
            rounds(60, x -> -x).forEach(problem::observe);
            assertThat(problem.following().orElseThrow()).contains("half-life of 8");
            assertThat(problem.decide().squaredError(round(200, x -> -x)))
                    .isLessThan(0.05 * problem.decide().squaredError(round(200)));
        }
    }

    @Test
    void valuesThatPunishFollowingTheLeaderCostLittleMoreThanTheBestFixedMatrix() {
        for (Completion.Builder builder :
                List.of(builder("auto"), builder("auto").radius(1))) {
            Completion problem = builder.build();
            List<Ratings> rounds = new ArrayList<>();
            double total = 0;
            for (int t = 0; t < 900; t++) {
                rounds.add(Ratings.builder()
                        .add("u", "i", problem.predict("u", "i") > 0 ? -1 : 1)
                        .build());
                total += problem.observe(rounds.get(t));
            }
            assertThat(total - problem.hindsight(rounds).total()).isLessThan(2 * Math.sqrt(900));
        }
    }

    /** With every entry seen once, the best matrix lowers the singular values 5, 3, 1 until they sum to the radius. */
    @Test
    void hindsightFindsTheKnownOptimum() {
        double[][] matrix = {{3, 4, 0}, {-2.4, 1.8, 0}, {0, 0, 1}};
        Ratings.Builder all = Ratings.builder();
        IntStream.range(0, 9).forEach(e -> all.add("u" + e / 3, "i" + e % 3, matrix[e / 3][e % 3]));
        Hindsight<CompletedMatrix> best = Completion.builder().radius(4).build().hindsight(List.of(all.build()));
        assertThat(best.total()).isCloseTo(2 * 2 + 2 * 2 + 1, within(1e-4));
        assertThat(best.decision().singularValues()).containsExactly(new double[] {3, 1}, within(1e-2));
    }

    @Test
    void aRepeatedPairCountsTwice() {
        Ratings twice = Ratings.builder().add("u", "i", 1).add("u", "i", 3).build();
        Completion problem = builder("leader").radius(10).build();
        assertThat(problem.observe(twice)).isEqualTo(10);
        assertThat(problem.observe(twice)).isCloseTo(2, within(1e-9));
    }

    @Test
    void aRefusedRoundChangesNothing() throws IOException {
        Completion problem = builder("projected").build();
        problem.observe(round(0));
        byte[] before = save(problem);
        Ratings.Builder large = Ratings.builder();
        IntStream.range(0, 600).forEach(e -> large.add("new" + e, "new" + e, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.observe(large.build()))
                .withMessageContaining("does not project");
        assertThat(save(problem)).isEqualTo(before);
    }

    @Test
    void badInputIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Ratings.builder().add("ann", "Up", Double.NaN))
                .withMessageContainingAll("ann", "Up", "NaN");
        assertThatIllegalArgumentException().isThrownBy(() -> Ratings.builder().add("\ud800", "Up", 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Completion.builder().radius(-1))
                .withMessageContaining("radius");
        assertThatIllegalArgumentException().isThrownBy(() -> builder("popular").build());
    }

    @Test
    void damagedBytesUnderAValidChecksumAreRefusedOrUsable() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (Completion.Builder builder :
                List.of(builder("auto"), builder("auto").radius(9), builder("one-shot"))) {
            Completion problem = builder.build();
            rounds(3, x -> x).forEach(problem::observe);
            StateFile file = StateFile.read(new ByteArrayInputStream(save(problem)));
            for (int trial = 0; trial < 200; trial++) {
                byte[] bytes = file.learners().get(0).clone();
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                new StateFile(Archive.VERSION, file.problem(), List.of(bytes), file.notes()).write(out);
                try {
                    assertThat(load(out.toByteArray()).observe(round(3))).isFinite();
                } catch (IOException | IllegalArgumentException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void statesOfVersionOneStillLoad() throws IOException {
        for (String name : List.of("means", "ball")) {
            Completion fresh = (name.equals("ball") ? builder("auto").radius(RADIUS) : builder("auto")).build();
            rounds(12, x -> x).forEach(fresh::observe);
            String resource = "complete-" + name + "-v1.state";
            try (InputStream in = CompletionTest.class.getResourceAsStream(resource)) {
                Completion loaded = Completion.load(in);
                assertThat(loaded.rounds()).isEqualTo(12);
                assertThat(loaded.givenRadius()).isEqualTo(fresh.givenRadius());
                assertThat(loaded.observe(round(12)))
                        .isLessThan(0.3 * Completion.builder().build().observe(round(12)));
            }
        }
    }

    private static Completion.Builder builder(String learner) {
        return Completion.builder().learner(Algorithm.named(learner).withOracles(16));
    }

    private static List<Ratings> rounds(int count, DoubleUnaryOperator change) {
        return IntStream.range(0, count).mapToObj(t -> round(t, change)).toList();
    }

    private static Ratings round(int t) {
        return round(t, x -> x);
    }

    /** Forty random entries of a fixed matrix of rank 2. */
    private static Ratings round(int t, DoubleUnaryOperator change) {
        Ratings.Builder round = Ratings.builder();
        for (int e = 40 * t; e < 40 * t + 40; e++) {
            int i = (int) (SIDE * Noise.uniform(1, e));
            int j = (int) (SIDE * Noise.uniform(2, e));
            double value = Noise.gaussian(3, i) * Noise.gaussian(4, j) + Noise.gaussian(5, i) * Noise.gaussian(6, j);
            round.add("u" + i, "i" + j, change.applyAsDouble(value));
        }
        return round.build();
    }

    private static byte[] save(Completion problem) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        problem.save(out);
        return out.toByteArray();
    }

    private static Completion load(byte[] bytes) throws IOException {
        return Completion.load(new ByteArrayInputStream(bytes));
    }
}
