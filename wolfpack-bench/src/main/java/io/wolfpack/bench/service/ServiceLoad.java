package io.wolfpack.bench.service;

import io.wolfpack.app.serve.Service;
import io.wolfpack.app.serve.ServiceOptions;
import io.wolfpack.bench.service.Load.Result;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Decisions a second and their latency while the same slate learns, and the rate of durable writes. */
public final class ServiceLoad {
    private static final int ITEMS = 1000;
    private static final int READERS = 4;
    private static final int WRITERS = 4;
    private static final double AIM = 10_000;
    private static final double STEADY_ROUNDS = 10;

    private final int port;
    private final Requests requests = new Requests(ITEMS);
    private final StringBuilder text = new StringBuilder();

    private ServiceLoad(int port) {
        this.port = port;
    }

    /** Runs for about 35 seconds against a service of its own, in the temporary folder, and returns Markdown. */
    public static String report() {
        try {
            Path data = Files.createTempDirectory("wolfpack-load");
            ServiceOptions options = new ServiceOptions(
                    InetAddress.getLoopbackAddress(), 0, data, null, ServiceOptions.MAX_BODY, Integer.MAX_VALUE, 2, 1);
            try (Service service = Service.start(options)) {
                return new ServiceLoad(service.uri().getPort())
                        .measure(Files.getFileStore(data).type());
            } finally {
                try (Stream<Path> files = Files.list(data)) {
                    for (Path file : files.toList()) {
                        Files.delete(file);
                    }
                }
                Files.delete(data);
            }
        } catch (IOException | ExecutionException | InterruptedException e) {
            throw new IllegalStateException("the load benchmark failed", e);
        }
    }

    private String measure(String fileSystem) throws IOException, ExecutionException, InterruptedException {
        try (Connection connection = new Connection(port)) {
            connection.call(Connection.request("PUT", "shop", "{}"));
            connection.call(Connection.request("PUT", "clicks", "{\"events-per-round\":1000}"));
        }
        byte[] decision = Connection.request("GET", "shop/decision", "");
        byte[] among = Connection.request(
                "POST", "shop/decision", "{\"available\":" + Requests.several(100, i -> Requests.id(3 * i)) + "}");
        Load flatOut = new Load(READERS, Load.FLAT_OUT, () -> decision);
        Load paced = new Load(READERS, AIM, () -> decision);
        Load narrowed = new Load(READERS, Load.FLAT_OUT, () -> among);

        // Warms up the compiler, and drops those rows.
        whileLearning("", narrowed, Load.FLAT_OUT, 3);
        write("", WRITERS, () -> events(1), 1);
        whileLearning("", flatOut, STEADY_ROUNDS, 10);
        text.setLength(0);

        line(
                "A slate picks 10 of %,d items with `auto`; a round has %d users who name up to %d items each.",
                ITEMS, Requests.USERS, Requests.ITEMS_OF_USER);
        line(
                "The service and its clients share one JVM and %d cores. The database is on %s.",
                Runtime.getRuntime().availableProcessors(), fileSystem);
        line("At a fixed pace, latency counts from when a request was due.%n");
        line("| Decisions over %d connections | A second | p50 (ms) | p99 (ms) | Rounds learned a second |", READERS);
        line("|---|--:|--:|--:|--:|");
        whileLearning("Flat out", flatOut, STEADY_ROUNDS, 3);
        whileLearning("Paced at 10,000 a second", paced, STEADY_ROUNDS, 5);
        whileLearning("Paced, with learning flat out", paced, Load.FLAT_OUT, 3);
        whileLearning("Among 100 available items, flat out", narrowed, STEADY_ROUNDS, 2);
        line("%n| Durable writes to one slate | Requests a second | p50 (ms) | p99 (ms) |");
        line("|---|--:|--:|--:|");
        write("Rounds, one writer", 1, this::round, 2);
        write("Single events, " + WRITERS + " writers", WRITERS, () -> events(1), 2);
        write("100 events a request, " + WRITERS + " writers", WRITERS, () -> events(100), 2);
        return text.toString();
    }

    private void whileLearning(String name, Load reads, double roundsPerSecond, double seconds)
            throws ExecutionException, InterruptedException {
        FutureTask<Result> rounds =
                new FutureTask<>(() -> new Load(1, roundsPerSecond, this::round).run(port, seconds));
        new Thread(rounds).start();
        Result result = reads.run(port, seconds);
        line("%s %,.0f |", result.row(name), rounds.get().perSecond());
    }

    private void write(String name, int writers, Supplier<byte[]> each, double seconds)
            throws ExecutionException, InterruptedException {
        line("%s", new Load(writers, Load.FLAT_OUT, each).run(port, seconds).row(name));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private void line(String format, Object... arguments) {
        text.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }

    private byte[] round() {
        return requests.round("shop");
    }

    private byte[] events(int count) {
        return requests.events("clicks", count);
    }
}
