package io.wolfpack.app.serve;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Shares out the heap, so that what cannot fit waits or is refused before it is allocated. The sizes are estimates, and
 * the {@link Cache} has a share of its own. Safe to share between threads.
 */
final class Heap {
    /** A slate in use is there itself, about twice its saved size, with the buffers that save or load it. */
    private static final int COPIES_IN_USE = 5;

    /** JSON takes about this much more as a tree and as maps. */
    private static final int PARSED = 24;

    private final long bytes;
    private final AtomicLong heads = new AtomicLong();
    private final AtomicLong uploads = new AtomicLong();
    private final Turns parsing;
    private final Turns learning;

    Heap(long bytes) {
        this.bytes = bytes;
        parsing = new Turns(bytes / 8);
        learning = new Turns(bytes / 4);
    }

    /** Returns the largest saved size to which a slate may grow. */
    long largestSlate() {
        return Math.min(bytes / 2 / COPIES_IN_USE, 900_000_000); // SQLite stores no value over a billion bytes.
    }

    /** Returns the length of ids and tickets at which a round of events closes early, while it still fits. */
    long roundCharacters() {
        return Math.min(bytes / 32, 1 << 25);
    }

    long largestJson() {
        return bytes / 2 / PARSED;
    }

    /** Counts memory that is held for as long as a slate exists, or gives it back. */
    void hold(long more) {
        if (!claim(heads, more, bytes / 5)) {
            throw new Refusal(503, null, "the slates' decisions would take over a fifth of " + this);
        }
    }

    /** Counts bytes of a request that have arrived, or gives them back. */
    void receive(long more) {
        if (!claim(uploads, more, bytes / 8)) {
            throw new Refusal(429, null, "the bodies now arriving would take over an eighth of " + this);
        }
    }

    /** Waits for room to parse so much JSON. This comes before a slate's lock. */
    <T> T parsing(long length, Supplier<T> work) {
        return parsing.take(PARSED * length, work);
    }

    /** Waits for room to use a slate of this saved size, and so much JSON of its own. This comes after its lock. */
    <T> T using(long saved, long json, Supplier<T> work) {
        if (saved > 2 * largestSlate()) {
            throw new Refusal(503, null, "a slate of " + (saved >> 20) + " MB cannot be loaded into " + this);
        }
        return learning.take(COPIES_IN_USE * saved + PARSED * json, work);
    }

    /** Ends a refusal. */
    @Override
    public String toString() {
        return "the " + (bytes >> 20) + " MB heap; give the service a larger one, with JAVA_OPTS=-Xmx";
    }

    private static boolean claim(AtomicLong used, long more, long most) {
        if (used.addAndGet(more) > most && more > 0) {
            used.addAndGet(-more);
            return false;
        }
        return true;
    }

    /** Lets work run together while it fits. What is larger than the share runs alone. */
    private static final class Turns {
        private final int kilobytes;
        private final Semaphore free;

        Turns(long bytes) {
            kilobytes = (int) Math.min(Integer.MAX_VALUE, bytes >> 10);
            free = new Semaphore(kilobytes, true);
        }

        <T> T take(long bytes, Supplier<T> work) {
            int needed = (int) Math.min(kilobytes, bytes >> 10);
            if (needed == 0) {
                return work.get();
            }
            free.acquireUninterruptibly(needed);
            try {
                return work.get();
            } finally {
                free.release(needed);
            }
        }
    }
}
