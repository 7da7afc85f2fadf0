package io.wolfpack.bench.service;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Requests over some connections, either at a fixed pace or each as soon as the last is answered. At a fixed pace a
 * latency counts from when the request was due, so a stall is charged to every request that it holds up.
 *
 * @param perSecond the pace of all connections together, or {@link #FLAT_OUT}
 */
record Load(int connections, double perSecond, Supplier<byte[]> requests) {
    static final double FLAT_OUT = Double.POSITIVE_INFINITY;

    /** What was answered, with latencies in nanoseconds in rising order. */
    record Result(long[] latencies, double seconds) {
        double perSecond() {
            return latencies.length / seconds;
        }

        String row(String name) {
            return String.format(
                    Locale.ROOT, "| %s | %,.0f | %.2f | %.2f |", name, perSecond(), millis(0.5), millis(0.99));
        }

        double millis(double quantile) {
            return latencies[(int) Math.ceil(quantile * latencies.length) - 1] / 1e6;
        }
    }

    Result run(int port, double seconds) throws InterruptedException, ExecutionException {
        long start = System.nanoTime();
        long end = start + (long) (seconds * 1e9);
        List<Callable<long[]>> clients = new ArrayList<>();
        for (int client = 0; client < connections; client++) {
            long first = start + (long) (client * 1e9 / perSecond);
            clients.add(() -> send(port, first, end));
        }
        ExecutorService threads = Executors.newFixedThreadPool(connections);
        try {
            List<Future<long[]>> finished = threads.invokeAll(clients);
            long stop = Math.max(end, System.nanoTime());
            LongStream all = LongStream.empty();
            for (Future<long[]> client : finished) {
                all = LongStream.concat(all, Arrays.stream(client.get()));
            }
            return new Result(all.sorted().toArray(), (stop - start) / 1e9);
        } finally {
            threads.shutdown();
        }
    }

    private long[] send(int port, long first, long end) throws IOException {
        long gap = (long) (connections * 1e9 / perSecond);
        LongStream.Builder latencies = LongStream.builder();
        try (Connection connection = new Connection(port)) {
            long due = first;
            do {
                byte[] request = requests.get();
                while (System.nanoTime() < due) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                long from = gap == 0 ? System.nanoTime() : due;
                connection.call(request);
                latencies.add(System.nanoTime() - from);
                due += gap;
            } while (Math.max(due, System.nanoTime()) < end);
        }
        return latencies.build().toArray();
    }
}
