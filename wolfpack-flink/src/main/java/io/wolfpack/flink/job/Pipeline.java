package io.wolfpack.flink.job;

import io.wolfpack.flink.KeyedSlates;
import io.wolfpack.flink.SlateDecision;
import io.wolfpack.flink.SlateEvent;
import io.wolfpack.input.Cadence;
import io.wolfpack.problem.Slate;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.types.Either;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** The job between its source and its sink. */
final class Pipeline {
    /** What a source gives: the rejection of something unreadable, or an event. */
    static final TypeInformation<Either<Message, SlateEvent>> INPUT =
            Types.EITHER(Message.TYPE, Types.POJO(SlateEvent.class));

    private static final OutputTag<Message> UNREADABLE = new OutputTag<>("unreadable", Message.TYPE);

    private Pipeline() {}

    static DataStream<Message> of(DataStream<Either<Message, SlateEvent>> input, Slate template, Cadence cadence) {
        SingleOutputStreamOperator<SlateEvent> events =
                input.process(new Split()).name("events");
        SingleOutputStreamOperator<SlateDecision> decisions =
                KeyedSlates.learn(events, template, new Calendar(cadence)).uid("slates");
        return decisions
                .map(Message::decision, Message.TYPE)
                .name("decisions")
                .union(
                        decisions
                                .getSideOutput(KeyedSlates.REJECTED)
                                .map(Message::rejection, Message.TYPE)
                                .name("rejections"),
                        events.getSideOutput(UNREADABLE));
    }

    private static final class Split extends ProcessFunction<Either<Message, SlateEvent>, SlateEvent> {
        private static final long serialVersionUID = 1;

        @Override
        public void processElement(Either<Message, SlateEvent> input, Context context, Collector<SlateEvent> events) {
            if (input.isRight()) {
                events.collect(input.right());
            } else {
                context.output(UNREADABLE, input.left());
            }
        }
    }
}
