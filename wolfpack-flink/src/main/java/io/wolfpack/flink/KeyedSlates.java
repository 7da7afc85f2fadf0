package io.wolfpack.flink;

import io.wolfpack.problem.Slate;
import java.time.Duration;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;

/**
 * Keeps one {@link Slate} for each key in Flink's state. Rounds are periods of event time,
 * and a key skips those in which it has no event. Safe to use from any thread.
 */
public final class KeyedSlates {
    /** The side output of late and malformed events. */
    public static final OutputTag<RejectedEvent> REJECTED =
            new OutputTag<>("rejected", Types.POJO(RejectedEvent.class));

    private static final Duration LONGEST = Duration.ofDays(36_525);

    private KeyedSlates() {}

    /**
     * Returns a decision for each round that the watermark closes. Give the result a {@code uid}, so that a savepoint
     * finds it.
     *
     * @param events with watermarks that follow {@link SlateEvent#time}
     * @param template copied as it is now, with anything it has learned, to start each key. A restored job needs the
     *     same settings; its keys take over the template's items, groups, costs, pins and retirements.
     * @param every the length of a round, from a millisecond to a century, counted from the Unix epoch
     */
    public static SingleOutputStreamOperator<SlateDecision> learn(
            DataStream<SlateEvent> events, Slate template, Duration every) {
        if (every.compareTo(LONGEST) > 0 || every.toMillis() < 1) {
            throw new IllegalArgumentException("a round lasts from a millisecond to a century, not " + every);
        }
        return learn(events, template, new Even(every.toMillis()));
    }

    /** Like {@link #learn(DataStream, Slate, Duration)}, with rounds that need not be equally long. */
    public static SingleOutputStreamOperator<SlateDecision> learn(
            DataStream<SlateEvent> events, Slate template, Periods rounds) {
        SlateOperator operator = new SlateOperator(SlateSerializer.save(template), rounds);
        return events.keyBy(SlateEvent::key, Types.STRING)
                .transform("slates", Types.POJO(SlateDecision.class), operator);
    }

    private record Even(long millis) implements Periods {
        @Override
        public long end(long time) {
            return (Math.floorDiv(time, millis) + 1) * millis;
        }

        @Override
        public String name() {
            return "--every " + millis + "ms";
        }
    }
}
