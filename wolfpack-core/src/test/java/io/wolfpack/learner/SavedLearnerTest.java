package io.wolfpack.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedLearnerTest {
    private static final Region SIMPLEX = Regions.probabilitySimplex(4);
    private static final Kind COST = Kind.CONVEX_COST;

    @ParameterizedTest
    @ValueSource(strings = {"auto", "meta-fw", "lazy-gradient", "one-shot", "regularized-fw"})
    void resumingChangesNoDecisionOnOwnObjectives(String name) throws IOException {
        Algorithm algorithm = Algorithm.named(name).withOracles(4).withSeed(3);
        for (Region region : List.of(
                Regions.nuclearBall(2, 2, 1),
                Regions.birkhoff(2),
                Regions.spectrahedron(2, 1),
                Regions.product(Regions.l2Ball(2, 1), Regions.nuclearBall(1, 2, 1)))) {
            assertResumes(() -> algorithm.start(region, COST), region, COST);
        }
        for (Region region : List.of(Regions.pick(4, 2), Regions.independentSets(4, items -> items.length < 3))) {
            assertResumes(() -> algorithm.start(region, Kind.MONOTONE_REWARD), region, Kind.MONOTONE_REWARD);
        }
        Region box = Regions.box(4, -1, 5);
        assertResumes(() -> algorithm.start(box, Kind.NON_MONOTONE_REWARD), box, Kind.NON_MONOTONE_REWARD);
    }

    @Test
    void soDoARaceAndAStart() throws IOException {
        assertResumes(SavedLearnerTest::race, SIMPLEX, COST);
    }

    /** With -Dwolfpack.rewriteFixtures, this writes the fixture. */
    @Test
    void theFixtureOpens() throws IOException {
        Path fixture = Path.of(
                System.getProperty("wolfpack.root"),
                "wolfpack-core/src/test/resources/io/wolfpack/learner/race-v2.state");
        Learner fresh = race();
        IntStream.range(0, 200).forEach(t -> fresh.observe(round(COST, t)));
        if (Boolean.getBoolean("wolfpack.rewriteFixtures")) {
            Files.write(fixture, saved(fresh));
        }
        Learner stored = load(Files.readAllBytes(fixture), SIMPLEX);
        stored.observe(round(COST, 200));
        // The mean target is (0, 0.1, 0.2, 0.3) + 0.1, which lies on the simplex.
        IntStream.range(0, 4)
                .forEach(i -> assertThat(stored.decide().get(i)).isBetween(0.1 * i + 0.05, 0.1 * i + 0.15));
    }

    @Test
    void codeOfTheUsersIsRefusedAndNothingIsWritten() throws IOException {
        Learner leader = Algorithm.named("leader").start(SIMPLEX, COST);
        leader.observe(Objectives.logisticLoss(new double[][] {{1, 2, 3, 4}}, new double[] {1}));
        assertThat(load(saved(leader), SIMPLEX).decide().toArray())
                .isEqualTo(leader.decide().toArray());
        leader.observe(round(COST, 0));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThatIOException().isThrownBy(() -> SavedLearner.save(leader, out)).withMessageContaining("not built in");
        assertThat(out.size()).isZero();
    }

    @Test
    void anotherRegionAndDamageAreRefused() throws IOException {
        byte[] state = saved(Algorithm.named("lazy-gradient").start(SIMPLEX, COST));
        assertThatIOException()
                .isThrownBy(() -> load(state, Regions.probabilitySimplex(5)))
                .withMessageContaining("4 coordinates, not 5");
        assertThatIOException()
                .isThrownBy(() -> load(state, Regions.l1Ball(4, 1)))
                .withMessageContaining("another shape");
        assertThatIOException().isThrownBy(() -> load(Arrays.copyOf(state, state.length - 1), SIMPLEX));
    }

    private static Learner race() {
        return Race.on(SIMPLEX, COST)
                .add("meta", Algorithm.named("meta-fw").withOracles(2))
                .add("auto", Algorithm.auto().startFrom(SIMPLEX, COST, Decision.of(0.4, 0.3, 0.2, 0.1)))
                .start();
    }

    private static void assertResumes(Supplier<Learner> start, Region region, Kind kind) throws IOException {
        Learner steady = start.get();
        Learner stopped = start.get();
        for (int t = 0; t < 40; t++) {
            stopped = t % 6 == 0 ? load(saved(stopped), region) : stopped;
            assertThat(stopped.decide().toArray())
                    .as("round %d on %s", t, region)
                    .isEqualTo(steady.decide().toArray());
            assertThat(stopped.following()).isEqualTo(steady.following());
            steady.observe(round(kind, t));
            stopped.observe(round(kind, t));
        }
    }

    /** A cost is the squared distance to a target, and a reward rises all the way to 1. */
    private static Objective round(Kind kind, int t) {
        double[] target = new double[4];
        Arrays.setAll(target, i -> 0.1 * i + 0.2 * Noise.uniform(t, i) + (kind == COST ? 0 : 1));
        return Objectives.of(
                kind,
                x -> IntStream.range(0, 4)
                        .mapToDouble(i -> -kind.sign() * Math.pow(x[i] - target[i], 2))
                        .sum(),
                (x, gradient) -> Arrays.setAll(gradient, i -> -kind.sign() * 2 * (x[i] - target[i])));
    }

    private static byte[] saved(Learner learner) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SavedLearner.save(learner, out);
        return out.toByteArray();
    }

    private static Learner load(byte[] state, Region region) throws IOException {
        return SavedLearner.load(new ByteArrayInputStream(state), region);
    }
}
