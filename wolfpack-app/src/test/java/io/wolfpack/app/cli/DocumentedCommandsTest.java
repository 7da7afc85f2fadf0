package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Follows each page in an empty folder, writing its here-documents and running its commands. A command is only parsed if
 * it would not end soon, or reads a file that neither the page nor the public data provides.
 */
@DisabledOnOs(OS.WINDOWS)
class DocumentedCommandsTest {
    private static final Path ROOT = Path.of(System.getProperty("wolfpack.root"));
    private static final Set<String> LONG_RUNNING = Set.of("serve", "reproduce");
    private static final Set<String> WRITTEN = Set.of(
            "--state",
            "--decisions",
            "--report",
            "--predictions",
            "--flows",
            "--save",
            "--times",
            "--next",
            "--paths",
            "--crossing");

    /** A here-document's name and text, or a command's words up to any pipe, redirection or comment. */
    private static final Pattern STEP = Pattern.compile(
            "^cat > (\\S+) <<'EOF'\n(.*?)^EOF$|^ *(?:\\$ )?\\./wolfpack ((?:\\\\\n|[^\n|>&#])+)",
            Pattern.MULTILINE | Pattern.DOTALL);

    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> top = Files.list(ROOT);
                Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(top, docs).filter(page -> page.toString().endsWith(".md")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void thePagesCommandsWork(Path page) throws Exception {
        Files.createSymbolicLink(folder.resolve("DATA"), Path.of(System.getProperty("wolfpack.data")));
        List<String> notRun = new ArrayList<>();
        for (MatchResult step : STEP.matcher(Files.readString(page)).results().toList()) {
            if (step.group(1) != null) {
                Files.writeString(folder.resolve(step.group(1)), step.group(2));
                continue;
            }
            List<String> words = expand(step.group(3));
            if (words.get(0).equals("flink") || !canRun(words)) {
                notRun.add(step.group());
                continue;
            }
            Cli done = Cli.complete(new ProcessBuilder(Cli.words(Cli.java(), words)).directory(folder.toFile()));
            assertThat(done.status()).as("%s%n%s", step.group(), done.err()).isZero();
            assertThat(done.err()).doesNotContain("WARNING", "\tat ");
        }
        if (page.endsWith("nightly.md")) {
            assertThat(notRun).as("steps that the tutorial gives no file for").isEmpty();
            assertThat(folder.resolve("shop.state")).exists();
        }
        Files.delete(folder.resolve("DATA"));
    }

    private List<String> expand(String words) throws Exception {
        ProcessBuilder shell = new ProcessBuilder("bash", "-c", "printf '%s\\0' " + words);
        return List.of(Cli.complete(shell.directory(folder.toFile())).out().split("\0"));
    }

    private boolean canRun(List<String> words) {
        if (!Main.COMMANDS.contains(words.get(0))) {
            return true;
        }
        ParseResult parsed =
                Main.command(words.get(0)).parseArgs(words.stream().skip(1).toArray(String[]::new));
        return !LONG_RUNNING.contains(words.get(0))
                && parsed.matchedArgs().stream()
                        .filter(arg -> !(arg instanceof OptionSpec option && WRITTEN.contains(option.longestName())))
                        .<Object>map(ArgSpec::getValue)
                        .<Object>flatMap(value -> value instanceof Collection<?> all ? all.stream() : Stream.of(value))
                        .allMatch(value -> !(value instanceof Path file) || Files.exists(folder.resolve(file)));
    }
}
