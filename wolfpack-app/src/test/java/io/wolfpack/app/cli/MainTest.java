package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
    static List<String> commands() {
        return Main.COMMANDS;
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandIsListedAndHasHelpWithExamples(String command) {
        assertThat(Cli.succeed("--help").out()).contains("\n  " + command + " ");
        assertThat(Cli.succeed(command, "--help").out())
                .contains("Usage: wolfpack " + command, "Example")
                .isEqualTo(Cli.succeed("help", command).out());
    }

    @Test
    void anUnknownCommandIsRefusedWithTheChoices() {
        assertThat(Cli.refusal("slates")).contains("'slates'", "portfolio");
    }

    @Test
    void completionKnowsEachCommandsFlags() {
        assertThat(Cli.succeed("completion").out()).contains("--per-group", "--max-weight", "complete -F");
    }

    @Test
    void aSlateLoadsNoOtherCommandsLibraries() throws Exception {
        Cli done = Cli.complete(new ProcessBuilder(Cli.words(Cli.java("-verbose:class"), "slate")));
        assertThat(done.out().lines().filter(line -> line.matches(".* (org.ojalgo|org.eclipse.jetty|org.dhatim)\\..*")))
                .isEmpty();
        assertThat(done.out()).contains("io.wolfpack.problem.Slate ");
    }
}
