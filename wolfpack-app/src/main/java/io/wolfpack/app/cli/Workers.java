package io.wolfpack.app.cli;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;

/** Threads whose results, and failures, are taken in the order that the work was given, so that a run repeats. */
final class Workers implements AutoCloseable {
    private final ExecutorService pool;

    Workers(int threads) {
        pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "wolfpack-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Runs work once earlier work has succeeded. */
    <T> CompletableFuture<T> after(CompletableFuture<?> earlier, Supplier<T> work) {
        return earlier.thenApplyAsync(done -> work.get(), pool);
    }

    <T, U> List<U> map(Collection<T> all, Function<T, U> work) {
        List<CompletableFuture<U>> results = all.stream()
                .map(each -> CompletableFuture.supplyAsync(() -> work.apply(each), pool))
                .toList();
        return results.stream().map(Workers::result).toList();
    }

    /** Waits for work, and throws what it threw. */
    static <T> T result(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
