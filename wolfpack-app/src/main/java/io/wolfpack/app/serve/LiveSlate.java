package io.wolfpack.app.serve;

import io.wolfpack.app.serve.Journal.Earning;
import io.wolfpack.app.serve.Journal.Receipt;
import io.wolfpack.problem.Slate;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A slate in service. A change is tried on a spare copy, then committed, and only then shown and acknowledged. So the
 * log holds nothing that the slate refuses, and nobody sees a decision that a crash could take back.
 *
 * <p>Safe to share between threads. Writers take turns on this object's monitor, which deciding never takes.
 */
final class LiveSlate {
    static final int SNAPSHOT_CHANGES = 100;
    static final long RETRY_MILLIS = 5000;

    private static final long SNAPSHOT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final Logger LOG = LoggerFactory.getLogger(LiveSlate.class);

    private final Journal journal;
    private final Clock clock;
    private final Metrics metrics;
    private final int threads;
    private final String name;
    private final Settings settings;
    private final Tickets tickets;
    private final Gathering gathering;
    private final DoubleBuffer copies;
    private volatile Standing standing;
    private volatile boolean deleted;
    private volatile long retryAt = Long.MIN_VALUE;

    // What a restart would have to repeat.
    private int loggedChanges;
    private volatile long loggedNanos;

    /** The decision for the next round, and the value of all rounds so far. */
    record Standing(Published decision, double total) {}

    /** The answer to events: how many were new, how many were known, and how many now wait for their round. */
    record Intake(int accepted, int duplicates, int pending) {}

    LiveSlate(Journal journal, Clock clock, Metrics metrics, int threads) {
        Journal.Head head = journal.head();
        this.journal = journal;
        this.clock = clock;
        this.metrics = metrics;
        this.threads = threads;
        name = head.name();
        settings = Settings.stored(head.settings());
        tickets = new Tickets(head.ticketKey());
        gathering = new Gathering(settings);
        gathering.add(journal.events());
        copies = new DoubleBuffer(this::recover);
        standing = new Standing(
                copies.read(slate -> Published.of(slate, tickets)),
                journal.history(1).stream().mapToDouble(Earning::total).sum());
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

    String name() {
        return name;
    }

    Settings settings() {
        return settings;
    }

    Standing standing() {
        return standing;
    }

    int pendingEvents() {
        return gathering.size();
    }

    /** Returns about how long a restart would take to repeat the log. */
    long loggedNanos() {
        return loggedNanos;
    }

    boolean isDeleted() {
        return deleted;
    }

    List<Earning> history(int rounds) {
        return journal.history(rounds);
    }

    <T> T read(Function<Slate, T> question) {
        return copies.read(question);
    }

    Published decide(Field available) {
        List<String> ids = settings.available(available);
        return Refusal.blaming(available.path(), () -> copies.read(slate -> Published.among(ids, slate, tickets)));
    }

    Receipt change(String kind, Field body) {
        Change change = Change.read(kind, body, settings, tickets);
        Optional<String> id = change.id();
        synchronized (this) {
            closeRounds(clock.millis());
            return id.flatMap(given -> journal.receipt(kind, given)).orElseGet(() -> commit(List.of(change), 0));
        }
    }

    /** Takes all of some events, or none. */
    synchronized Intake take(List<Field> bodies) {
        long now = clock.millis();
        closeRounds(now);
        List<Event> events = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Field body : bodies) {
            Event event = Event.read(body, now, settings, tickets, standing.decision.ticket());
            String item = event.item();
            if (item != null && settings.hasBudget()) {
                // An item with no cost must be refused now: its round could not be learned.
                Refusal.blaming(body.get("item").path(), () -> copies.read(slate -> slate.decide(List.of(item))));
            }
            String id = body.find("id").map(Field::id).orElse(null);
            if (id == null || (!journal.hasEvent(id) && ids.add(id))) {
                events.add(event);
            }
        }
        if (!events.isEmpty()) {
            journal.appendEvents(events, ids);
            gathering.add(events);
            metrics.stored(events.size());
            tick();
        }
        return new Intake(events.size(), bodies.size() - events.size(), gathering.size());
    }

    /** Closes the rounds that are due. If that fails, their events stay on disk for the next try. */
    void tick() {
        if (deleted || clock.millis() < Math.max(gathering.deadline(), retryAt)) {
            return;
        }
        synchronized (this) {
            try {
                closeRounds(clock.millis());
            } catch (RuntimeException | OutOfMemoryError e) {
                if (!deleted) {
                    LOG.warn("slate '{}' cannot close a round yet: {}", name, e.getMessage());
                }
                retryAt = clock.millis() + RETRY_MILLIS;
            }
        }
    }

    /** Returns the slate in its saved format. */
    synchronized byte[] state() {
        requireAlive();
        Slate spare = copies.borrow();
        copies.keep(spare);
        return save(spare);
    }

    /** Replaces the log by a snapshot. If that fails the log only grows, so nothing is lost. */
    synchronized void compact() {
        try {
            if (loggedChanges > 0 && !deleted) {
                journal.compact(state(), standing.decision.round() - 1);
                loggedChanges = 0;
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.warn("slate '{}' has no new snapshot: {}", name, e.getMessage());
        }
        loggedNanos = 0; // After a failure too, or the timer would try again at once.
    }

    synchronized void delete() {
        requireAlive();
        journal.delete();
        deleted = true;
    }

    /** Comes before every write, so that the order of rounds does not depend on crashes or on the timer. */
    private void closeRounds(long now) {
        requireAlive();
        for (int events = gathering.due(now); events > 0; events = gathering.due(now)) {
            try {
                commit(
                        gathering.rounds(events).stream()
                                .map(body -> Change.read(Change.ROUND, body, settings, tickets))
                                .toList(),
                        events);
            } catch (Refusal refusal) {
                // Too many items for the heap, say. The request that met this is not at fault, and should come again.
                throw refusal.status() == 400
                        ? new Refusal(503, null, "the events that wait cannot be learned: " + refusal.getMessage())
                        : refusal;
            }
            gathering.remove(events);
        }
    }

    private synchronized Receipt commit(List<Change> changes, int gatheredEvents) {
        if (loggedChanges >= SNAPSHOT_CHANGES || loggedNanos >= SNAPSHOT_NANOS) {
            compact();
        }
        Slate spare = copies.borrow();
        long start = System.nanoTime();
        List<Earning> earnings = new ArrayList<>();
        double value = 0;
        double total = standing.total;
        for (Change change : changes) {
            try {
                value = change.apply(spare);
            } catch (Refusal refusal) {
                if (changes.size() == 1) {
                    copies.keep(spare);
                }
                throw refusal;
            }
            if (change.isRound()) {
                total += value;
                earnings.add(new Earning(spare.rounds(), clock.millis(), change.users(), value, total));
            }
        }
        long nanos = System.nanoTime() - start;
        Standing next = new Standing(Published.of(spare, tickets), total);
        Receipt receipt = new Receipt(standing.decision.round(), value, false);
        journal.append(changes, earnings, receipt, gatheredEvents);
        copies.swap(spare, changes);
        standing = next;
        loggedChanges += changes.size();
        loggedNanos += nanos;
        metrics.learned(earnings.size(), nanos);
        return receipt;
    }

    /** Loads the snapshot and repeats the log. */
    private Slate recover() {
        try {
            Slate slate = Slate.load(new ByteArrayInputStream(journal.snapshot()), threads);
            List<Journal.Entry> log = journal.log();
            long start = System.nanoTime();
            for (Journal.Entry entry : log) {
                Change.read(entry.kind(), Json.parse(entry.body()), settings, tickets)
                        .apply(slate);
            }
            loggedChanges = log.size();
            loggedNanos = System.nanoTime() - start;
            return slate;
        } catch (IOException | Refusal e) {
            throw new Refusal(503, null, "slate '" + name + "' cannot be loaded: " + e.getMessage());
        }
    }

    private void requireAlive() {
        if (deleted) {
            throw Refusal.noSlate(name);
        }
    }
}
