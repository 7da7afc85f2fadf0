package io.wolfpack.bench.service;

import io.wolfpack.bench.service.Load.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Many slates in a 1 GB heap, in a service that the launcher starts: how soon it answers, and the latency of
 * 10,000 decisions a second while it learns. {@code WOLFPACK} names another launcher.
 */
public final class ManySlates {
    private static final int SLATES = 100_000;
    private static final int ITEMS = 100;
    private static final int READERS = 4;
    private static final double AIM = 10_000;
    private static final int SECONDS = 8;

    private final Path data;
    private int port;

    private ManySlates(Path data) {
        this.data = data;
    }

    /** Prints Markdown. It takes about 70 seconds, and 1 GB of the temporary folder. */
    public static void print() throws IOException, ExecutionException, InterruptedException {
        Path data = Files.createTempDirectory("wolfpack-slates");
        try {
            new ManySlates(data).measure();
        } finally {
            for (File file : Objects.requireNonNull(data.toFile().listFiles())) {
                Files.delete(file.toPath());
            }
            Files.delete(data);
        }
    }

    private void measure() throws IOException, ExecutionException, InterruptedException {
        Process service = serve();
        try {
            try (Connection connection = new Connection(port)) {
                connection.call(
                        Connection.request("PUT", "s0", "{\"items\":" + Requests.several(ITEMS, Requests::id) + "}"));
            }
            service.destroyForcibly().waitFor();
            multiply();
            long start = System.nanoTime();
            service = serve();
            try (Connection connection = new Connection(port)) {
                connection.call(decision());
            }
            line("The first decision came %.1f s from the start.%n", (System.nanoTime() - start) / 1e9);

            Requests small = new Requests(ITEMS);
            Requests large = new Requests(10 * ITEMS);
            Load spread = new Load(1, Load.FLAT_OUT, () -> small.round(any()));
            Load hot = new Load(1, Load.FLAT_OUT, () -> large.round("s0"));
            row("", spread); // These two warm up the compiler, and fill the cache.
            row("", hot);
            line("| Learning, beside 10,000 decisions a second | Decisions a second | p50 (ms) | p99 (ms)"
                    + " | Rounds a second |%n|---|--:|--:|--:|--:|");
            line("%s", row("Ten rounds a second, any slate", new Load(1, 10, spread.requests())));
            line("%s", row("Flat out, one slate of 1,000 items", hot));
            line("%s", row("Flat out, any slate, one writer", spread));
            line("%s", row("Flat out, any slate, four writers", new Load(4, Load.FLAT_OUT, spread.requests())));
            Path status = Path.of("/proc", Long.toString(service.pid()), "status");
            if (Files.exists(status)) {
                Files.readAllLines(status).stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .forEach(line -> line(
                                "%nThe process took at most %,d MB.",
                                Long.parseLong(line.replaceAll("\\D", "")) >> 10));
            }
        } finally {
            service.destroyForcibly().waitFor();
        }
    }

    /** Copies the first slate's rows, since a durable request for each would take minutes. */
    private void multiply() throws IOException {
        try (var database = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("wolfpack.db"));
                Statement sql = database.createStatement()) {
            sql.executeUpdate(
                    "PRAGMA journal_mode = OFF; WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n"
                            + " WHERE i + 1 < " + SLATES + ") INSERT INTO slates (name, settings, ticket_key)"
                            + " SELECT 's' || i, settings, ticket_key FROM n, (SELECT * FROM slates WHERE id = 1);"
                            + " INSERT INTO snapshots SELECT id, state FROM slates, snapshots WHERE slate = 1 AND id > 1;"
                            + " INSERT INTO standings SELECT id, s.settings, round, total, time, following, decision, pinned,"
                            + " events, characters, deadline FROM slates, standings s WHERE slate = 1 AND id > 1");
        } catch (SQLException e) {
            throw new IOException(e);
        }
        line(
                "%,d copies of a slate that picks 10 of %d items with `auto`, and has learned nothing before these rounds of"
                        + " %d users. The clients share the service's %d cores.",
                SLATES, ITEMS, Requests.USERS, Runtime.getRuntime().availableProcessors());
    }

    private String row(String name, Load learning) throws ExecutionException, InterruptedException {
        FutureTask<Result> rounds = new FutureTask<>(() -> learning.run(port, SECONDS));
        new Thread(rounds).start();
        Result decisions = new Load(READERS, AIM, this::decision).run(port, SECONDS);
        return String.format(
                Locale.ROOT, "%s %,.0f |", decisions.row(name), rounds.get().perSecond());
    }

    private Process serve() throws IOException {
        String launcher =
                System.getenv().getOrDefault("WOLFPACK", System.getProperty("wolfpack.root", ".") + "/wolfpack");
        ProcessBuilder command =
                new ProcessBuilder(launcher, "serve", "--port=0", "--data=" + data, "--max-slates=" + SLATES);
        command.environment().merge("JAVA_OPTS", "-Xmx1g", (given, heap) -> heap + " " + given);
        command.environment().remove("WOLFPACK_TOKEN");
        Process service = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        String line = service.inputReader().readLine();
        if (line == null || !line.startsWith("listening on ")) {
            service.destroyForcibly();
            throw new IOException("the service did not start: " + line);
        }
        port = Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
        return service;
    }

    private byte[] decision() {
        return Connection.request("GET", any() + "/decision", "");
    }

    private String any() {
        return "s" + ThreadLocalRandom.current().nextInt(SLATES);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static void line(String format, Object... arguments) {
        System.out.println(String.format(Locale.ROOT, format, arguments));
    }
}
