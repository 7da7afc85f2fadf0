package io.wolfpack.app.serve;

import io.wolfpack.app.serve.Journal.Earning;
import io.wolfpack.app.serve.Journal.Entry;
import io.wolfpack.app.serve.Journal.Head;
import io.wolfpack.app.serve.Journal.Receipt;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A slate in service. A change is made in memory, then committed, and only then shown and acknowledged. If the commit
 * fails, the slate in memory is dropped. So the log holds nothing that the slate refuses, and nobody sees a decision
 * that a crash could take back.
 *
 * <p>Safe to share between threads. The head is always ready; whoever needs more takes the lock.
 */
final class LiveSlate {
    static final long RETRY_MILLIS = 5000;

    private static final Logger LOG = LoggerFactory.getLogger(LiveSlate.class);

    private final Journal journal;
    private final Commons commons;
    private final Lock lock = new ReentrantLock(true);
    private volatile Head head;
    private volatile @Nullable String damage;
    private volatile boolean deleted;
    private volatile long retryAt = Long.MIN_VALUE;
    private @Nullable Loaded loaded;

    /** The answer to events: how many were new, how many were known, and how many now wait for their round. */
    record Intake(int accepted, int duplicates, int pending) {}

    /** The answer to a change, and the ids in it that may be mistyped. */
    record Outcome(Receipt receipt, List<String> unknown) {}

    /** The head must have been counted in the heap. */
    LiveSlate(Journal journal, Head head, Commons commons) {
        this.journal = journal;
        this.head = head;
        this.commons = commons;
    }

    Head head() {
        return head;
    }

    /** Is parsed for each use, since the text takes a tenth of the memory. */
    Settings settings() {
        return Settings.stored(head.settings());
    }

    Settings wholeSettings() {
        return Settings.stored(journal.wholeSettings());
    }

    /** Returns why the slate was set aside, if it was. */
    @Nullable
    String damage() {
        return damage;
    }

    boolean isDeleted() {
        return deleted;
    }

    Lock lock() {
        return lock;
    }

    List<Earning> history(int rounds) {
        return journal.history(rounds);
    }

    byte[] decision() {
        Standing standing = head.standing();
        if (standing.round() == 0) {
            requireSound();
        }
        return standing.decision();
    }

    <T> T read(Function<Slate, T> question) {
        return locked(() -> use(0, its -> question.apply(its.slate())));
    }

    byte[] decide(Field available) {
        List<String> ids = settings().available(available);
        return read(slate -> Refusal.blaming(
                available.path(), () -> Standing.decision(slate, slate.feedbackWeights(ids), tickets())));
    }

    Outcome change(String kind, Field body) {
        Change change = Change.read(kind, body, settings(), tickets());
        Optional<String> id = change.id();
        return locked(() -> {
            closeRounds(commons.clock().millis());
            return id.flatMap(given -> journal.receipt(kind, given))
                    .map(receipt -> new Outcome(receipt, List.of()))
                    .orElseGet(() -> use(0, its -> {
                        List<String> unknown = change.strangers(its.slate());
                        return new Outcome(commit(its, List.of(change), 0, head.gathering()), unknown);
                    }));
        });
    }

    /** Takes all of some events, or none. */
    Intake take(List<Field> bodies) {
        Settings settings = settings();
        return locked(() -> {
            long now = commons.clock().millis();
            closeRounds(now);
            Tickets tickets = tickets();
            String ticket = settings.shownOnly() ? head.standing().ticket() : null;
            List<Event> events = new ArrayList<>();
            Set<String> ids = new HashSet<>();
            for (Field body : bodies) {
                Event event = Event.read(body, now, settings, tickets, ticket);
                String item = event.item();
                if (item != null && settings.hasBudget()) {
                    // An item with no cost must be refused now: its round could not be learned.
                    read(slate -> Refusal.blaming(body.get("item").path(), () -> slate.decide(List.of(item))));
                }
                String id = body.find("id").map(Field::id).orElse(null);
                if (id == null || (!journal.hasEvent(id) && ids.add(id))) {
                    events.add(event);
                }
            }
            if (!events.isEmpty()) {
                Gathering gathering = head.gathering().plus(events, settings, commons.heap());
                journal.appendEvents(events, ids, gathering);
                head = head.with(head.standing(), gathering);
                commons.metrics().stored(events.size());
                tick();
            }
            return new Intake(
                    events.size(),
                    bodies.size() - events.size(),
                    head.gathering().events());
        });
    }

    /** Closes the rounds that are due, and asks for the next call. If that fails, their events stay on disk. */
    void tick() {
        if (commons.clock().millis() >= due()) {
            locked(() -> attempt(
                    "cannot close a round yet",
                    () -> closeRounds(commons.clock().millis())));
        }
        commons.nextDue().accumulateAndGet(due(), Math::min);
    }

    /** Replaces the log by a snapshot. If that fails the log stays, so nothing is lost. */
    void compact() {
        locked(() -> attempt("has no new snapshot", () -> use(0, this::snapshot)));
    }

    /** Leaves memory, and gives up the lock that the cache has taken. */
    void evict() {
        try {
            if (loaded != null) {
                snapshot(loaded);
            }
        } finally {
            loaded = null;
            lock.unlock();
        }
    }

    /** Works out the head of a slate from a database of version 1, which stored none. */
    void upgrade() {
        try {
            Settings settings = wholeSettings();
            Gathering gathering = Gathering.EMPTY.plus(journal.events(), settings, commons.heap());
            publish(
                    new Head(head.name(), settings.briefJson(), head.ticketKey(), head.standing(), gathering),
                    () -> {});
            locked(() -> use(0, its -> attempt("has no new snapshot", () -> its.snapshot(journal, head))));
        } catch (Refusal refusal) {
            if (damage == null) {
                setAside(String.valueOf(refusal.getMessage()));
            }
        }
    }

    /** Puts a state in place of the damaged one. The events that wait stay. */
    void mend(Slate slate, byte[] state) {
        locked(() -> {
            requireAlive();
            if (damage != null) {
                Head next = head.with(standing(slate), head.gathering());
                publish(next, () -> journal.rewind(state, next));
                damage = null;
                commons.damaged().decrementAndGet();
                tick();
            }
            return head;
        });
    }

    void delete() {
        locked(() -> {
            requireAlive();
            journal.delete();
            deleted = true;
            loaded = null;
            commons.cache().remove(this);
            commons.heap().hold(-head.bytes());
            return commons.damaged().addAndGet(damage == null ? 0 : -1);
        });
    }

    private long due() {
        return deleted || damage != null
                ? Long.MAX_VALUE
                : Math.max(head.gathering().deadline(), retryAt);
    }

    /** Comes before every write, so that the order of rounds does not depend on crashes or on the timer. */
    private void closeRounds(long now) {
        requireSound();
        while (now >= head.gathering().deadline()) {
            // Most of the text is ids and tickets, which a round holds once each.
            long json = 16L * head.gathering().events() + head.gathering().characters() / 4;
            try {
                use(json, this::closeRound);
            } catch (Refusal refusal) {
                // Too many items for the heap, say. The request that met this is not at fault, and should come again.
                throw refusal.status() == 400
                        ? new Refusal(503, null, "the events that wait cannot be learned: " + refusal.getMessage())
                        : refusal;
            }
        }
    }

    private Receipt closeRound(Loaded its) {
        Settings settings = settings();
        List<Event> events = journal.events();
        int oldest = Math.min(events.size(), settings.eventsPerRound());
        List<Change> rounds = Gathering.rounds(events.subList(0, oldest)).stream()
                .map(body -> Change.read(Change.ROUND, body, settings, tickets()))
                .toList();
        return commit(
                its,
                rounds,
                oldest,
                Gathering.EMPTY.plus(events.subList(oldest, events.size()), settings, commons.heap()));
    }

    private Receipt commit(Loaded its, List<Change> changes, int gathered, Gathering left) {
        if (its.needsSnapshot()) {
            snapshot(its);
        }
        Heap heap = commons.heap();
        changes.stream().filter(Change::isRound).forEach(round -> its.requireRoom(round, heap));
        long now = commons.clock().millis();
        long start = System.nanoTime();
        long size = its.size();
        List<Earning> earnings = new ArrayList<>();
        double value = 0;
        double total = head.standing().total();
        loaded = null; // Until the disk agrees with it again.
        for (Change change : changes) {
            try {
                value = change.apply(its.slate());
            } catch (Refusal refusal) {
                loaded = changes.size() == 1 ? its : null;
                throw refusal;
            }
            if (change.isRound()) {
                total += value;
                earnings.add(new Earning(its.slate().rounds(), now, change.users(), value, total));
            }
        }
        long nanos = System.nanoTime() - start;
        List<Entry> entries = changes.stream()
                .map(change -> new Entry(change.kind(), Json.bytes(change.body().node())))
                .toList();
        its.logged(entries, nanos);
        if (its.hasGrownPast(heap.largestSlate(), size)) {
            throw new Refusal(400, changes.get(0).subject(), "the slate would grow past a tenth of " + heap);
        }
        Head next = head.with(Standing.of(its.slate(), tickets(), total, now), left);
        Receipt receipt = new Receipt(head.standing().round(), value, false);
        Optional<String> id = changes.stream().findFirst().flatMap(Change::id);
        publish(next, () -> journal.append(new Journal.Commit(entries, earnings, gathered, next), id, receipt));
        loaded = its;
        commons.metrics().learned(earnings.size(), nanos);
        return receipt;
    }

    /** Shows a new head once it has room and is stored. */
    private void publish(Head next, Runnable store) {
        commons.holding(next.bytes() - head.bytes(), () -> {
            store.run();
            return next;
        });
        head = next;
    }

    /** Runs work on the slate in memory, once there is room for it and for so much JSON. The lock must be held. */
    private <T> T use(long json, Function<Loaded, T> work) {
        requireSound();
        return commons.heap().using(loaded == null ? journal.size() : loaded.size(), json, () -> {
            commons.cache().remove(this);
            try {
                return work.apply(loaded == null ? load() : loaded);
            } finally {
                if (loaded != null) {
                    commons.cache().add(this, loaded.weight());
                }
            }
        });
    }

    private Loaded load() {
        Loaded its;
        try {
            its = new Loaded(journal.snapshot(), journal.log(), settings(), tickets(), commons.threads());
        } catch (IOException e) {
            setAside(String.valueOf(e.getMessage()));
            throw aside();
        }
        commons.metrics().loaded();
        if (head.standing().round() == 0) {
            publish(head.with(standing(its.slate()), head.gathering()), () -> {});
        }
        loaded = its;
        return its;
    }

    /** Returns the standing of a state, with the total that the history has for its last round. */
    private Standing standing(Slate slate) {
        return Standing.of(
                slate, tickets(), journal.total(slate.rounds()), commons.clock().millis());
    }

    private boolean snapshot(Loaded its) {
        return !its.hasLog() || attempt("has no new snapshot", () -> its.snapshot(journal, head));
    }

    /** Runs work whose failure loses nothing and has no request to answer. */
    private boolean attempt(String complaint, Runnable work) {
        try {
            work.run();
            return true;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!deleted && damage == null) {
                LOG.warn("slate '{}' {}: {}", head.name(), complaint, e.getMessage());
            }
            retryAt = commons.clock().millis() + RETRY_MILLIS;
            return false;
        }
    }

    private void setAside(String reason) {
        damage = reason;
        commons.damaged().incrementAndGet();
        LOG.error("{}", aside().getMessage());
    }

    private Refusal aside() {
        return new Refusal(
                503,
                null,
                "slate '" + head.name() + "' is set aside, since " + damage
                        + "; PUT a copy of its state, DELETE it, or remove the cause and restart");
    }

    private Tickets tickets() {
        return new Tickets(head.ticketKey());
    }

    private <T> T locked(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    private void requireSound() {
        requireAlive();
        if (damage != null) {
            throw aside();
        }
    }

    private void requireAlive() {
        if (deleted) {
            throw Refusal.noSlate(head.name());
        }
    }
}
