package io.wolfpack.flink.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wolfpack.flink.SlateEvent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Broker.Shared.class)
class KafkaJobTest {
    private static final List<String> FLAGS = List.of("--every", "1d", "--pick", "3");
    private static final List<SlateEvent> EVENTS = Sample.events(9);
    private static final int SHOPS = 3;

    @TempDir
    Path folder;

    @Test
    void aJobKilledInsideATransactionWritesEachDecisionOnce(Broker broker) throws Exception {
        try (Topics topics = new Topics(broker, "killed", 2);
                KafkaProducer<String, String> producer = producer(broker)) {
            Topics.Output committed = topics.committed;
            Topics.Output written = topics.written;
            producer.initTransactions();
            send(producer, days(0, 3), true);
            send(producer, List.of(event("aborted", 2)), false);
            send(producer, List.of("{\"key\": \"harbour\"", event("future", 300_000)), true);
            try (Jvm job = job(topics, 2, "200ms")) {
                committed.await(job, 2 * SHOPS + 2);
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> new StateFolder(folder.resolve("my shops")))
                        .withMessageEndingWith("my shops is in use by another run");
            }

            // With no checkpoint for minutes, this run's output is all in open transactions when it dies.
            send(producer, List.of(event("late", 0)), true);
            send(producer, days(3, 6), true);
            try (Jvm job = job(topics, 2, "4min")) {
                written.await(job, 5 * SHOPS + 3);
            }
            assertThat(committed.read().all()).hasSize(2 * SHOPS + 2);

            send(producer, days(6, 9), true);
            send(producer, List.of(event("clock", 10), event("clock", 10)), true);
            try (Jvm job = job(topics, 1, "200ms")) {
                committed.await(job, 9 * SHOPS + 3);
                job.process().destroy();
                job.status();
                assertThat(job.err().lines()).singleElement().asString().startsWith("Resuming from ");
            }

            Lines lines = committed.read();
            lines.assertEqualToTheCommandLine(EVENTS, FLAGS, folder);
            assertThat(lines.rejections())
                    .satisfiesExactlyInAnyOrder(
                            why -> assertThat(why).startsWith("malformed: it is not JSON"),
                            why -> assertThat(why).startsWith("malformed: its time is in the future"),
                            why -> assertThat(why).startsWith("late"));
            written.await(broker.jvm(), lines.all().size() + 3 * SHOPS);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"interval", "min-pause"})
    void checkpointsThatCouldOutlastATransactionAreRefused(String setting) {
        KafkaJob job = new KafkaJob();
        JobOptions.parser(job).parseArgs("--brokers", "127.0.0.1:9092");
        var env = new StreamExecutionEnvironment(
                Configuration.fromMap(Map.of("execution.checkpointing." + setting, "5min")));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> job.addTo(env))
                .withMessageStartingWith("transaction.timeout.ms is 900000, but must exceed 900000");
    }

    private Jvm job(Topics topics, int parallelism, String checkpoints) throws Exception {
        List<String> args = new ArrayList<>(FLAGS);
        args.addAll(List.of("--state", "my shops", "--idle", "1h"));
        args.addAll(topics.flags());
        args.add("--parallelism=" + parallelism);
        args.add("-Dexecution.checkpointing.interval=" + checkpoints);
        args.add("-Dexecution.checkpointing.min-pause=" + checkpoints);
        args.add("-Dpekko.ask.timeout=5min");
        return Jvm.start(folder, LocalJob.class, args);
    }

    private KafkaProducer<String, String> producer(Broker broker) {
        Map<String, Object> config = broker.client();
        config.put("transactional.id", "shops");
        config.put("max.block.ms", Patience.LIMIT.toMillis());
        return new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
    }

    /** Deals the lines to the partitions in turn, so that every key's events are in both. */
    private static void send(KafkaProducer<String, String> producer, List<String> lines, boolean commit) {
        producer.beginTransaction();
        for (int i = 0; i < lines.size(); i++) {
            producer.send(new ProducerRecord<>("killed.in", i % 2, null, lines.get(i)));
        }
        producer.flush();
        if (commit) {
            producer.commitTransaction();
        } else {
            producer.abortTransaction();
        }
    }

    private static List<String> days(int from, int to) {
        return EVENTS.stream()
                .filter(event -> event.time() >= time(from) && event.time() < time(to))
                .map(Message::json)
                .toList();
    }

    private static String event(String key, int day) {
        return Message.json(new SlateEvent(key, "u", "tea", 1, time(day)));
    }

    private static long time(int day) {
        return Sample.START + day * Sample.DAY;
    }
}
