package io.wolfpack.app.serve;

import io.wolfpack.problem.Slate;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Two copies of a slate, so that readers never wait for learning: they use the front one while the writer changes the
 * spare. The two then trade places, and the new spare repeats the changes before it is next used. Any thread may
 * {@link #read}; the rest is for one writer at a time.
 */
final class DoubleBuffer {
    private final Supplier<Slate> recover;
    private Slate front;
    private @Nullable Slate spare;
    private List<Change> missed = List.of();

    /** Takes a way to make a copy of the slate as it is on disk. */
    DoubleBuffer(Supplier<Slate> recover) {
        this.recover = recover;
        this.front = recover.get();
    }

    /** Readers take turns, because a slate uses scratch space even to decide. */
    synchronized <T> T read(Function<Slate, T> question) {
        return question.apply(front);
    }

    /** Lends out the spare, up to date. Unless it comes back by {@link #keep} or {@link #swap}, it is made anew. */
    Slate borrow() {
        Slate slate = spare;
        spare = null;
        if (slate == null) {
            return recover.get();
        }
        missed.forEach(change -> change.apply(slate));
        return slate;
    }

    /** Takes back the spare, unchanged. */
    void keep(Slate slate) {
        spare = slate;
        missed = List.of();
    }

    /** Puts the spare in front, now that its changes are durable. */
    synchronized void swap(Slate changed, List<Change> changes) {
        spare = front;
        front = changed;
        missed = changes;
    }
}
