package io.wolfpack.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.app.cli.Main;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Other commands do not pay for the service. */
class IsolationTest {
    @Test
    void slateLoadsNoneOfTheServicesLibraries() throws Exception {
        Process slate = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "slate",
                        "--json")
                .redirectErrorStream(true)
                .start();
        List<String> loaded = slate.inputReader().lines().toList();
        assertThat(slate.waitFor()).isZero();
        assertThat(loaded).anyMatch(line -> line.contains(" io.wolfpack.problem.Slate "));
        String service = ".* (io.wolfpack.app.serve|org.eclipse.jetty|org.sqlite|org.slf4j"
                + "|io.micrometer|tools.jackson.databind)\\..*";
        assertThat(loaded.stream().filter(line -> line.matches(service))).isEmpty();
    }
}
