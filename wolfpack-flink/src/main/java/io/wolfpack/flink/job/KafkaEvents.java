package io.wolfpack.flink.job;

import io.wolfpack.flink.SlateEvent;
import java.time.Instant;
import java.time.ZoneId;
import java.util.OptionalLong;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.types.Either;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Parses inside the source, where each partition still has a watermark of its own. */
final class KafkaEvents implements KafkaRecordDeserializationSchema<Either<Message, SlateEvent>> {
    private static final long serialVersionUID = 1;
    private static final long CLOCK_SKEW = 60_000;

    private final long lateness;
    private final ZoneId zone;

    KafkaEvents(long lateness, ZoneId zone) {
        this.lateness = lateness;
        this.zone = zone;
    }

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Either<Message, SlateEvent>> out) {
        out.collect(read(record));
    }

    Either<Message, SlateEvent> read(ConsumerRecord<byte[], byte[]> record) {
        byte[] bytes = record.value() == null ? new byte[0] : record.value();
        OptionalLong sent = record.timestamp() < 0 ? OptionalLong.empty() : OptionalLong.of(record.timestamp());
        try {
            SlateEvent event = EventParser.parse(bytes, sent, zone);
            // One event from next year would close every key's rounds until then.
            long latest = Math.min(sent.orElse(Long.MAX_VALUE), System.currentTimeMillis());
            if (event.time() > latest + lateness + CLOCK_SKEW) {
                throw new IllegalArgumentException(
                        "its time is in the future of " + Instant.ofEpochMilli(latest) + ", when it was sent");
            }
            return Either.Right(event);
        } catch (IllegalArgumentException e) {
            String where = record.topic() + ", partition " + record.partition() + ", offset " + record.offset();
            return Either.Left(Message.unreadable(where, String.valueOf(e.getMessage()), bytes));
        }
    }

    @Override
    public TypeInformation<Either<Message, SlateEvent>> getProducedType() {
        return Pipeline.INPUT;
    }
}
