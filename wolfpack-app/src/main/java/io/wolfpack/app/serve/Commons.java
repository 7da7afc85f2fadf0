package io.wolfpack.app.serve;

import java.time.Clock;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * What all the slates of a service share.
 *
 * @param nextDue no slate has a round to close before this moment
 * @param damaged how many slates are set aside
 */
record Commons(
        Database database,
        Clock clock,
        Metrics metrics,
        Heap heap,
        Cache cache,
        int threads,
        AtomicLong nextDue,
        AtomicInteger damaged) {

    Commons(ServiceOptions options, Database database, Clock clock, Heap heap) {
        this(
                database,
                clock,
                new Metrics(),
                heap,
                new Cache(options.cache()),
                options.threads(),
                new AtomicLong(Long.MIN_VALUE),
                new AtomicInteger());
    }

    /** Makes a write after which the slates' heads take so many more bytes, if there is room for them. */
    <T> T holding(long bytes, Supplier<T> write) {
        long held = 0;
        try {
            heap.hold(Math.max(0, bytes));
            held = Math.max(0, bytes);
            T result = write.get();
            heap.hold(bytes - held);
            return result;
        } catch (RuntimeException | OutOfMemoryError e) {
            heap.hold(-held);
            database.writeFailed();
            throw e;
        }
    }
}
