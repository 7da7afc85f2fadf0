package io.wolfpack.internal.traffic;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares numbered tasks among threads. A task writes only its own result, so their number changes nothing. */
final class Workers {
    private Workers() {}

    /** Each thread gets a worker of its own, which may therefore hold scratch space. */
    static void run(int threads, int tasks, Supplier<IntConsumer> workers) {
        AtomicInteger next = new AtomicInteger();
        IntConsumer work = thread -> {
            IntConsumer worker = workers.get();
            for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
                worker.accept(task);
            }
        };
        int used = Math.min(Math.min(threads, tasks), Runtime.getRuntime().availableProcessors());
        if (used > 1) {
            IntStream.range(0, used).parallel().forEach(work);
        } else {
            work.accept(0);
        }
    }
}
