package io.wolfpack.flink.job;

import io.wolfpack.flink.SlateEvent;
import io.wolfpack.input.Cadence;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.types.Either;

/**
 * Closes a round at the first event that lies the allowed lateness past its end. Flink's stock generator waits for a
 * timer, so a replay of one partition could find other events late.
 */
final class RoundWatermarks implements WatermarkGenerator<Either<Message, SlateEvent>> {
    private final Cadence cadence;
    private final long lateness;
    private Watermark watermark = new Watermark(Long.MIN_VALUE);
    private long nextEnd = Long.MIN_VALUE;

    RoundWatermarks(Cadence cadence, long lateness) {
        this.cadence = cadence;
        this.lateness = lateness;
    }

    static boolean tellsTime(Either<Message, SlateEvent> input) {
        return input.isRight() && input.right().time() > Long.MIN_VALUE / 2;
    }

    /** Repeats the watermark even if it stands, which makes an idle partition count again. */
    @Override
    public void onEvent(Either<Message, SlateEvent> input, long recordTime, WatermarkOutput output) {
        if (tellsTime(input)) {
            long time = input.right().time() - lateness;
            if (time >= nextEnd) {
                watermark = new Watermark(cadence.start(cadence.period(time)) - 1);
                nextEnd = cadence.end(time);
            }
            output.emitWatermark(watermark);
        }
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {}
}
