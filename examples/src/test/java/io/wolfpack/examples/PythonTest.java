package io.wolfpack.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PythonTest {
    private static final Path ROOT = Path.of(System.getProperty("wolfpack.root", ".."));
    private static final Path EXAMPLE = ROOT.resolve("examples/python/online_huber.py");

    @Test
    void aLearnerFindsThePlantedWeightsThroughANumPyLoss() throws Exception {
        String python = System.getenv("WOLFPACK_PYTHON");
        assumeTrue(python != null, "WOLFPACK_PYTHON names no Python with JPype and NumPy");
        List<String> command = new ArrayList<>(List.of(python, EXAMPLE.toString()));
        command.addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        List<String[]> found = printed.lines()
                .filter(line -> line.startsWith("feature"))
                .map(line -> line.split(": "))
                .toList();
        assertThat(found).extracting(line -> line[0]).containsExactly("feature 3", "feature 41");
        assertThat(Double.parseDouble(found.get(0)[1])).isCloseTo(2, within(0.15));
        assertThat(Double.parseDouble(found.get(1)[1])).isCloseTo(-1, within(0.15));
    }

    @Test
    void thePageQuotesTheExample() throws Exception {
        String page = Files.readString(ROOT.resolve("docs/python.md"));
        assertThat(Files.readString(EXAMPLE))
                .contains(page.split("```python\\R")[1].split("```")[0]);
    }
}
