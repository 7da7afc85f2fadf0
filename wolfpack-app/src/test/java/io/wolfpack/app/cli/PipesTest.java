package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From Java 21 on, the streams of files seek in their bulk methods, which fails on a pipe. */
class PipesTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pipesAreReadLikeFiles(boolean onJava21, @TempDir Path folder) throws Exception {
        List<String> java = new ArrayList<>(Cli.java());
        if (onJava21) {
            String home = System.getenv("WOLFPACK_JDK21");
            assumeTrue(home != null, "WOLFPACK_JDK21 names no JDK");
            java.set(0, Path.of(home, "bin", "java").toString());
        }
        Files.writeString(folder.resolve("small"), "user,item\na,tea\n");
        // Past what is kept in memory.
        Files.writeString(
                folder.resolve("large"), "user,item,note\n" + ("b,jam," + "x".repeat(50_000) + "\n").repeat(99));
        String script =
                "cat large | \"$@\" slate <(cat small) /dev/stdin --pick 2 --state s --json && \"$@\" show <(cat s) >&2";
        Cli done = Cli.complete(
                new ProcessBuilder(Cli.words("bash", "-c", script, "bash", java)).directory(folder.toFile()));
        assertThat(done.status()).as(done.err()).isZero();
        assertThat(done.next()).contains("tea", "jam");
        assertThat(done.err()).contains("jam");
    }
}
