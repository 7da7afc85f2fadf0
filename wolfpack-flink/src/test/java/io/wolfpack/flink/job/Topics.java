package io.wolfpack.flink.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.flink.SlateEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** One test's own three topics on the shared broker. */
final class Topics implements AutoCloseable {
    final Admin admin;
    final Output committed;
    final Output written;

    private final Broker broker;
    private final String name;
    private final KafkaProducer<String, String> producer;

    /** Something that writes to the topics, and may have failed. */
    interface Writer {
        void requireAlive() throws Exception;
    }

    Topics(Broker broker, String name, int partitions) throws Exception {
        this.broker = broker;
        this.name = name;
        admin = Admin.create(broker.client());
        admin.createTopics(Stream.of(".in", ".out", ".bad")
                        .map(end -> new NewTopic(name + end, end.equals(".in") ? partitions : 2, (short) 1))
                        .toList())
                .all()
                .get();
        Map<String, Object> config = broker.client();
        config.put("linger.ms", 0);
        producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
        committed = new Output("read_committed");
        written = new Output("read_uncommitted");
    }

    static String event(String item, int day) {
        return Message.json(new SlateEvent("k", "u", item, 1, Sample.START + day * Sample.DAY + Sample.DAY / 2));
    }

    List<String> flags() {
        return List.of(
                "--brokers=" + broker.address(),
                "--events-topic=" + name + ".in",
                "--decisions-topic=" + name + ".out",
                "--rejected-topic=" + name + ".bad");
    }

    void send(int partition, String line) throws Exception {
        producer.send(new ProducerRecord<>(name + ".in", partition, null, line)).get();
    }

    /** Sends an event on each of some days. */
    void sendDays(int partition, int... days) throws Exception {
        for (int day : days) {
            send(partition, event("tea", day));
        }
    }

    @Override
    public void close() {
        producer.close();
        committed.consumer.close();
        written.consumer.close();
        admin.close();
    }

    /** Both output topics, as a consumer with some isolation sees them. */
    final class Output {
        private final KafkaConsumer<String, String> consumer;
        private final List<String> lines = new ArrayList<>();

        private Output(String isolation) {
            Map<String, Object> config = broker.client();
            config.putAll(
                    Map.of("isolation.level", isolation, "auto.offset.reset", "earliest", "fetch.max.wait.ms", 50));
            consumer = new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer());
            consumer.assign(Stream.of(name + ".out", name + ".bad")
                    .flatMap(topic -> Stream.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1)))
                    .toList());
        }

        /** Returns all that is visible now. */
        Lines read() {
            consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
                while (consumer.position(partition) < end) {
                    consumer.poll(Duration.ofMillis(100)).forEach(record -> {
                        assertThat(record.topic().endsWith(".bad"))
                                .isEqualTo(Lines.parse(record.value()).has("rejected"));
                        lines.add(record.value());
                    });
                }
            });
            return Lines.of(lines.stream());
        }

        List<Integer> rounds() {
            return read().decisions().stream()
                    .map(line -> line.get("round").asInt())
                    .toList();
        }

        void await(Writer writer, int count) throws Exception {
            Patience.until("there are " + count + " lines", () -> {
                writer.requireAlive();
                return read().all().size() >= count;
            });
        }
    }
}
