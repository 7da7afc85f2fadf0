package io.wolfpack.app.serve;

import io.wolfpack.app.serve.Journal.Head;
import io.wolfpack.problem.SavedState;
import io.wolfpack.problem.Slate;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Every slate of the service, by name. Safe to share between threads. */
final class Slates {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.:@-]{0,127}");

    private final ConcurrentNavigableMap<String, LiveSlate> byName = new ConcurrentSkipListMap<>();
    private final ServiceOptions options;
    private final Commons commons;

    /** Reads the head of every slate, and loads only those that have none yet. */
    Slates(ServiceOptions options, Commons commons) {
        this.options = options;
        this.commons = commons;
        Journal.all(commons.database(), (journal, head) -> commons.holding(head.bytes(), () -> open(journal, head)))
                .stream()
                .filter(slate -> slate.head().standing().round() == 0)
                .forEach(LiveSlate::upgrade);
    }

    LiveSlate get(String name) {
        LiveSlate slate = byName.get(name);
        if (slate == null) {
            throw Refusal.noSlate(name);
        }
        return slate;
    }

    /** Returns the slates whose names come after this one, in order. */
    Collection<LiveSlate> after(String name) {
        return byName.tailMap(name, false).values();
    }

    int size() {
        return byName.size();
    }

    /** Returns whether the slate is new. One that exists is left as it is. */
    boolean create(String name, Settings settings) {
        LiveSlate existing = create(name, settings, settings::build);
        if (existing != null) {
            requireSame(name, existing.wholeSettings(), settings);
        }
        return existing == null;
    }

    /** Creates a slate from a state file, or mends a damaged one with it. Returns whether the slate is new. */
    boolean create(String name, byte[] state, ObjectNode gathering) {
        record Read(
                Settings settings, Slate slate, @Nullable LiveSlate existing) {}
        Read read = commons.heap().using(state.length, 0, () -> {
            Slate slate = load(state);
            Settings settings = Settings.of(slate, digest(state), gathering);
            return new Read(settings, slate, create(name, settings, () -> slate));
        });
        if (read.existing == null) {
            return true;
        }
        if (read.existing.damage() != null) {
            requireSame(name, read.existing.settings(), read.settings);
            read.existing.mend(read.slate, state);
            return false;
        }
        Settings present = read.existing.wholeSettings();
        if (!present.hasSourceOf(read.settings)) {
            throw conflict(name, "state");
        }
        requireSame(name, present, read.settings);
        return false;
    }

    void delete(String name) {
        LiveSlate slate = get(name);
        slate.delete();
        byName.remove(name, slate);
    }

    /** Closes the rounds that are due, for as long as it may go on. */
    void closeRounds(BooleanSupplier goOn) {
        if (commons.clock().millis() < commons.nextDue().get()) {
            return;
        }
        commons.nextDue().set(Long.MAX_VALUE);
        for (LiveSlate slate : byName.values()) {
            if (!goOn.getAsBoolean()) {
                commons.nextDue().set(Long.MIN_VALUE);
                return;
            }
            slate.tick();
        }
    }

    void forgetOldIds() {
        Duration kept = options.keepIds();
        if (kept != null) {
            Journal.forgetIds(commons.database(), commons.clock().millis() - kept.toMillis());
        }
    }

    /** Replaces every log by a snapshot. */
    void compact() {
        Journal.withLogs(commons.database()).forEach(name -> get(name).compact());
    }

    /** Returns the slate that has the name already, or else creates one and returns null. */
    private synchronized @Nullable LiveSlate create(String name, Settings settings, Supplier<Slate> start) {
        if (!NAME.matcher(name).matches()) {
            throw new Refusal(
                    400, "name", "a name is up to 128 letters, digits and _ . : @ -, and starts with none of . : @ -");
        }
        LiveSlate existing = byName.get(name);
        if (existing != null && !existing.isDeleted()) {
            return existing;
        }
        if (existing == null && byName.size() >= options.maxSlates()) {
            throw new Refusal(429, "name", "the limit of " + options.maxSlates() + " slates is reached (--max-slates)");
        }
        Slate slate = start.get();
        byte[] state = Loaded.save(slate);
        byte[] key = Tickets.newKey();
        Standing standing =
                Standing.of(slate, new Tickets(key), 0, commons.clock().millis());
        Head head = new Head(name, settings.briefJson(), key, standing, Gathering.EMPTY);
        commons.holding(
                head.bytes(), () -> open(Journal.create(commons.database(), head, settings.json(), state), head));
        return null;
    }

    private LiveSlate open(Journal journal, Head head) {
        LiveSlate slate = new LiveSlate(journal, head, commons);
        byName.put(head.name(), slate);
        return slate;
    }

    private static void requireSame(String name, Settings present, Settings asked) {
        present.difference(asked).ifPresent(setting -> {
            throw conflict(name, setting);
        });
    }

    private static Refusal conflict(String name, String what) {
        return new Refusal(
                409,
                what,
                "slate '" + name + "' exists and differs in " + what
                        + "; use another name, or delete it and lose what it has learned");
    }

    private static Slate load(byte[] state) {
        try {
            SavedState saved = SavedState.read(new ByteArrayInputStream(state));
            if (!saved.notes()
                    .getOrDefault("reading", Map.of())
                    .getOrDefault("--by", "")
                    .isEmpty()) {
                throw new IOException("it was made with --by, and holds a slate for each key");
            }
            return Slate.load(saved.open(0));
        } catch (IOException | IllegalArgumentException e) {
            throw new Refusal(400, "body", "the body is not a slate's state: " + e.getMessage());
        }
    }

    private static String digest(byte[] state) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(state));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
