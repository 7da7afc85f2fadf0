package io.wolfpack.app.serve;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.URI;
import java.time.Clock;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running service. Safe to share between threads. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final long TICK_MILLIS = 100;
    private static final long STOP_MILLIS = 20_000;

    /** For this long, a start closes the rounds that fell due meanwhile. The timer closes the rest. */
    private static final long CATCH_UP_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final ServiceOptions options;
    private final Database database;
    private final Slates slates;
    private final HttpServer http;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledFuture<?> ticks;

    Service(ServiceOptions options, Database database, Clock clock, Heap heap) {
        this.options = options;
        this.database = database;
        Commons commons = new Commons(options, database, clock, heap);
        Slates all = new Slates(options, commons);
        slates = all;
        long start = System.nanoTime();
        all.closeRounds(() -> System.nanoTime() - start < CATCH_UP_NANOS);
        Metrics metrics = commons.metrics();
        metrics.gauge("wolfpack.slates", "Slates in service", all::size);
        metrics.gauge("wolfpack.cached.slates", "Idle slates in memory", commons.cache()::size);
        metrics.gauge("wolfpack.damaged.slates", "Slates set aside", commons.damaged()::get);
        metrics.gauge("wolfpack.writable", "1 unless the latest write failed", () -> database.isWritable() ? 1 : 0);
        metrics.gauge(
                "wolfpack.pending.events",
                "Events that wait for their round",
                () -> all.after("").stream()
                        .mapToLong(slate -> slate.head().gathering().events())
                        .sum());
        Router router = new Router(new Routes(all, commons).all(), new Guard(options, clock, heap), commons);
        http = new HttpServer(options, router);
        ticks = timer.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /**
     * Brings back the slates in the data folder, and then listens.
     *
     * @throws IllegalArgumentException if the folder or the port is in use, or the database cannot be read
     */
    public static Service start(ServiceOptions options) throws IOException {
        Database database = Database.open(options.data());
        try {
            return new Service(
                    options,
                    database,
                    Clock.systemUTC(),
                    new Heap(Runtime.getRuntime().maxMemory()));
        } catch (Refusal e) {
            database.close();
            throw new IllegalArgumentException(options.data() + ": " + e.getMessage(), e);
        } catch (IllegalArgumentException e) {
            database.close();
            throw e;
        }
    }

    /** Returns where the service listens, such as {@code http://127.0.0.1:8080}. */
    public URI uri() {
        String host = options.address().getHostAddress();
        return URI.create(
                "http://" + (options.address() instanceof Inet6Address ? "[" + host + "]" : host) + ":" + http.port());
    }

    /** Finishes the requests in progress and writes a snapshot of each slate. Events that wait stay on disk. */
    @Override
    public void close() {
        close(STOP_MILLIS);
    }

    void close(long patienceMillis) {
        try (database) {
            ticks.cancel(false);
            timer.shutdown();
            http.stop(patienceMillis);
            slates.compact();
        }
    }

    /** Must not throw, or the timer would never call it again. */
    void tick() {
        try {
            slates.closeRounds(() -> !timer.isShutdown());
            slates.forgetOldIds();
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.debug("the timer will try again", e);
        }
    }

    Slates slates() {
        return slates;
    }
}
