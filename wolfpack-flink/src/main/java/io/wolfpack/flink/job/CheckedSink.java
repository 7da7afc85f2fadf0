package io.wolfpack.flink.job;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.lineage.LineageVertex;
import org.apache.flink.streaming.api.lineage.LineageVertexProvider;

/**
 * Kafka's sink, with the same state, but it does not go on past a transaction that timed out. Before that transaction's
 * checkpoint, the job restarts from the one before and loses nothing. After it, see {@link CheckedCommitter}.
 */
final class CheckedSink
        implements TwoPhaseCommittingStatefulSink<Message, KafkaWriterState, KafkaCommittable>,
                SupportsPostCommitTopology<KafkaCommittable>,
                LineageVertexProvider {
    private static final long serialVersionUID = 1;

    private final KafkaSink<Message> kafka;
    private final Properties client;
    private final long timeoutMillis;
    private final boolean acceptLoss;

    CheckedSink(KafkaSink<Message> kafka, Properties client, long timeoutMillis, boolean acceptLoss) {
        this.kafka = kafka;
        this.client = client;
        this.timeoutMillis = timeoutMillis;
        this.acceptLoss = acceptLoss;
    }

    @Override
    public PrecommittingStatefulSinkWriter<Message, KafkaWriterState, KafkaCommittable> createWriter(
            WriterInitContext context) throws IOException {
        return restoreWriter(context, List.of());
    }

    @Override
    public PrecommittingStatefulSinkWriter<Message, KafkaWriterState, KafkaCommittable> restoreWriter(
            WriterInitContext context, Collection<KafkaWriterState> state) throws IOException {
        TwoPhaseCommittingStatefulSink<Message, KafkaWriterState, KafkaCommittable> sink = kafka;
        return new Writer(sink.restoreWriter(context, state));
    }

    @Override
    public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
        return new CheckedCommitter(kafka.createCommitter(context), client, acceptLoss);
    }

    @Override
    public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
        return kafka.getCommittableSerializer();
    }

    @Override
    public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
        return kafka.getWriterStateSerializer();
    }

    @Override
    public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committed) {
        kafka.addPostCommitTopology(committed);
    }

    @Override
    public LineageVertex getLineageVertex() {
        return kafka.getLineageVertex();
    }

    @SuppressWarnings("try") // Flink declares what close throws.
    private final class Writer implements PrecommittingStatefulSinkWriter<Message, KafkaWriterState, KafkaCommittable> {
        private final PrecommittingStatefulSinkWriter<Message, KafkaWriterState, KafkaCommittable> writer;

        /** When the open transaction got its first record, or 0. By the wall clock, which counts a machine's sleep. */
        private long opened;

        Writer(PrecommittingStatefulSinkWriter<Message, KafkaWriterState, KafkaCommittable> writer) {
            this.writer = writer;
        }

        @Override
        public void write(Message message, Context context) throws IOException, InterruptedException {
            opened = opened == 0 ? System.currentTimeMillis() : opened;
            writer.write(message, context);
        }

        @Override
        public Collection<KafkaCommittable> prepareCommit() throws IOException, InterruptedException {
            long age = opened == 0 ? 0 : System.currentTimeMillis() - opened;
            // The last tenth is left for the checkpoint to complete in.
            if (age > timeoutMillis - timeoutMillis / 10) {
                throw new IOException("a transaction has been open for " + age + " ms, and transaction.timeout.ms is "
                        + timeoutMillis + "; its decisions will be made again");
            }
            opened = 0;
            return writer.prepareCommit();
        }

        @Override
        public void flush(boolean endOfInput) throws IOException, InterruptedException {
            writer.flush(endOfInput);
        }

        @Override
        public void writeWatermark(Watermark watermark) throws IOException, InterruptedException {
            writer.writeWatermark(watermark);
        }

        @Override
        public List<KafkaWriterState> snapshotState(long checkpoint) throws IOException {
            return writer.snapshotState(checkpoint);
        }

        @Override
        public void close() throws Exception {
            writer.close();
        }
    }
}
