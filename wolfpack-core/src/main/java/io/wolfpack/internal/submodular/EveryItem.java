package io.wolfpack.internal.submodular;

import java.util.stream.IntStream;

/** Gains that start from the empty set, so that every item is a candidate. */
public abstract class EveryItem implements MarginalGains {
    private final int items;

    protected EveryItem(int items) {
        this.items = items;
    }

    @Override
    public final int[] candidates() {
        return IntStream.range(0, items).toArray();
    }
}
