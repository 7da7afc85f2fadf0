package io.wolfpack.internal.ability;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;

/** An oracle that wraps others, and saves what they remember. */
public record SavedOracle(Oracle oracle, Stateful state) implements Oracle, Stateful {
    @Override
    public Decision bestVertex(double[] direction) {
        return oracle.bestVertex(direction);
    }

    @Override
    public void sync(Archive archive) {
        state.sync(archive);
    }
}
