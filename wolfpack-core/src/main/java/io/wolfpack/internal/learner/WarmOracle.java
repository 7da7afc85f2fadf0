package io.wolfpack.internal.learner;

import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import org.jspecify.annotations.Nullable;

/** An oracle that a learner keeps between rounds. What it remembers from a round that failed is undone. */
public final class WarmOracle implements Stateful {
    private final Oracle oracle;
    private byte @Nullable [] beforeRound;

    public WarmOracle(Region region) {
        oracle = region.newOracle();
    }

    /** Returns the oracle as the last finished round left it. */
    public Oracle begin() {
        undo();
        if (oracle instanceof Stateful state) {
            beforeRound = Archive.save(state);
        }
        return oracle;
    }

    /** Keeps what the oracle has learned since {@link #begin}. */
    public void commit() {
        beforeRound = null;
    }

    @Override
    public void sync(Archive archive) {
        undo();
        archive.syncIfStateful(oracle);
    }

    private void undo() {
        if (beforeRound != null) {
            Archive.load(beforeRound, archive -> {
                archive.syncIfStateful(oracle);
                return oracle;
            });
            beforeRound = null;
        }
    }
}
