package io.wolfpack.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.app.cli.Main;
import io.wolfpack.app.serve.Client.Answer;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the real program at random moments under concurrent writers, whose slates push each other out of memory. Each slate must end, byte for byte, as a slate in
 * this process that was given each acknowledged change once. {@code -Dwolfpack.kills=200} makes the run long.
 */
class CrashTest {
    private static final int KILLS = Integer.getInteger("wolfpack.kills", 3);
    private static final int BATCH = 5;

    private final Random random = new Random(1);
    private final Semaphore acknowledged = new Semaphore(0);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @TempDir
    Path folder;

    private Process process;

    /** Sends numbered requests in order. It repeats one only if it got no answer, so a loss cannot heal. */
    private final class Writer {
        final String path;
        final IntFunction<Object> request;
        final List<Answer> answers = new ArrayList<>();

        Writer(String path, IntFunction<Object> request) {
            this.path = path;
            this.request = request;
        }

        void sendNext(Client client) {
            answers.add(client.post(path, request.apply(answers.size())).ok());
            acknowledged.release();
        }

        void sendUntilKilled(Client client) {
            try {
                while (true) {
                    sendNext(client);
                }
            } catch (UncheckedIOException killed) {
                // The next service gets the same request.
            }
        }

        long repeats() {
            return answers.stream()
                    .filter(a -> a.text().matches(".*\"(repeated\":true|duplicates\":[1-9]).*"))
                    .count();
        }
    }

    @AfterEach
    void endProcess() throws InterruptedException {
        process.destroyForcibly().waitFor();
        threads.shutdown();
    }

    @Test
    void killsLoseAndDoubleNothing() throws Exception {
        List<Writer> sharing = IntStream.range(0, 3)
                .mapToObj(w -> new Writer("shared/rounds", n -> Served.round(3L * n + w)))
                .toList();
        Writer shown = new Writer("shown/rounds", Served::round);
        Writer events = new Writer("events/events", n -> Map.of("id", n, "item", item(n), "value", n));
        List<Writer> writers = new ArrayList<>(sharing);
        writers.addAll(List.of(shown, events));

        Client client = serve();
        client.put("shared", "{'pick':3}").ok();
        client.put("shown", "{'pick':3,'feedback':'shown'}").ok();
        client.put("events", "{'pick':3,'learner':'meta-fw','events-per-round':" + BATCH + "}")
                .ok();
        int early = 0;
        for (int kill = 1; kill <= KILLS; kill++) {
            killUnder(writers, client);
            if (kill % 10 == 0) {
                // One more, somewhere in the time that a start and its recovery take.
                long start = System.nanoTime();
                serve();
                killAfter(0);
                long nanos = System.nanoTime() - start;
                launch();
                killAfter(nanos / 2 + random.nextLong(nanos / 2));
                early++;
            }
            client = serve();
        }
        for (Writer writer : writers) {
            writer.sendNext(client);
        }

        assertThat(state(client, "shared")).isEqualTo(replayInOrderOfReceipts(sharing));
        assertThat(state(client, "shown")).isEqualTo(replayShown(shown.answers.size()));
        assertThat(state(client, "events")).isEqualTo(replayEvents(events.answers.size()));
        assertThat(client.get("events").get("pending").intValue()).isEqualTo(events.answers.size() % BATCH);
        System.out.printf(
                "%d kills under %d writers and %d while starting: %d rounds and %d events acknowledged,"
                        + " %d of them stored just before a kill and known when sent again%n",
                KILLS,
                writers.size(),
                early,
                writers.stream().mapToInt(w -> w.answers.size()).sum() - events.answers.size(),
                events.answers.size(),
                writers.stream().mapToLong(Writer::repeats).sum());

        assertThat(client.get("/metrics").text().lines()).contains("wolfpack_cached_slates 1.0");
        assertThat(folder.resolve("data").toFile().list()).allMatch(file -> file.startsWith(Database.FILE));

        process.destroy();
        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(Files.readAllLines(folder.resolve("errors.log"))).allMatch(line -> line.contains("Picked up"));
        try (Database database = Database.open(folder.resolve("data"))) {
            assertThat(database.query("PRAGMA integrity_check", row -> row.getString(1)))
                    .containsExactly("ok");
            assertThat(database.number("SELECT count(*) FROM changes"))
                    .as("the log after a clean shutdown")
                    .isZero();
        }
    }

    private void killUnder(List<Writer> writers, Client client) throws Exception {
        acknowledged.drainPermits();
        List<Future<?>> running = new ArrayList<>();
        writers.forEach(writer -> running.add(threads.submit(() -> writer.sendUntilKilled(client))));
        boolean progressed = acknowledged.tryAcquire(1 + random.nextInt(60), 2, TimeUnit.MINUTES);
        killAfter(random.nextInt(20_000_000));
        for (Future<?> writer : running) {
            writer.get();
        }
        assertThat(progressed).isTrue();
    }

    private void killAfter(long nanos) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(nanos);
        process.destroyForcibly().waitFor();
    }

    private void launch() throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=" + folder.resolve("absent"),
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                "--port=0",
                "--cache=0",
                "--data=" + folder.resolve("data"));
        command.environment().remove("WOLFPACK_TOKEN");
        process = command.redirectError(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("errors.log").toFile()))
                .start();
    }

    private Client serve() throws IOException {
        launch();
        String line = process.inputReader().readLine();
        assertThat(line).startsWith("listening on http://127.0.0.1:");
        return new Client(URI.create(line.substring("listening on ".length())));
    }

    private static byte[] state(Client client, String name) {
        return client.get(name + "/state").ok().bytes();
    }

    private static byte[] replayInOrderOfReceipts(List<Writer> writers) {
        SortedMap<Long, Long> seedOfRound = new TreeMap<>();
        for (int w = 0; w < writers.size(); w++) {
            List<Answer> answers = writers.get(w).answers;
            for (int n = 0; n < answers.size(); n++) {
                assertThat(seedOfRound.put(answers.get(n).get("round").longValue(), 3L * n + w))
                        .as("another round with the same number")
                        .isNull();
            }
        }
        Slate slate = Slate.pick(3).build();
        seedOfRound.values().forEach(seed -> slate.observe(Served.users(seed)));
        return Loaded.save(slate);
    }

    private static byte[] replayShown(int rounds) {
        Slate slate = Slate.pick(3).shownOnly(true).build();
        IntStream.range(0, rounds).forEach(n -> slate.observe(Served.users(n)));
        return Loaded.save(slate);
    }

    private static byte[] replayEvents(int events) {
        Slate slate = Slate.pick(3).learner(Algorithm.named("meta-fw")).build();
        for (int first = 0; first + BATCH <= events; first += BATCH) {
            slate.observe(IntStream.range(first, first + BATCH)
                    .mapToObj(n -> Map.of(item(n), n))
                    .toList());
        }
        return Loaded.save(slate);
    }

    private static String item(int event) {
        return "item" + event % 13;
    }
}
