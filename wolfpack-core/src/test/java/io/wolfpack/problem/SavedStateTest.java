package io.wolfpack.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SavedStateTest {
    private static final Path FIXTURES = Path.of("src/test/resources/io/wolfpack/problem");

    static List<String> fixtures() throws IOException {
        try (Stream<Path> files = Files.list(FIXTURES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith("-v1.state"))
                    .sorted()
                    .toList();
        }
    }

    /** With -Dwolfpack.rewriteFixtures, this writes the fixtures of the present version, and of no other. */
    @ParameterizedTest
    @MethodSource("fixtures")
    void eachVersionOfAStateOpensAndDecidesAlike(String name) throws IOException {
        Problem<?, ?> first = load(FIXTURES.resolve(name));
        Path latest = FIXTURES.resolve(name.replace("-v1", "-v" + SavedState.formatVersion()));
        if (Boolean.getBoolean("wolfpack.rewriteFixtures")) {
            Files.write(latest, bytes(first));
        }
        for (int version = 2; version <= SavedState.formatVersion(); version++) {
            Problem<?, ?> later = load(FIXTURES.resolve(name.replace("-v1", "-v" + version)));
            assertThat(later.rounds()).isPositive().isEqualTo(first.rounds());
            assertThat(later.learner()).isEqualTo(first.learner());
            assertThat(later.decide()).hasToString(first.decide().toString());
        }
        assertThat(bytes(load(latest))).as("nothing is lost").isEqualTo(Files.readAllBytes(latest));
    }

    @Test
    void severalProblemsAndTheirNotesShareAFile() throws IOException {
        Map<String, Map<String, String>> notes = Map.of("shop", Map.of("name", "Café", "", "x"), "empty", Map.of());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SavedState.of(List.of(Slate.pick(3).build(), Slate.pick(5).build()), notes)
                .write(out);
        SavedState state = SavedState.read(new ByteArrayInputStream(out.toByteArray()));
        assertThat(state.notes()).isEqualTo(notes);
        assertThat(state.size()).isEqualTo(2);
        assertThat(Slate.load(state.open(1)).pick()).hasValue(5);
        assertThat(Slate.load(new ByteArrayInputStream(out.toByteArray())).pick())
                .hasValue(3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SavedState.of(
                        List.of(Slate.pick(3).build(), Completion.builder().build()), notes))
                .withMessageContaining("one type");
    }

    private static Problem<?, ?> load(Path file) throws IOException {
        SavedState state = SavedState.read(new ByteArrayInputStream(Files.readAllBytes(file)));
        return switch (state.problem()) {
            case "slate" -> Slate.load(state.open(0));
            case "flow" -> Flow.load(state.open(0));
            case "portfolio" -> Portfolio.load(state.open(0));
            default -> Completion.load(state.open(0));
        };
    }

    private static byte[] bytes(Problem<?, ?> problem) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        problem.save(out);
        return out.toByteArray();
    }
}
