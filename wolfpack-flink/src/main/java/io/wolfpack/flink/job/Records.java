package io.wolfpack.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Makes a record of each message. A decision that Kafka would refuse, at every restart, is replaced by its rejection.
 *
 * @param largest the producer's {@code max.request.size}
 */
record Records(String decisions, String rejected, long largest)
        implements KafkaRecordSerializationSchema<Message>, KafkaDatasetFacetProvider {
    /** More than the headers of a batch and of its one record. */
    private static final int HEADERS = 128;

    /** Leaves the time to the producer: a replayed round's own time could be past the topic's retention. */
    @Override
    public ProducerRecord<byte[], byte[]> serialize(Message message, KafkaSinkContext context, Long time) {
        byte[] key = message.key().getBytes(UTF_8);
        byte[] value = message.json().getBytes(UTF_8);
        long size = (long) HEADERS + key.length + value.length;
        if (size > largest && !message.rejected()) {
            return serialize(message.oversized(size, largest), context, time);
        }
        return new ProducerRecord<>(message.rejected() ? rejected : decisions, key.length == 0 ? null : key, value);
    }

    /** Tells the sink where to look for transactions that an earlier run left open. */
    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
        return Optional.of(
                new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(decisions, rejected))));
    }
}
