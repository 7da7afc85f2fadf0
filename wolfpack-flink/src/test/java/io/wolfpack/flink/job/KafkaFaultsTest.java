package io.wolfpack.flink.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The job on a real broker, when things go wrong. The cases mostly wait, so they run side by side on one cluster. */
@ExtendWith(Broker.Shared.class)
@Execution(ExecutionMode.CONCURRENT)
class KafkaFaultsTest {
    private static LocalCluster cluster;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        cluster = new LocalCluster(Map.of("pekko.ask.timeout", "5min"), 8);
        cluster.flink.start();
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
    }

    @ParameterizedTest
    @CsvSource({"space, my shops", "accent, café", "percent, 100%20 #1?"})
    void aJobResumesFromAFolderOfAnyName(String name, String state, Broker broker) throws Exception {
        try (Topics topics = new Topics(broker, name, 1)) {
            topics.sendDays(0, 0, 1, 2);
            try (Run run = new Run(topics, state)) {
                topics.committed.await(run, 2);
            }
            topics.sendDays(0, 3);
            try (Run run = new Run(topics, state)) {
                topics.committed.await(run, 3);
                for (int i = 0; i < 5; i++) {
                    run.checkpoint();
                }
            }
            assertThat(topics.committed.rounds()).containsExactly(2, 3, 4);
            assertThat(folder.toFile().list()).containsExactly(state);
            assertThat(transactions(topics, name)).as("pooled ids").hasSizeBetween(1, 4);
        }
    }

    @Test
    void aCheckpointOfVersionOneIsFoundUnderItsEscapedNameAndRescaled(Broker broker) throws Exception {
        // It has read two events of jam, has decided round 2, and numbered its transactional ids by checkpoint.
        Path old = Files.createDirectories(folder.resolve("my%20shops/job/chk-19"));
        Files.copy(Path.of("src/test/resources/kafka-checkpoint-v1.state"), old.resolve("_metadata"));
        try (Topics topics = new Topics(broker, "released", 1)) {
            topics.sendDays(0, 0, 1);
            for (int run = 1; run <= 2; run++) {
                topics.sendDays(0, run + 1);
                try (Run job = new Run(topics, "my shops", run + 1, "--pick=1", "--idle=1s")) {
                    topics.committed.await(job, run);
                }
            }
            assertThat(topics.committed.read().all().get(0).get("items")).hasToString("[\"jam\"]");
            assertThat(topics.committed.rounds()).containsExactly(3, 4);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, true", "2, true", "2, false"})
    void aPartitionCountsAgainAfterAQuietSpell(int tasks, boolean pause, Broker broker) throws Exception {
        ExecutorService threads = Executors.newSingleThreadExecutor();
        try (Topics topics = new Topics(broker, "idle" + tasks + pause, 2);
                Run run = new Run(topics, "state", tasks, "--idle=3s")) {
            topics.sendDays(0, 0);
            topics.sendDays(1, 0);
            topics.send(0, "ready?");
            topics.send(1, "ready?");
            topics.committed.await(run, 2);
            for (int i = 0; i < 45; i++) {
                topics.sendDays(0, 0);
                topics.sendDays(1, pause ? new int[0] : new int[] {0});
                Thread.sleep(100);
            }
            // From here on partition 1 is never quiet. It stays on day 0 while partition 0 reaches day 1.
            CompletableFuture<Void> enough = new CompletableFuture<>();
            topics.sendDays(1, 0);
            Future<?> steady = threads.submit(() -> {
                for (; !enough.isDone(); Thread.sleep(50)) {
                    topics.sendDays(1, 0);
                }
                return null;
            });
            topics.send(1, "awake?");
            topics.written.await(run, 3);
            topics.sendDays(0, 1);
            topics.send(0, "ahead?");
            topics.written.await(run, 4);
            run.checkpoint();
            enough.complete(null);
            steady.get();
            topics.sendDays(1, 0, 1);
            Patience.until("the round closes", () -> !topics.committed.rounds().isEmpty());
            run.checkpoint();
            assertThat(topics.written.read().rejections()).hasSize(4).noneMatch(why -> why.startsWith("late"));
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void aPartitionOfJunkHoldsNoRoundOpen(Broker broker) throws Exception {
        try (Topics topics = new Topics(broker, "junk", 2);
                Run run = new Run(topics, "state", 1, "--idle=3s")) {
            topics.sendDays(0, 0, 1, 2);
            Patience.until("rounds close while junk flows", () -> {
                run.requireAlive();
                topics.send(1, null);
                topics.send(1, "{}");
                return topics.committed.rounds().size() == 2;
            });
        }
    }

    @Test
    void aDecisionTooLargeForKafkaIsRejectedAlone(Broker broker) throws Exception {
        try (Topics topics = new Topics(broker, "big", 1)) {
            // JSON takes six bytes for each of these characters.
            for (int item = 0; item < 180; item++) {
                topics.send(0, Topics.event(item + "x" + "\u0001".repeat(1000) + "x", 0));
            }
            topics.send(0, Topics.event("tea", 0).replace("\"k\"", "\"small\""));
            topics.sendDays(0, 1);
            try (Run run = new Run(topics, "state", 1, "--pick=180", "--learner=popular")) {
                topics.committed.await(run, 2);
            }
            assertThat(topics.committed.read().decisions("small")).hasSize(1);
            assertThat(topics.committed.read().rejections())
                    .singleElement()
                    .asString()
                    .matches("oversized: the decision takes 10\\d{5} bytes, and max.request.size is 1048576");
        }
    }

    @Test
    void everyCodecIsReadAndNoRecordStopsTheJob(Broker broker) throws Exception {
        try (Topics topics = new Topics(broker, "codecs", 1)) {
            int day = 0;
            for (String codec : List.of("gzip", "snappy", "lz4", "zstd", "none")) {
                Map<String, Object> config = broker.client();
                config.put("compression.type", codec);
                try (var packed = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
                    packed.send(new ProducerRecord<>("codecs.in", Topics.event("tea", day++)));
                    packed.send(new ProducerRecord<>("codecs.in", null));
                    packed.send(new ProducerRecord<>("codecs.in", "\u0001".repeat(1_000_000)));
                }
            }
            try (Run run = new Run(topics, "state")) {
                topics.committed.await(run, 14);
            }
            assertThat(topics.committed.rounds()).containsExactly(2, 3, 4, 5);
        }
    }

    @Test
    void eventsLostToRetentionStopTheJobUntilThatIsAccepted(Broker broker) throws Exception {
        try (Topics topics = new Topics(broker, "retention", 1)) {
            topics.sendDays(0, 0, 1);
            try (Run run = new Run(topics, "state")) {
                topics.committed.await(run, 1);
            }
            topics.sendDays(0, 2, 3);
            topics.admin
                    .deleteRecords(Map.of(new TopicPartition("retention.in", 0), RecordsToDelete.beforeOffset(3)))
                    .all()
                    .get();
            try (Run run = new Run(topics, "state")) {
                assertThat(LocalJob.describe(LocalJob.rootOf(catchThrowable(() -> topics.committed.await(run, 2)))))
                        .startsWith("Kafka no longer has the next events to read, at {retention.in-0=2}");
            }
            try (Run run = new Run(topics, "state", 1, "--accept-loss")) {
                topics.committed.await(run, 2);
            }
            assertThat(topics.committed.rounds()).containsExactly(2, 3);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aJobThatSleepsPastTheTransactionTimeoutMakesItsDecisionsAgain(Broker broker) throws Exception {
        try (Topics topics = new Topics(broker, "sleep", 1)) {
            Files.writeString(folder.resolve("client.properties"), "transaction.timeout.ms=9000\n");
            List<String> args = new ArrayList<>(topics.flags());
            args.addAll(List.of(("--state=state --kafka-config=client.properties -Dpekko.ask.timeout=5min"
                            + " -Dexecution.checkpointing.interval=4s -Dexecution.checkpointing.timeout=4s"
                            + " -Dexecution.checkpointing.tolerable-failed-checkpoints=100 -Dstate.backend.type=hashmap")
                    .split(" ")));
            topics.sendDays(0, 0, 1);
            try (Jvm job = Jvm.start(folder, LocalJob.class, args)) {
                // A checkpoint has just passed, so the next decision has the whole interval to itself.
                topics.committed.await(job, 1);
                topics.sendDays(0, 2);
                Patience.until(
                        "round 3 is written", () -> topics.written.rounds().contains(3));
                signal("-STOP", job);
                boolean open = topics.committed.rounds().size() == 1;
                Patience.until(
                        "Kafka aborts",
                        () -> transactions(topics, "sleep").stream()
                                .noneMatch(transaction -> transaction.state() == TransactionState.ONGOING));
                signal("-CONT", job);
                Patience.until(
                        "the job goes on or ends",
                        () -> topics.committed.rounds().size() > 1
                                || !job.process().isAlive());
                if (job.process().isAlive()) {
                    assertThat(topics.committed.rounds()).containsExactly(2, 3);
                    Patience.until("it says so", () -> !open || job.err().contains("Back to the last checkpoint"));
                } else {
                    // A slow machine can stop it between the checkpoint and the commit.
                    assertThat(job.err()).contains("Kafka has aborted transaction");
                }
            }
        }
    }

    private static void signal(String signal, Jvm job) throws Exception {
        Process kill = new ProcessBuilder(
                        "sh", "-c", "kill " + signal + " " + job.process().pid())
                .start();
        assertThat(kill.waitFor()).isZero();
    }

    private static List<TransactionListing> transactions(Topics topics, String name) throws Exception {
        return topics.admin.listTransactions().all().get().stream()
                .filter(transaction -> transaction.transactionalId().startsWith("wolfpack-" + name + ".out"))
                .toList();
    }

    /** The job on the shared cluster, with no restarts. */
    private final class Run implements AutoCloseable, Topics.Writer {
        private final StateFolder state;
        private final JobID id;

        Run(Topics topics, String state) throws Exception {
            this(topics, state, 1);
        }

        Run(Topics topics, String stateName, int tasks, String... flags) throws Exception {
            List<String> args = new ArrayList<>(topics.flags());
            args.addAll(List.of(flags));
            KafkaJob job = new KafkaJob();
            JobOptions.parser(job).parseArgs(args.toArray(String[]::new));
            Map<String, String> settings = new HashMap<>(Map.of(
                    "parallelism.default", "" + tasks,
                    "execution.checkpointing.interval", "500ms",
                    "execution.checkpointing.min-pause", "200ms",
                    "state.backend.type", "hashmap",
                    "restart-strategy.type", "none"));
            state = new StateFolder(folder.resolve(stateName));
            state.configure(settings);
            var env = new StreamExecutionEnvironment(Configuration.fromMap(settings));
            job.addTo(env);
            id = cluster.submit(env);
        }

        void checkpoint() throws Exception {
            cluster.flink.triggerCheckpoint(id).get();
        }

        @Override
        public void requireAlive() throws Exception {
            if (cluster.flink.getJobStatus(id).get().isGloballyTerminalState()) {
                cluster.await(id);
            }
        }

        @Override
        public void close() throws IOException {
            cluster.flink.cancelJob(id).exceptionally(ended -> null).join();
            cluster.flink.requestJobResult(id).join();
            state.close();
        }
    }
}
