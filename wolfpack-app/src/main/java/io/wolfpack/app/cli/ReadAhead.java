package io.wolfpack.app.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Reads on one thread while another learns. Rounds cross in parcels of a few milliseconds' reading, so tiny rounds share
 * the cost of waking a thread, and only a few huge ones are in memory at once.
 */
final class ReadAhead<R, P> {
    private static final long PARCEL_NANOS = 2_000_000;

    private final BlockingQueue<List<Runnable>> parcels = new ArrayBlockingQueue<>(2);
    private List<Runnable> parcel = new ArrayList<>();
    private long begun = System.nanoTime();

    private ReadAhead() {}

    /** Does what {@code rounds.readInto(learner)} does, calling the learner on this thread only. */
    static <R, P> void pipe(RoundSource<R, P> rounds, RoundSource.Feed<R, P> learner) throws IOException {
        ReadAhead<R, P> ahead = new ReadAhead<>();
        FutureTask<Boolean> reading = new FutureTask<>(() -> {
            rounds.readInto(ahead.new Relay(() -> learner));
            ahead.send();
            ahead.send(); // An empty parcel, which wakes the learner to see the end.
            return true;
        });
        Thread thread = new Thread(reading, "wolfpack-reader");
        thread.setDaemon(true);
        thread.start();
        try {
            // Polling also notices a reader that died without the memory to say so.
            while (!reading.isDone() || !ahead.parcels.isEmpty()) {
                List<Runnable> next = ahead.parcels.poll(10, TimeUnit.MILLISECONDS);
                if (next != null) {
                    next.forEach(Runnable::run);
                }
            }
            reading.get();
        } catch (ExecutionException e) {
            rethrow(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the run was interrupted");
        } finally {
            reading.cancel(true);
        }
    }

    /** Packs each call for a feed that is looked up on the learner's thread. */
    private final class Relay implements RoundSource.Feed<R, P> {
        private final Supplier<RoundSource.Feed<R, P>> learner;

        Relay(Supplier<RoundSource.Feed<R, P>> learner) {
            this.learner = learner;
        }

        @Override
        public RoundSource.Feed<R, P> of(String key) {
            return new Relay(() -> learner.get().of(key));
        }

        @Override
        public void round(R round) {
            parcel.add(() -> learner.get().round(round));
            if (System.nanoTime() - begun >= PARCEL_NANOS) {
                send();
            }
        }

        @Override
        public void label(String name) {
            parcel.add(() -> learner.get().label(name));
        }

        @Override
        public void change(Consumer<P> change) {
            parcel.add(() -> learner.get().change(change));
        }

        @Override
        public void progress(double share) {
            parcel.add(() -> learner.get().progress(share));
        }
    }

    private void send() {
        try {
            parcels.put(parcel);
        } catch (InterruptedException e) {
            throw new CancellationException("the learner has stopped");
        }
        parcel = new ArrayList<>();
        begun = System.nanoTime();
    }

    private static void rethrow(ExecutionException wrapper) throws IOException {
        Throwable failure = wrapper.getCause();
        if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        throw failure instanceof IOException io ? io : new IOException(wrapper);
    }
}
