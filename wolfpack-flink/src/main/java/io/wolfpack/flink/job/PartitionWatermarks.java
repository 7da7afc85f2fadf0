package io.wolfpack.flink.job;

import io.wolfpack.flink.SlateEvent;
import io.wolfpack.input.Cadence;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkGeneratorSupplier;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.eventtime.WatermarksWithIdleness;
import org.apache.flink.types.Either;
import org.jspecify.annotations.Nullable;

/**
 * Gives each partition {@link RoundWatermarks}, and lets it fall idle unless real events arrive.
 *
 * <p>A partition wakes its idle task only by raising the watermark, which here happens once a round. But a task's copy
 * of this strategy is first asked for the task's own generator, which can wake it at any time. So every partition passes
 * its events on to that one.
 */
final class PartitionWatermarks implements WatermarkStrategy<Either<Message, SlateEvent>> {
    private static final long serialVersionUID = 1;

    private final Cadence cadence;
    private final Duration lateness;
    private final Duration idle;
    private transient @Nullable WatermarkGenerator<Either<Message, SlateEvent>> task;

    PartitionWatermarks(Cadence cadence, Duration lateness, Duration idle) {
        this.cadence = cadence;
        this.lateness = lateness;
        this.idle = idle;
    }

    @Override
    public WatermarkGenerator<Either<Message, SlateEvent>> createWatermarkGenerator(
            WatermarkGeneratorSupplier.Context context) {
        if (task == null) {
            task = new WatermarksWithIdleness<>(new Waker(), idle, context.getInputActivityClock());
            return task;
        }
        RoundWatermarks rounds = new RoundWatermarks(cadence, lateness.toMillis());
        return new Partition(new WatermarksWithIdleness<>(rounds, idle, context.getInputActivityClock()), task);
    }

    private record Partition(
            WatermarkGenerator<Either<Message, SlateEvent>> own, WatermarkGenerator<Either<Message, SlateEvent>> task)
            implements WatermarkGenerator<Either<Message, SlateEvent>> {
        @Override
        public void onEvent(Either<Message, SlateEvent> input, long recordTime, WatermarkOutput output) {
            if (RoundWatermarks.tellsTime(input)) {
                task.onEvent(input, recordTime, output);
                own.onEvent(input, recordTime, output);
            }
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {
            own.onPeriodicEmit(output);
        }
    }

    private static final class Waker implements WatermarkGenerator<Either<Message, SlateEvent>> {
        private @Nullable WatermarkOutput task;

        @Override
        public void onEvent(Either<Message, SlateEvent> input, long recordTime, WatermarkOutput partition) {
            if (task != null) {
                task.markActive();
            }
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {
            task = output;
            output.markActive();
        }
    }
}
