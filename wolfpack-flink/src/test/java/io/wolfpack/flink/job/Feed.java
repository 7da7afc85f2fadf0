package io.wolfpack.flink.job;

import io.wolfpack.flink.SlateEvent;
import io.wolfpack.input.Cadence;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.lib.NumberSequenceSource;
import org.apache.flink.api.connector.source.lib.util.IteratorSourceReader;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.types.Either;
import org.apache.flink.util.NumberSequenceIterator;

/** A replayable source that a test can hold before any event, to take a checkpoint just there. */
final class Feed extends NumberSequenceSource {
    private static final long serialVersionUID = 1;
    private static volatile List<SlateEvent> events = List.of();
    private static volatile long gate;
    private static volatile boolean held;

    private Feed(int size) {
        super(0, size - 1);
    }

    static DataStream<Either<Message, SlateEvent>> of(
            StreamExecutionEnvironment env, List<SlateEvent> all, Cadence cadence, String uid) {
        events = all;
        release();
        long millis = cadence.everyMillis();
        return env.fromSource(new Feed(all.size()), WatermarkStrategy.noWatermarks(), "feed")
                .uid(uid)
                .setParallelism(1)
                .map(index -> Either.<Message, SlateEvent>Right(events.get(index.intValue())), Pipeline.INPUT)
                .setParallelism(1)
                .assignTimestampsAndWatermarks(
                        WatermarkStrategy.forGenerator(context -> new RoundWatermarks(cadence, millis / 4)))
                .setParallelism(1);
    }

    static void holdBefore(long index) {
        held = false;
        gate = index;
    }

    static void awaitHeld() throws Exception {
        Patience.until("the feed is held", () -> held);
    }

    static void release() {
        holdBefore(Long.MAX_VALUE);
    }

    @Override
    public SourceReader<Long, NumberSequenceSplit> createReader(SourceReaderContext context) {
        return new IteratorSourceReader<Long, NumberSequenceIterator, NumberSequenceSplit>(context) {
            @Override
            public InputStatus pollNext(ReaderOutput<Long> output) {
                if (iterator == null || iterator.getCurrent() < gate) {
                    return super.pollNext(output);
                }
                held = true;
                LockSupport.parkNanos(20_000_000);
                return InputStatus.MORE_AVAILABLE;
            }
        };
    }
}
