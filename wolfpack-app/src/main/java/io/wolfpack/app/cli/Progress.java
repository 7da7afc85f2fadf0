package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Notes and signs of life on standard error: a bar on a terminal, and elsewhere a line every few seconds. A short
 * run shows neither. Safe to share between threads.
 */
final class Progress implements AutoCloseable {
    private static final int BAR = 20;
    private static final long SECOND = 1000;

    /** Under ten seconds, with room for a pause of the collector. */
    private static final long LONGEST_SILENCE = 8 * SECOND;

    private final PrintWriter err;
    private final boolean terminal;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final long begun = System.nanoTime();
    private volatile String stage = "Reading";
    private volatile long rounds;
    private volatile double share = Double.NaN;
    private boolean drawn;

    /** The passing of time, which a test replaces. */
    interface Pause {
        /** Waits so long, and returns whether the run ended meanwhile. */
        boolean await(long time, TimeUnit unit) throws InterruptedException;
    }

    Progress(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** Starts showing. The launcher says whether standard error is a terminal, which Java cannot tell. */
    static Progress start(PrintWriter err) {
        Progress progress = new Progress(err, Boolean.getBoolean("wolfpack.terminal"));
        Thread thread = new Thread(() -> progress.watch(progress.closed::await), "wolfpack-progress");
        thread.setDaemon(true);
        thread.start();
        return progress;
    }

    void stage(String name) {
        stage = name;
        share = Double.NaN;
    }

    void rounds(long done) {
        rounds = done;
    }

    void share(double done) {
        share = done;
    }

    synchronized void note(String line) {
        erase();
        err.println(Text.printable(line));
    }

    @Override
    public synchronized void close() {
        closed.countDown();
        erase();
    }

    /** Shows by the clock and not by the work, so no stage of any command is silent. */
    void watch(Pause pause) {
        try {
            long wait = terminal ? SECOND / 2 : 3 * SECOND;
            while (!pause.await(wait, TimeUnit.MILLISECONDS)) {
                show();
                wait = terminal ? SECOND / 5 : Math.min(2 * wait, LONGEST_SILENCE);
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            // The run goes on, or reports the lack of memory, without a bar.
        }
    }

    synchronized void show() {
        if (closed.getCount() == 0) {
            return;
        }
        double done = Math.min(share, 1);
        String status = stage + (done >= 0 ? ": " + (int) (100 * done) + "%, " + Text.count(rounds, "round") : "")
                + " (" + (System.nanoTime() - begun) / 1_000_000_000 + " s)";
        if (!terminal) {
            err.println(status);
            return;
        }
        int filled = (int) (BAR * done);
        String bar = done >= 0 ? "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " : "";
        err.print("\r" + bar + status + "\033[K");
        err.flush();
        drawn = true;
    }

    private void erase() {
        if (drawn) {
            err.print("\r\033[K");
            err.flush();
            drawn = false;
        }
    }
}
