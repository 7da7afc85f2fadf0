package io.wolfpack.app.serve;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** What Prometheus scrapes. No label holds a user's text, so the number of series is bounded. Safe to share. */
final class Metrics {
    private static final Duration[] BUCKETS = LongStream.of(1, 2, 5, 10, 25, 100, 500, 2500)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<Outcome, Timer> requests = new ConcurrentHashMap<>();
    private final Counter rounds =
            Counter.builder("wolfpack.rounds").description("Rounds learned").register(registry);
    private final Counter events =
            Counter.builder("wolfpack.events").description("Events stored").register(registry);
    private final Counter loads = Counter.builder("wolfpack.loads")
            .description("Slates loaded from disk")
            .register(registry);
    private final Timer learning = Timer.builder("wolfpack.learning")
            .description("Time to make a change to a slate")
            .register(registry);

    private record Outcome(String route, int status) {}

    Metrics() {
        new JvmMemoryMetrics().bindTo(registry);
    }

    void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    void answered(String route, int status, long nanos) {
        requests.computeIfAbsent(
                        new Outcome(route, status),
                        outcome -> Timer.builder("wolfpack.requests")
                                .description("Time to answer a request")
                                .tags("route", outcome.route, "status", String.valueOf(outcome.status))
                                .serviceLevelObjectives(BUCKETS)
                                .register(registry))
                .record(nanos, TimeUnit.NANOSECONDS);
    }

    void learned(int count, long nanos) {
        rounds.increment(count);
        learning.record(nanos, TimeUnit.NANOSECONDS);
    }

    void stored(int count) {
        events.increment(count);
    }

    void loaded() {
        loads.increment();
    }

    String scrape() {
        return registry.scrape();
    }
}
