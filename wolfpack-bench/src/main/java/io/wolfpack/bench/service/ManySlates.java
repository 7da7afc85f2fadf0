package io.wolfpack.bench.service;

import io.wolfpack.bench.service.Load.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Many slates in a 1 GB heap, in a service that the launcher starts: how soon it answers after a kill, and the latency of
 * 10,000 decisions a second while it learns. {@code WOLFPACK} names another launcher.
 */
public final class ManySlates {
    private static final int ITEMS = 100;
    private static final int READERS = 4;
    private static final double AIM = 10_000;
    private static final int SECONDS = 10;

    private final int slates;
    private final Path data;
    private int port;

    private ManySlates(int slates, Path data) {
        this.slates = slates;
        this.data = data;
    }

    /** Prints Markdown. It takes a minute, and the time to create the slates. */
    public static void main(String[] args) throws IOException, ExecutionException, InterruptedException {
        Path data = Files.createTempDirectory("wolfpack-slates");
        try {
            new ManySlates(args.length > 0 ? Integer.parseInt(args[0]) : 100_000, data).measure();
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
            create();
            service.destroyForcibly().waitFor();
            long start = System.nanoTime();
            service = serve();
            try (Connection connection = new Connection(port)) {
                connection.call(decision());
            }
            print("After a kill, the first decision came %.1f s from the start.%n", (System.nanoTime() - start) / 1e9);

            Requests small = new Requests(ITEMS);
            Requests large = new Requests(10 * ITEMS);
            Load spread = new Load(1, Load.FLAT_OUT, () -> small.round(any()));
            Load hot = new Load(1, Load.FLAT_OUT, () -> large.round("s0"));
            row("", spread); // These two warm up the compiler, and fill the cache.
            row("", hot);
            print("| Learning, beside 10,000 decisions a second | Decisions a second | p50 (ms) | p99 (ms)"
                    + " | Rounds a second |%n|---|--:|--:|--:|--:|");
            print("%s", row("Ten rounds a second, any slate", new Load(1, 10, spread.requests())));
            print("%s", row("Flat out, one slate of 1,000 items", hot));
            print("%s", row("Flat out, any slate, one writer", spread));
            print("%s", row("Flat out, any slate, four writers", new Load(4, Load.FLAT_OUT, spread.requests())));
            Path status = Path.of("/proc", Long.toString(service.pid()), "status");
            if (Files.exists(status)) {
                Files.readAllLines(status).stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .forEach(line -> print(
                                "%nThe process took at most %,d MB.",
                                Long.parseLong(line.replaceAll("\\D", "")) >> 10));
            }
        } finally {
            service.destroyForcibly().waitFor();
        }
    }

    private void create() throws IOException {
        String settings = "{\"items\":" + Requests.several(ITEMS, Requests::id) + "}";
        long start = System.nanoTime();
        try (Connection connection = new Connection(port)) {
            for (int slate = 0; slate < slates; slate++) {
                connection.call(Connection.request("PUT", "s" + slate, settings));
            }
        }
        print(
                "%,d slates that pick 10 of %d items with `auto` were created at %,.0f a second. They have learned nothing"
                        + " before these rounds of %d users. The clients share the service's %d cores.",
                slates,
                ITEMS,
                slates * 1e9 / (System.nanoTime() - start),
                Requests.USERS,
                Runtime.getRuntime().availableProcessors());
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
                new ProcessBuilder(launcher, "serve", "--port=0", "--data=" + data, "--max-slates=" + slates);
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
        return "s" + ThreadLocalRandom.current().nextInt(slates);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static void print(String format, Object... arguments) {
        System.out.println(String.format(Locale.ROOT, format, arguments));
    }
}
