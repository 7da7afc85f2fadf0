package io.wolfpack.flink.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program in a JVM of its own, which ends with the JVM that started it at the latest. */
record Jvm(Process process, Path outFile, Path errFile) implements AutoCloseable, Topics.Writer {
    static Jvm start(Path folder, Class<?> main, List<String> args) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx1g",
                "--enable-native-access=ALL-UNNAMED",
                "-Djava.io.tmpdir=" + folder));
        // As the launcher does, or the JVM warns about Flink's libraries.
        if (Runtime.version().feature() >= 23) {
            command.add("--sun-misc-unsafe-memory-access=allow");
        }
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Jvm.class.getName(), main.getName()));
        command.addAll(args);
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        return new Jvm(
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        ProcessHandle.current()
                .parent()
                .orElseThrow()
                .onExit()
                .thenRun(() -> Runtime.getRuntime().halt(1));
        String[] rest = List.of(args).subList(1, args.length).toArray(String[]::new);
        Class.forName(args[0]).getMethod("main", String[].class).invoke(null, (Object) rest);
    }

    int status() throws Exception {
        Patience.until("the program ends", () -> !process.isAlive());
        return process.exitValue();
    }

    @Override
    public void requireAlive() throws IOException {
        if (!process.isAlive()) {
            throw new AssertionError("the program ended: " + out() + err());
        }
    }

    String out() throws IOException {
        return Files.readString(outFile);
    }

    String err() throws IOException {
        return Files.readString(errFile);
    }

    /** Kills it with no warning. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
