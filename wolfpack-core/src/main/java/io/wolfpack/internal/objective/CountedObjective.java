package io.wolfpack.internal.objective;

import io.wolfpack.Objective;
import java.util.concurrent.atomic.LongAdder;

/** Counts the gradients taken of an objective. */
public final class CountedObjective extends Forwarding {
    final LongAdder calls;

    public CountedObjective(Objective inner, LongAdder calls) {
        super(inner);
        this.calls = calls;
    }

    @Override
    void asked(int gradients) {
        calls.add(gradients);
    }
}
