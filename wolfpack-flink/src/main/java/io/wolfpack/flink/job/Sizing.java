package io.wolfpack.flink.job;

import com.sun.management.OperatingSystemMXBean;
import io.wolfpack.flink.SlateEvent;
import io.wolfpack.input.Cadence;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/**
 * Prints the sizing table of the manual. Speed is by the CPU time of this whole process, while the job reads JSON from
 * a file and keeps its state in RocksDB. Each key starts from a slate that has learned for a year of daily rounds.
 */
final class Sizing {
    private static final int MONTH = 30;
    private static final int YEAR = 365;
    private static final int USERS = 40;
    private static final int ITEMS_A_USER = 5;
    private static final int EVENTS_A_ROUND = USERS * ITEMS_A_USER;
    private static final int KEYS = 20;
    private static final int ROUNDS = 5;

    /** The least time counts, since the first runs also pay for the compiler. */
    private static final int RUNS = 5;

    private Sizing() {}

    public static void main(String[] args) throws Exception {
        System.out.println(
                "| Learner | Items | kB a key, 30 rounds | kB a key, 365 rounds | ms a round | Events a second a core |"
                        + "\n|---|---|---|---|---|---|");
        try (LocalCluster cluster = new LocalCluster(Map.of(), 1)) {
            for (int items : new int[] {100, 1000}) {
                Path events = write(cluster.scratch.resolve(items + ".jsonl"), items);
                for (String learner : args.length > 0 ? List.of(args) : List.of("auto", "popular")) {
                    Slate slate = trained(learner, items, YEAR);
                    double round = Double.POSITIVE_INFINITY;
                    for (int run = 0; run < RUNS; run++) {
                        round = Math.min(round, cpuSeconds(cluster, events, slate) / (KEYS * ROUNDS));
                    }
                    System.out.printf(
                            Locale.ROOT,
                            "| `%s` | %,d | %,.0f | %,.0f | %.1f | %,.0f |%n",
                            learner,
                            items,
                            kilobytes(trained(learner, items, MONTH)),
                            kilobytes(slate),
                            1e3 * round,
                            EVENTS_A_ROUND / round);
                }
            }
        }
    }

    private static double cpuSeconds(LocalCluster cluster, Path events, Slate template) throws Exception {
        var env = new StreamExecutionEnvironment(Configuration.fromMap(
                Map.of("state.backend.type", "rocksdb", "pipeline.object-reuse", "true", "parallelism.default", "1")));
        Pipeline.of(
                        FileEvents.read(env, events, "events", ZoneOffset.UTC),
                        template,
                        Cadence.of(Sample.DAY, null, null))
                .sinkTo(new DiscardingSink<>());
        OperatingSystemMXBean process = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long before = process.getProcessCpuTime();
        cluster.await(cluster.submit(env));
        return (process.getProcessCpuTime() - before) / 1e9;
    }

    private static double kilobytes(Slate slate) throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        slate.save(saved);
        return saved.size() / 1e3;
    }

    private static Slate trained(String learner, int items, int rounds) {
        Random random = new Random(1);
        Slate slate = Slate.pick(10).learner(Algorithm.named(learner)).build();
        for (int round = 0; round < rounds; round++) {
            Audience.Builder audience = Audience.builder();
            for (int row = 0; row < EVENTS_A_ROUND; row++) {
                audience.add(row / ITEMS_A_USER, item(random, items), 1 + random.nextInt(5));
            }
            slate.observe(audience.build());
        }
        return slate;
    }

    private static Path write(Path file, int items) throws IOException {
        Random random = new Random(2);
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int row = 0; row < ROUNDS * EVENTS_A_ROUND; row++) {
                long time = Sample.START + row * Sample.DAY / EVENTS_A_ROUND;
                String user = "user " + row / ITEMS_A_USER;
                for (int key = 0; key < KEYS; key++) {
                    SlateEvent event =
                            new SlateEvent("shop " + key, user, item(random, items), 1 + random.nextInt(5), time);
                    out.write(Message.json(event) + "\n");
                }
            }
        }
        return file;
    }

    /** Draws by Zipf's law: the logarithm of the rank is uniform. */
    private static String item(Random random, int items) {
        return "item " + (int) Math.pow(items + 1.0, random.nextDouble());
    }
}
