package io.wolfpack.problem;

import static io.wolfpack.problem.Shoppers.round;
import static io.wolfpack.problem.Shoppers.saved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.learner.Algorithm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SlateStateTest {

    /** Variants: 0 plain, 1 a budget, 2 shown only, 3 fractional coverage with sampled gradients. */
    private static Slate slate(String learner, int variant) {
        Slate.Builder builder = Slate.pick(4)
                .learner(Algorithm.named(learner)
                        .withOracles(3)
                        .withHalfLife(0.3)
                        .withSampledGradient(variant == 3))
                .atMostPerGroup(2, variant == 0 ? Map.of() : Shoppers.each(i -> "grüppe " + i % 3))
                .shownOnly(variant == 2)
                .coverage(variant == 3)
                .fractional(variant == 3);
        return (variant == 1 ? builder.budget(9, Shoppers.each(i -> i % 5)) : builder).build();
    }

    private static Slate load(byte[] bytes) throws IOException {
        return Slate.load(new ByteArrayInputStream(bytes));
    }

    @ParameterizedTest
    @MethodSource("io.wolfpack.learner.Algorithm#names")
    void resumingAtRandomRoundsChangesNoDecision(String learner) throws IOException {
        for (int variant = 0; variant < 4; variant++) {
            Random stops = new Random(variant);
            Slate steady = slate(learner, variant);
            Slate resumed = slate(learner, variant);
            for (int t = 0; t < 70; t++) {
                SlateRulesTest.change(steady, new Random(t * 7919L));
                SlateRulesTest.change(resumed, new Random(t * 7919L));
                if (stops.nextInt(4) == 0) {
                    Slate copy = load(saved(resumed));
                    resumed = stops.nextBoolean() ? copy : resumed;
                }
                assertThat(resumed.weights()).containsExactlyEntriesOf(steady.weights());
                assertThat(resumed.observe(round(t))).isEqualTo(steady.observe(round(t)));
            }
            assertThat(saved(resumed)).isEqualTo(saved(steady));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "auto, 0, i0 i13 i2 i7",
        "auto, 1, i0 i13 i2 i7",
        "auto, 2, i0 i13 i7 i9",
        "meta-fw, 3, i0 i11 i13 i2 i4 i6 i7 i9",
        "projected, 2, i0 i17 i7 i9",
        "online-greedy, 0, i0 i13 i2 i7",
        "one-shot, 0, i0 i2 i3 i7"
    })
    void statesOfVersionOneStillLoad(String learner, int variant, String nextWhenSaved) throws IOException {
        Path fixture = Path.of("src/test/resources/io/wolfpack/problem/slate-" + learner + "-" + variant + "-v1.state");
        Slate fresh = slate(learner, variant);
        fresh.pin(List.of("i7"));
        fresh.retire(List.of("i1"));
        IntStream.range(0, 16).forEach(t -> fresh.observe(round(t)));
        Slate stored = load(Files.readAllBytes(fixture));
        assertThat(stored.rounds()).isEqualTo(16);
        assertThat(stored.learner()).isEqualTo(fresh.learner());
        assertThat(stored.items()).isEqualTo(fresh.items());
        assertThat(stored.groups()).isEqualTo(fresh.groups());
        assertThat(stored.costs()).isEqualTo(fresh.costs());
        assertThat(stored.weights()).containsOnlyKeys(nextWhenSaved.split(" "));
        stored.observe(round(16));
        assertThat(stored.decide()).contains("i7").doesNotContain("i1");
    }

    /** With other limits the stored set is of no help, so only what was learned can choose the items. */
    @Test
    void autoOfVersionOneKeepsWhatItsUsersTaughtIt() throws IOException {
        Slate stored =
                load(Files.readAllBytes(Path.of("src/test/resources/io/wolfpack/problem/slate-auto-0-v1.state")));
        Slate fresh = slate("auto", 0);
        fresh.pin(List.of("i7"));
        fresh.retire(List.of("i1"));
        IntStream.range(0, 16).forEach(t -> fresh.observe(round(t)));
        for (Slate slate : List.of(stored, fresh)) {
            slate.setPick(9);
            slate.observe(List.of(Map.of("i19", 0.01)));
        }
        assertThat(stored.decide()).hasSize(9).isEqualTo(fresh.decide());
    }

    @Test
    void damageIsNoticed() {
        Slate slate = slate("auto", 0);
        slate.observe(round(0));
        byte[] bytes = saved(slate);
        Random random = new Random(5);
        for (int trial = 0; trial < 200; trial++) {
            byte[] flipped = bytes.clone();
            flipped[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            assertThatIOException().isThrownBy(() -> load(flipped));
            assertThatIOException().isThrownBy(() -> load(Arrays.copyOf(bytes, random.nextInt(bytes.length))));
        }
        bytes[11] = Archive.VERSION + 1;
        assertThatIOException().isThrownBy(() -> load(bytes)).withMessageContaining("newer");
    }

    /** The checksum is made good again, so that the damage reaches the parser. */
    @Test
    void fuzzedContentGivesOnlyOurOwnErrors() throws IOException {
        Random random = new Random(6);
        int refused = 0;
        for (String learner : Algorithm.names()) {
            Slate slate = slate(learner, random.nextInt(4));
            slate.observe(round(0));
            byte[] content = StateFile.read(new ByteArrayInputStream(saved(slate)))
                    .learners()
                    .get(0);
            for (int trial = 0; trial < 400; trial++) {
                byte[] fuzzed = content.clone();
                fuzzed[random.nextInt(fuzzed.length)] = (byte) random.nextInt();
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                new StateFile(Archive.VERSION, "slate", List.of(fuzzed), new byte[0]).write(out);
                try {
                    load(out.toByteArray());
                } catch (IOException e) {
                    assertThat(e).hasMessageStartingWith("the state cannot be loaded: ");
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(500);
    }
}
