package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** The outcome of a command line. Arguments may be nested in lists. */
record Cli(int status, String out, String err) {

    static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status =
                Main.run(new PrintWriter(out), new PrintWriter(err), words(args).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    static Cli succeed(Object... args) {
        Cli done = run(args);
        assertThat(done.status).as(done.err).isZero();
        return done;
    }

    /** Returns the one message of a run that must be refused. */
    static String refusal(Object... args) {
        Cli done = run(args);
        assertThat(done.status).as(done.err).isEqualTo(2);
        assertThat(done.out).isEmpty();
        List<String> messages = done.err
                .lines()
                .filter(line ->
                        !line.startsWith("Reading ") && !line.startsWith("  ") && !line.matches(".* \\(\\d+ s\\)"))
                .toList();
        assertThat(messages).singleElement().asString().startsWith("wolfpack: ");
        return messages.get(0);
    }

    /** Returns the lines of {@code --decisions}. */
    static List<String> decisions(Path folder, Object... args) {
        try {
            Path log = Files.createTempFile(folder, "decisions", ".jsonl");
            succeed(List.of(args), "--decisions", log);
            return Files.readAllLines(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the command that runs the classes under test in a JVM of their own. */
    static List<String> java(String... options) {
        return words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")),
                List.of(options),
                Main.class.getName());
    }

    static Cli complete(ProcessBuilder process) throws IOException, InterruptedException {
        Path err = Files.createTempFile("wolfpack", ".err");
        try {
            Process running = process.redirectError(err.toFile()).start();
            running.getOutputStream().close();
            String out = new String(running.getInputStream().readAllBytes(), "UTF-8");
            return new Cli(running.waitFor(), out, Files.readString(err));
        } finally {
            Files.delete(err);
        }
    }

    static List<String> words(Object... args) {
        return Stream.of(args)
                .flatMap(arg -> arg instanceof Collection<?> several
                        ? words(several.toArray()).stream()
                        : Stream.of(arg.toString()))
                .toList();
    }

    /** Returns each scalar of a JSON text by its pointer, such as {@code /results/0/total}. */
    static Map<String, String> parse(String json) {
        Map<String, String> scalars = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(ObjectReadContext.empty(), json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    scalars.put(parser.streamReadContext().pathAsPointer().toString(), parser.getString());
                }
            }
        }
        return scalars;
    }

    /** Returns the scalars under a pointer, in order. */
    static List<String> under(String json, String pointer) {
        List<String> found = new ArrayList<>();
        parse(json).forEach((path, value) -> {
            if (path.startsWith(pointer + "/")) {
                found.add(value);
            }
        });
        return found;
    }

    double number(String pointer) {
        return Double.parseDouble(parse(out).get(pointer));
    }

    List<String> next() {
        return under(out, "/results/0/next");
    }
}
