package io.wolfpack.flink;

import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.java.tuple.Tuple4;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Appends each event to its round's list, and loads a key's slate only when a round closes. A round is named by its
 * end. Flink's own windows would forget their watermark at a restart, and so take events that had been late before it.
 */
@SuppressWarnings("NullAway.Init") // Flink calls initializeState and open first.
final class SlateOperator extends AbstractStreamOperator<SlateDecision>
        implements OneInputStreamOperator<SlateEvent, SlateDecision>, Triggerable<String, Long> {
    private static final long serialVersionUID = 1;

    private final byte[] savedTemplate;
    private final Periods periods;

    /** User, item, value and time. */
    private final ListStateDescriptor<Tuple4<String, String, Double, Long>> rowState =
            new ListStateDescriptor<>("rows", Types.TUPLE(Types.STRING, Types.STRING, Types.DOUBLE, Types.LONG));

    private transient Template template;
    private transient ValueState<byte[]> savedSlate;
    private transient ValueState<Long> lastEnd;
    private transient ListState<Long> savedWatermarks;
    private transient InternalTimerService<Long> timers;
    private transient Counter rounds;
    private transient Counter lateEvents;
    private transient Counter malformedEvents;
    private transient long watermark;

    SlateOperator(byte[] savedTemplate, Periods periods) {
        this.savedTemplate = savedTemplate;
        this.periods = periods;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        template = new Template(savedTemplate);
        OperatorStateStore shared = context.getOperatorStateStore();
        keepSettings(shared.getUnionListState(new ListStateDescriptor<>("settings", Types.STRING)));
        savedWatermarks = shared.getUnionListState(new ListStateDescriptor<>("watermarks", Types.LONG));
        // Flink calls an operator restored even if the savepoint holds nothing of it, so only the state can tell.
        watermark = StreamSupport.stream(savedWatermarks.get().spliterator(), false)
                .min(Long::compare)
                .orElse(Long.MIN_VALUE);
    }

    private void keepSettings(ListState<String> state) throws Exception {
        List<String> given = template.settings();
        given.add(periods.name());
        Set<String> saved = new LinkedHashSet<>();
        state.get().forEach(saved::add);
        if (!saved.isEmpty() && !saved.equals(Set.copyOf(given))) {
            List<String> was = saved.stream().filter(f -> !given.contains(f)).toList();
            List<String> is = given.stream().filter(f -> !saved.contains(f)).toList();
            throw new SuppressRestartsException(new IllegalArgumentException("the saved slates have " + was
                    + " where this job has " + is + "; give the same settings, or start with no state"));
        }
        state.update(getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0 ? given : List.of());
    }

    @Override
    public void open() throws Exception {
        super.open();
        savedSlate = getPartitionedState(new ValueStateDescriptor<>("slate", SlateSerializer.INSTANCE));
        lastEnd = getPartitionedState(new ValueStateDescriptor<>("last end", Types.LONG));
        timers = getInternalTimerService("rounds", LongSerializer.INSTANCE, this);
        rounds = getMetricGroup().counter("rounds");
        lateEvents = getMetricGroup().counter("lateEvents");
        malformedEvents = getMetricGroup().counter("malformedEvents");
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        savedWatermarks.update(List.of(watermark));
    }

    /** Every key's round closes at once, which takes long enough to hold up a checkpoint. */
    @Override
    public boolean useInterruptibleTimers(ReadableConfig config) {
        return true;
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        // The end of the input closes what is open, but a job resumed from there must still take later rounds.
        if (mark.getTimestamp() != Long.MAX_VALUE) {
            watermark = Math.max(watermark, mark.getTimestamp());
        }
        super.processWatermark(mark);
    }

    @Override
    public void processElement(StreamRecord<SlateEvent> record) throws Exception {
        SlateEvent event = record.getValue();
        try {
            template.check(event);
        } catch (IllegalArgumentException e) {
            rejectMalformed(event, String.valueOf(e.getMessage()));
            return;
        }
        long end = periods.end(event.time());
        if (end - 1 <= watermark) {
            rejectLate(event, end);
        } else {
            rows(end).add(Tuple4.of(event.user(), event.item(), event.value(), event.time()));
            timers.registerEventTimeTimer(end, end - 1);
        }
    }

    @Override
    public void onEventTime(InternalTimer<String, Long> timer) throws Exception {
        long end = timer.getNamespace();
        List<SlateEvent> events = new ArrayList<>();
        ListState<Tuple4<String, String, Double, Long>> rows = rows(end);
        rows.get().forEach(row -> events.add(new SlateEvent(timer.getKey(), row.f0, row.f1, row.f2, row.f3)));
        rows.clear();
        // A restored watermark is the least of all subtasks', so it may lie before this key's last round.
        Long last = lastEnd.value();
        if (last != null && end <= last) {
            events.forEach(event -> rejectLate(event, end));
            return;
        }
        SlateDecision decision;
        try {
            decision = learn(timer.getKey(), end, events);
        } catch (IllegalArgumentException e) {
            events.forEach(event -> rejectMalformed(event, "its round was refused: " + e.getMessage()));
            return;
        }
        rounds.inc();
        output.collect(new StreamRecord<>(decision, end - 1));
    }

    @Override
    public void onProcessingTime(InternalTimer<String, Long> timer) {}

    private SlateDecision learn(String key, long end, List<SlateEvent> events) throws IOException {
        Audience.Builder audience = Audience.builder();
        Map<String, Integer> users = new HashMap<>();
        for (SlateEvent event : events) {
            audience.add(users.computeIfAbsent(event.user(), user -> users.size()), event.item(), event.value());
        }
        Slate slate = template.open(savedSlate.value());
        double earned = slate.observe(audience.build());
        Map<String, Double> next = slate.weights();
        savedSlate.update(SlateSerializer.save(slate));
        lastEnd.update(end);
        List<Double> weights = slate.fractional() ? List.copyOf(next.values()) : List.of();
        return new SlateDecision(key, slate.rounds() + 1, end, List.copyOf(next.keySet()), weights, earned);
    }

    private ListState<Tuple4<String, String, Double, Long>> rows(long end) throws Exception {
        return getPartitionedState(end, LongSerializer.INSTANCE, rowState);
    }

    private void rejectLate(SlateEvent event, long end) {
        lateEvents.inc();
        String reason = "its round, which ended at " + Instant.ofEpochMilli(end) + ", has closed";
        output.collect(KeyedSlates.REJECTED, new StreamRecord<>(new RejectedEvent(event, true, reason)));
    }

    private void rejectMalformed(SlateEvent event, String reason) {
        malformedEvents.inc();
        output.collect(KeyedSlates.REJECTED, new StreamRecord<>(new RejectedEvent(event, false, reason)));
    }
}
