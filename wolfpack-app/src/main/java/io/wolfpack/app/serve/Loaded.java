package io.wolfpack.app.serve;

import io.wolfpack.problem.Slate;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A slate in memory, with how large it is and how far its snapshot lags. For one thread at a time. */
final class Loaded {
    static final int SNAPSHOT_CHANGES = 100;

    private static final long SNAPSHOT_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A change is taken to add at most this much for each byte of its JSON. */
    private static final int GROWTH = 32;

    /** The library refuses lanes over half the heap. One round's may take only a part of that, as others need room. */
    private static final int LANE_SHARES = 4;

    private final Slate slate;
    private long measured;
    private long growth;
    private int loggedChanges;
    private long loggedNanos;

    /** Loads the snapshot and repeats the log. An {@link IOException} means that either is damaged. */
    Loaded(byte[] snapshot, List<Journal.Entry> log, Settings settings, Tickets tickets, int threads)
            throws IOException {
        slate = Slate.load(new ByteArrayInputStream(snapshot), threads);
        measured = snapshot.length;
        long start = System.nanoTime();
        for (Journal.Entry entry : log) {
            try {
                Change.read(entry.kind(), Json.parse(entry.body()), settings, tickets)
                        .apply(slate);
            } catch (Refusal | IllegalArgumentException e) {
                throw new IOException("its log cannot be repeated: " + e.getMessage(), e);
            }
        }
        logged(log, System.nanoTime() - start);
    }

    static byte[] save(Slate slate) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            slate.save(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    Slate slate() {
        return slate;
    }

    /** Returns about its saved size. */
    long size() {
        return measured + growth;
    }

    /** Returns about how much of the heap it takes: from 1.1 to 4 times its saved size, by the learner. */
    long weight() {
        return 3 * size() + (64 << 10);
    }

    /** Refuses a round whose items alone would crowd the heap. */
    void requireRoom(Change round, Heap heap) {
        try {
            slate.requireRoomFor((long) LANE_SHARES * round.items().size());
        } catch (IllegalArgumentException e) {
            throw new Refusal(
                    400, round.subject(), "a round of " + round.items().size() + " items does not fit " + heap);
        }
    }

    /** Counts changes that were made. Saving is the only measure, so it is done when the size may have doubled. */
    void logged(List<Journal.Entry> entries, long nanos) {
        loggedChanges += entries.size();
        loggedNanos += nanos;
        growth += GROWTH
                * entries.stream().mapToLong(entry -> entry.body().length).sum();
        if (growth > measured) {
            measure();
        }
    }

    /** Returns whether it is over a saved size, and larger than when it was last measured at another. */
    boolean hasGrownPast(long most, long before) {
        if (size() > most && growth > 0) {
            measure();
        }
        return size() > Math.max(most, before);
    }

    boolean hasLog() {
        return loggedChanges > 0;
    }

    /** Returns whether the log would take too long to repeat. */
    boolean needsSnapshot() {
        return loggedChanges >= SNAPSHOT_CHANGES || loggedNanos >= SNAPSHOT_NANOS;
    }

    void snapshot(Journal journal, Journal.Head head) {
        loggedNanos = 0;
        journal.compact(measure(), head);
        loggedChanges = 0;
    }

    private byte[] measure() {
        byte[] state = save(slate);
        measured = state.length;
        growth = 0;
        return state;
    }
}
