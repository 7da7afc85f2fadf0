package io.wolfpack.app.cli;

import static io.wolfpack.app.cli.Cli.refusal;
import static io.wolfpack.app.cli.Cli.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.input.StateLock;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.SavedState;
import io.wolfpack.problem.Slate;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StateTest {
    @TempDir
    Path folder;

    private Path state;
    private byte[] before;

    @BeforeEach
    void learnTenDays() throws IOException {
        state = folder.resolve("shop.state");
        succeed("slate", Shop.days(folder, 1, 10), "--every", "1d", "--pick", 3, "--value", "rating", "--state", state);
        before = Files.readAllBytes(state);
    }

    /** The release saved two learners after two days, with its columns named and 'bun' pinned. */
    @Test
    void aNightlyStateOfVersionOneKeepsItsLearnersColumnsAndClosedDays() throws IOException {
        Path old =
                Files.copy(Path.of("src/test/resources/io/wolfpack/app/cli/nightly-v1.state"), folder.resolve("old"));
        for (int day = 3; day <= 4; day++) {
            Path night = Files.writeString(folder.resolve("night.csv"), "when,who,what\n2026-01-0" + day + ",a,tea\n");
            assertThat(Cli.decisions(folder, "slate", night, "--state", old, "--every", "1440m"))
                    .hasSize(2)
                    .allMatch(line -> line.contains("bun") && line.contains("tea"));
        }
        SavedState saved = SavedState.read(new ByteArrayInputStream(Files.readAllBytes(old)));
        assertThat(Slate.load(saved.open(1)).rounds()).isEqualTo(4);
        assertThat(saved.notes().get("learned")).hasSize(3);
    }

    static List<String> learners() {
        List<String> all = new ArrayList<>(Algorithm.names());
        all.add("popular,auto,meta-fw");
        return all;
    }

    @ParameterizedTest
    @MethodSource("learners")
    void resumingAtRandomRoundsChangesNoDecision(String learner) throws IOException {
        Random random = new Random(learner.hashCode());
        List<Object> flags = List.of("--every", "1d", "--pick", 3, "--seed", 5, "--shift", 1, "--learner", learner);
        Path parts = folder.resolve("parts.state");
        List<String> resumed = new ArrayList<>();
        for (int from = 1; from <= 30; ) {
            int to = Math.min(30, from + random.nextInt(12));
            resumed.addAll(Cli.decisions(
                    folder, "slate", Shop.days(folder, from, to), "--state", parts, from == 1 ? flags : List.of()));
            from = to + 1;
        }
        assertThat(resumed).isEqualTo(Cli.decisions(folder, "slate", Shop.days(folder, 1, 30), flags));
    }

    @ParameterizedTest
    @CsvSource({
        "--seed,9",
        "--learner,popular",
        "--objective,coverage",
        "--every,2d",
        "--batch,5",
        "--shift,1",
        "--value,user",
        "--half-life,3",
        "--budget,4",
        "--feedback,shown",
        "--gradient,sampled"
    })
    void aContradictingFlagIsRefusedByName(String flag, String value) throws IOException {
        assertThat(refusal("slate", Shop.days(folder, 11, 12), "--state", state, flag, value))
                .contains(flag + " " + value + " contradicts", "shop.state");
        assertThat(state).hasBinaryContent(before);
    }

    @Test
    void theSameFlagsMayBeRepeatedAndAFilesFormatSettled() throws IOException {
        List<Object> flags = List.of("--every", "24h", "--pick", 3, "--learner", "auto", "--shift", "0.0");
        Cli done = succeed(
                "slate",
                Shop.days(folder, 11, 12),
                "--state",
                state,
                flags,
                "--decimal",
                "point",
                "--item",
                2,
                "--json");
        assertThat(done.number("/rounds")).isEqualTo(2);
        assertThat(done.number("/roundsSoFar")).isEqualTo(12);
    }

    @Test
    void aFileIsKnownByItsContentAndLearnedAgainOnlyByForce() throws IOException {
        Path copy = Files.copy(Shop.days(folder, 1, 10), folder.resolve("renamed.csv"));
        Cli again = succeed("slate", copy, "--state", state, "--json");
        assertThat(again.err()).contains("renamed.csv", "learned already", "days-1-10.csv", "--force");
        assertThat(again.next()).hasSize(3);
        assertThat(state).hasBinaryContent(before);
        assertThat(succeed("slate", copy, "--state", state, "--force", "--json").number("/roundsSoFar"))
                .isEqualTo(20);
    }

    @Test
    void rowsOfAClosedPeriodAreRefusedOrSkipped() throws IOException {
        Path overlapping = Shop.days(folder, 10, 12);
        assertThat(refusal("slate", overlapping, "--state", state)).contains("line 2", "2026-03-10", "closed");
        assertThat(state).hasBinaryContent(before);
        Cli skipping = succeed("slate", overlapping, "--state", state, "--skip-bad-rows", "--json");
        assertThat(skipping.number("/roundsSoFar")).isEqualTo(12);
        assertThat(skipping.err()).contains("Skipped 12 bad rows", "2026-03-12, was learned as it stands");
        succeed("slate", Shop.days(folder, 12, 13), "--state", state);
        refusal("slate", Shop.days(folder, 13, 14), "--state", state, "--no-skip-bad-rows");
    }

    @Test
    void aFailedRunLeavesTheStateAndMayBeRepeated() throws IOException {
        String good = Shop.HEADER + Shop.rows(11, 13);
        Path file = Files.writeString(folder.resolve("later.csv"), good + "u1,tea,four,2026-03-14\n");
        assertThat(refusal("slate", file, "--state", state)).contains("later.csv", "line 38", "four");
        Files.writeString(file, good);
        refusal("slate", file, "--state", state, "--report", folder.resolve("absent/report.html"));
        assertThat(state).hasBinaryContent(before);
        assertThat(succeed("slate", file, "--state", state, "--json").number("/rounds"))
                .isEqualTo(3);
    }

    @Test
    void aSecondRunAtTheSameTimeIsRefused() throws Exception {
        Path file = Shop.days(folder, 11, 12);
        try (StateLock held = StateLock.acquire(state)) {
            Cli other = Cli.complete(new ProcessBuilder(Cli.words(Cli.java(), "slate", file, "--state", state)));
            assertThat(other.status()).isEqualTo(2);
            assertThat(other.err()).contains("shop.state is in use");
            assertThat(refusal("slate", file, "--state", state)).contains("in use");
            succeed("show", state);
        }
        succeed("slate", file, "--state", state);
    }

    @Test
    void aDamagedOrNewerStateIsRefusedAndLeftAlone() throws IOException {
        Path file = Shop.days(folder, 11, 12);
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            byte[] damaged = Arrays.copyOf(before, trial % 2 == 0 ? before.length : random.nextInt(before.length));
            if (trial % 2 == 0) {
                damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
            }
            Files.write(state, damaged);
            assertThat(refusal("slate", file, "--state", state)).contains("shop.state", "left alone");
            assertThat(state).hasBinaryContent(damaged);
        }
        before[11]++;
        Files.write(state, before);
        assertThat(refusal("show", state)).contains("newer Wolfpack");
    }

    @Test
    void aMistypedStateIsNotStartedByAChangeOfRules() {
        Path mistyped = folder.resolve("shpo.state");
        assertThat(refusal("slate", "--state", mistyped, "--pin", "tea")).contains("no such state");
        assertThat(mistyped).doesNotExist();
    }

    @Test
    void anotherCommandsStateIsRefused() {
        assertThat(refusal("portfolio", "--state", state)).contains("shop.state", "'slate'");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void savingKeepsALinkAndThePermissions() throws IOException {
        Files.setPosixFilePermissions(state, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.state"), state);
        succeed("slate", Shop.days(folder, 11, 12), "--state", link);
        assertThat(link).isSymbolicLink();
        assertThat(succeed("show", state, "--json").number("/rounds")).isEqualTo(12);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state)))
                .isEqualTo("rw-------");
    }

    @Test
    void theLibraryAndTheCommandLineReadEachOthersStates() throws IOException {
        Slate slate;
        try (InputStream in = Files.newInputStream(state)) {
            slate = Slate.load(in);
        }
        assertThat(slate.decide()).isEqualTo(succeed("show", state, "--json").next());
        slate.observe(List.of(Map.of("bread", 99.0)));
        try (OutputStream out = Files.newOutputStream(state)) {
            slate.save(out);
        }
        assertThat(succeed("slate", "--state", state, "--json").next()).isEqualTo(slate.decide());
        assertThat(refusal("slate", "--state", state, "--seed", 77)).contains("--seed 77 contradicts");
    }

    @Test
    void showPrintsTheSettings() {
        assertThat(succeed("show", state).out())
                .contains("slate: 10 rounds so far, from 1 file", "Next, by auto")
                .containsPattern("--pick +3\n")
                .containsPattern("--every +1d\n");
        assertThat(state).hasBinaryContent(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"slate", "flow", "complete", "portfolio"})
    void everyProblemIsShownAsItWasSaved(String command) {
        Path sample = folder.resolve("sample.state");
        Cli run =
                succeed(command, "--state", sample, "--no-hindsight", "--learner", "meta-fw", "--oracles", 2, "--json");
        assertThat(run.err()).contains("built-in sample");
        Cli shown = succeed("show", sample, "--json");
        assertThat(shown.number("/rounds")).isPositive().isEqualTo(run.number("/rounds"));
        assertThat(shown.next()).isNotEmpty().isEqualTo(run.next());
        assertThat(succeed(command, "--state", sample, "--json").next()).isEqualTo(run.next());
    }

    @Test
    void realFilesAreKeptOutOfTheSamplesState() throws IOException {
        Path sample = folder.resolve("sample.state");
        succeed("slate", "--state", sample, "--learner", "popular");
        assertThat(refusal("slate", Shop.days(folder, 1, 2), "--state", sample)).contains("built-in sample");
    }
}
