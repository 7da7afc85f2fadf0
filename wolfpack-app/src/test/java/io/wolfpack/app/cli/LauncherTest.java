package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launcher in a mock checkout, with a Java that prints its arguments and a Maven that counts its builds.
 * There is no {@code ln}, as some file systems have no links. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path tools;

    @BeforeEach
    void layOut() throws IOException {
        checkout = folder.resolve("a check out");
        tools = Files.createDirectory(folder.resolve("tools"));
        script(
                checkout.resolve("wolfpack"),
                Files.readString(Path.of(System.getProperty("wolfpack.root"), "wolfpack")));
        for (String module : List.of("wolfpack-core", "wolfpack-input", "wolfpack-app")) {
            script(checkout.resolve(module + "/pom.xml"), "");
            script(checkout.resolve(module + "/src/main/Source.java"), "");
        }
        script(checkout.resolve("pom.xml"), "");
        script(checkout.resolve(".mvn/jvm.config"), "");
        script(folder.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$$\" \"$@\"\n");
        script(folder.resolve("jdk/bin/javac"), "#!/bin/sh\n");
        script(folder.resolve("jdk/release"), "JAVA_VERSION=\"17.0.2\"\n");
        script(tools.resolve("mvn"), """
                #!/bin/sh
                echo built | tee -a builds
                sleep 0.3
                mkdir -p wolfpack-app/target/lib
                touch wolfpack-app/target/wolfpack-app.jar wolfpack-app/target/lib/library.jar
                """);
        for (String tool : "bash find mkdir rm mv cp touch readlink sleep cat tee".split(" ")) {
            Path real = Stream.of(System.getenv("PATH").split(":"))
                    .map(each -> Path.of(each, tool))
                    .filter(Files::isExecutable)
                    .findFirst()
                    .orElseThrow();
            script(tools.resolve(tool), "#!/bin/sh\nexec '" + real + "' \"$@\"\n");
        }
    }

    @Test
    void buildsOnceAndAgainAfterAChange() throws Exception {
        Cli first = Cli.complete(launcher("slate", "my file.csv", "*"));
        assertThat(first.out())
                .endsWith("wolfpack-app.jar\nslate\nmy file.csv\n*\n")
                .doesNotContain("built");
        assertThat(Cli.complete(launcher("slate")).err()).isEmpty();
        assertThat(checkout.resolve("builds")).content().hasLineCount(1);

        Files.setLastModifiedTime(checkout.resolve("wolfpack-core/src/main/Source.java"), FileTime.from(Instant.now()));
        Cli.complete(launcher("slate"));
        assertThat(checkout.resolve("builds")).content().hasLineCount(2);
    }

    @Test
    void twoAtOnceShareOneBuildAndEachBecomesItsJava() throws Exception {
        for (Process run : List.of(launcher("slate").start(), launcher("flow").start())) {
            assertThat(run.inputReader().readLine()).isEqualTo(Long.toString(run.pid()));
            run.waitFor();
        }
        assertThat(checkout.resolve("builds")).content().hasLineCount(1);
    }

    @Test
    void aKilledBuildsLockIsTakenOver() throws Exception {
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        script(checkout.resolve("target/launcher.lock"), ended.pid() + "\n");
        assertThat(Cli.complete(launcher("slate")).status()).isZero();
    }

    @Test
    @Timeout(30)
    void aLockThatCannotBeMadeIsReported() throws Exception {
        Files.createDirectories(checkout.resolve("target/launcher.lock"));
        assertFails("launcher.lock cannot be made");
    }

    @ParameterizedTest
    @CsvSource({"21.0.1, -XX:SharedArchiveFile=", "25, -XX:AOTCache="})
    void usesItsJavasKindOfArchiveUnlessTheUserChoseOne(String version, String option) throws Exception {
        script(folder.resolve("jdk/release"), "JAVA_VERSION=\"" + version + "\"\n");
        script(folder.resolve("jdk/bin/java"), """
                #!/bin/sh
                printf '%s\\n' "$@"
                for word; do case $word in -XX:*/archive) echo classes >"${word#*=}";; esac; done
                """);
        assertThat(Cli.complete(launcher("slate")).out()).contains(option);
        ProcessBuilder own = launcher("slate");
        own.environment().put("JAVA_OPTS", "-Xshare:off");
        assertThat(Cli.complete(own).out()).doesNotContain(option);
    }

    @Test
    void worksThroughALinkAndLeavesTheCollectorToTheUser() throws Exception {
        ProcessBuilder linked = launcher("slate");
        linked.command()
                .set(
                        0,
                        Files.createSymbolicLink(tools.resolve("wp"), Path.of("../a check out/wolfpack"))
                                .toString());
        linked.environment().put("JAVA_OPTS", "-Xmx256m -XX:+UseG1GC");
        assertThat(Cli.complete(linked).out())
                .contains("\n-Xmx256m\n-XX:+UseG1GC\n")
                .doesNotContain("Serial");
    }

    @Test
    void saysWhatToInstall() throws Exception {
        Files.delete(tools.resolve("mvn"));
        assertFails("install Maven");
        script(tools.resolve("mvn"), "#!/bin/sh\necho Apache Maven 3.5.4\nexit 1\n");
        assertFails("Maven is too old");
        script(folder.resolve("jdk/release"), "JAVA_VERSION=\"1.8.0_392\"\n");
        assertFails("Java 1.8.0_392 is too old; install a JDK, version 17");
        Files.delete(folder.resolve("jdk/bin/java"));
        assertFails("there is no Java");
    }

    private void assertFails(String message) throws Exception {
        Cli done = Cli.complete(launcher("slate"));
        assertThat(done.status()).isEqualTo(1);
        assertThat(done.err()).contains(message);
    }

    private ProcessBuilder launcher(String... args) {
        ProcessBuilder process = new ProcessBuilder(
                Cli.words(checkout.resolve("wolfpack"), List.of(args)).toArray(String[]::new));
        process.environment().clear();
        process.environment().put("PATH", tools.toString());
        process.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        return process.directory(folder.toFile());
    }

    private static void script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }
}
