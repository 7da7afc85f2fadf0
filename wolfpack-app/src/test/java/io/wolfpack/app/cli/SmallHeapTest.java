package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
    @Test
    void hindsightThatDoesNotFitNamesTheFlagThatDoes(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("large.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int user = 0; user < 80_000; user++) {
                out.write("1,2,3,4,5,".repeat(10) + user % 7 + "\n");
            }
        }
        List<String> command =
                Cli.words(Cli.java("-Xmx24m"), "slate", file, "--wide", "--learner", "popular", "--json");

        Cli keeping = Cli.complete(new ProcessBuilder(command));
        assertThat(keeping.status()).isEqualTo(2);
        assertThat(keeping.err()).contains("--no-hindsight", "JAVA_OPTS").doesNotContain("OutOfMemory", "\tat ");

        Cli streaming = Cli.complete(new ProcessBuilder(Cli.words(command, "--no-hindsight")));
        assertThat(streaming.status()).as(streaming.err()).isZero();
        assertThat(streaming.number("/rounds")).isEqualTo(800);
    }

    @Test
    void whatCannotFitIsNamedBeforeTheFirstRound(@TempDir Path folder) throws Exception {
        List<String> pairs = IntStream.range(0, 40_000)
                .mapToObj(i -> "n" + i + "," + (i + 1))
                .toList();
        Path table = Files.write(folder.resolve("pairs.csv"), pairs);
        Path log = Files.writeString(folder.resolve("log.csv"), "user,item\na,n1\n");
        Path wide = Files.writeString(folder.resolve("wide.csv"), "1,".repeat(9999) + "1\n");
        Map.of(
                        "40000 items in --costs",
                        List.of("slate", log, "--costs", table, "--budget", 9, "--state", folder.resolve("s")),
                        "40000 arcs need",
                        List.of(
                                "flow",
                                table,
                                "--source",
                                "n0",
                                "--sink",
                                1,
                                "--demand",
                                1,
                                "--learner",
                                "meta-fw",
                                "--costs",
                                wide),
                        "10000 assets need",
                        List.of("portfolio", wide))
                .forEach((cause, command) -> {
                    Cli done = assertDoesNotThrow(
                            () -> Cli.complete(new ProcessBuilder(Cli.words(Cli.java("-Xmx32m"), command))));
                    assertThat(done.status()).isEqualTo(2);
                    assertThat(done.err()).contains(cause, "JAVA_OPTS");
                });
    }

    @Test
    void tooManyItemsAreRefusedBeforeMostAreLearned(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("items.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int item = 0; item < 300_000; item++) {
                out.write("u" + item / 10 + ",i" + item + "\n");
            }
        }
        Path log = folder.resolve("decisions.jsonl");
        Cli done = Cli.complete(new ProcessBuilder(
                Cli.words(Cli.java("-Xmx96m"), "slate", file, "--learner", "meta-fw", "--decisions", log)));
        assertThat(done.status()).isEqualTo(2);
        assertThat(done.err()).contains("or more items", "--oracles");
        assertThat(Files.readAllLines(log)).hasSizeLessThan(10);
    }
}
