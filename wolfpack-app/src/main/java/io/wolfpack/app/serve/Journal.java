package io.wolfpack.app.serve;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** One slate's rows in the database. Each method that writes is one transaction. */
final class Journal {
    static final int KEPT_ROUNDS = 10_000;

    private static final int FORGOTTEN_AT_ONCE = 5000;

    private final Database database;
    private final long slate;

    /**
     * What is held in memory of a slate.
     *
     * @param settings without the first catalogue
     */
    record Head(String name, byte[] settings, byte[] ticketKey, Standing standing, Gathering gathering) {
        Head with(Standing now, Gathering waiting) {
            return new Head(name, settings, ticketKey, now, waiting);
        }

        /** Returns about how much of the heap a slate takes while it is not loaded. */
        long bytes() {
            return 512L + 2L * name.length() + settings.length + standing.bytes();
        }
    }

    record Entry(String kind, byte[] body) {}

    /** What a round earned, and all rounds up to it. */
    record Earning(long round, long time, int users, double value, double total) {}

    /** The answer to a change, kept so that a repeat of its id gets the same one. */
    record Receipt(long round, double value, boolean repeated) {}

    /**
     * Changes that were made together, and where they leave the slate.
     *
     * @param gathered how many of the oldest events they were made from
     */
    record Commit(List<Entry> entries, List<Earning> earnings, int gathered, Head head) {}

    private Journal(Database database, long slate) {
        this.database = database;
        this.slate = slate;
    }

    /** Makes something of each slate. One that has no standing yet has an unknown one, and no settings. */
    static <T> List<T> all(Database database, BiFunction<Journal, Head, T> open) {
        return database.query(
                "SELECT id, name, ticket_key, s.settings, round, total, time, following, decision, pinned, events,"
                        + " characters, deadline FROM slates LEFT JOIN standings s ON slate = id",
                row -> open.apply(new Journal(database, row.getLong(1)), head(row)));
    }

    private static Head head(ResultSet row) throws SQLException {
        byte[] settings = row.getBytes(4);
        if (settings == null) {
            return new Head(row.getString(2), Json.bytes(Map.of()), row.getBytes(3), Standing.UNKNOWN, Gathering.EMPTY);
        }
        Standing standing = new Standing(
                row.getLong(5), row.getDouble(6), row.getLong(7), row.getString(8), row.getBytes(9), row.getBytes(10));
        Gathering gathering = new Gathering(row.getInt(11), row.getLong(12), row.getLong(13));
        return new Head(row.getString(2), settings, row.getBytes(3), standing, gathering);
    }

    /** Returns the names of the slates that have changes since their snapshot. */
    static List<String> withLogs(Database database) {
        return database.query(
                "SELECT name FROM slates WHERE id IN (SELECT slate FROM changes)", row -> row.getString(1));
    }

    static Journal create(Database database, Head head, byte[] wholeSettings, byte[] state) {
        Supplier<Journal> named =
                () -> new Journal(database, database.number("SELECT id FROM slates WHERE name = ?", head.name));
        database.transaction(() -> {
            database.update(
                    "INSERT INTO slates (name, settings, ticket_key) VALUES (?, ?, ?)",
                    head.name,
                    wholeSettings,
                    head.ticketKey);
            database.update("INSERT INTO snapshots VALUES (last_insert_rowid(), ?)", (Object) state);
            named.get().put(head);
        });
        return named.get();
    }

    /** Forgets some of the ids that were first seen before a moment: few enough not to hold up the writers. */
    static void forgetIds(Database database, long before) {
        Map.of("receipts", "slate, kind, id", "event_ids", "slate, id").forEach((table, key) -> {
            String old = "SELECT " + key + " FROM " + table + " WHERE time < ? LIMIT " + FORGOTTEN_AT_ONCE;
            if (database.number("SELECT EXISTS (" + old + ")", before) > 0) {
                database.transaction(() ->
                        database.update("DELETE FROM " + table + " WHERE (" + key + ") IN (" + old + ")", before));
            }
        });
    }

    /** Returns the settings with the first catalogue. */
    byte[] wholeSettings() {
        return database.query("SELECT settings FROM slates WHERE id = ?", row -> row.getBytes(1), slate)
                .get(0);
    }

    /** Returns the bytes of the snapshot and the log together. */
    long size() {
        return database.number(
                "SELECT (SELECT total(length(state)) FROM snapshots WHERE slate = ?)"
                        + " + (SELECT total(length(body)) FROM changes WHERE slate = ?)",
                slate,
                slate);
    }

    byte[] snapshot() {
        return database.query("SELECT state FROM snapshots WHERE slate = ?", row -> row.getBytes(1), slate).stream()
                .findAny()
                .orElse(new byte[0]);
    }

    /** Returns the changes since the snapshot. */
    List<Entry> log() {
        String sql = "SELECT kind, body FROM changes WHERE slate = ? ORDER BY id";
        return database.query(sql, row -> new Entry(row.getString(1), row.getBytes(2)), slate);
    }

    List<Event> events() {
        return database.query(
                "SELECT time, user, item, value, ticket FROM events WHERE slate = ? ORDER BY id",
                row -> new Event(
                        row.getLong(1), row.getString(2), row.getString(3), row.getDouble(4), row.getString(5)),
                slate);
    }

    /** Returns the latest rounds, oldest first. */
    List<Earning> history(int rounds) {
        return database.query(
                "SELECT * FROM (SELECT round, time, users, value, total FROM history WHERE slate = ?"
                        + " ORDER BY round DESC LIMIT ?) ORDER BY round",
                row -> new Earning(row.getLong(1), row.getLong(2), row.getInt(3), row.getDouble(4), row.getDouble(5)),
                slate,
                rounds);
    }

    /** Returns the value of the rounds up to one, as far as the history goes. */
    double total(long round) {
        String sql = "SELECT total FROM history WHERE slate = ? AND round <= ? ORDER BY round DESC LIMIT 1";
        return database.query(sql, row -> row.getDouble(1), slate, round).stream()
                .findAny()
                .orElse(0.0);
    }

    Optional<Receipt> receipt(String kind, String id) {
        String sql = "SELECT round, value FROM receipts WHERE slate = ? AND kind = ? AND id = ?";
        return database.query(sql, row -> new Receipt(row.getLong(1), row.getDouble(2), true), slate, kind, id).stream()
                .findAny();
    }

    boolean hasEvent(String id) {
        return database.number("SELECT count(*) FROM event_ids WHERE slate = ? AND id = ?", slate, id) > 0;
    }

    /** Logs changes, and keeps the receipt of the first if it has an id. */
    void append(Commit commit, Optional<String> id, Receipt receipt) {
        database.transaction(() -> {
            for (Entry entry : commit.entries) {
                database.update(
                        "INSERT INTO changes (slate, kind, body) VALUES (?, ?, ?)", slate, entry.kind, entry.body);
            }
            for (Earning e : commit.earnings) {
                database.update(
                        "INSERT INTO history VALUES (?, ?, ?, ?, ?, ?)",
                        slate,
                        e.round,
                        e.time,
                        e.users,
                        e.value,
                        e.total);
            }
            id.ifPresent(given -> database.update(
                    "INSERT INTO receipts VALUES (?, ?, ?, ?, ?, ?)",
                    slate,
                    commit.entries.get(0).kind,
                    given,
                    receipt.round,
                    receipt.value,
                    commit.head.standing.time()));
            database.update(
                    "DELETE FROM events WHERE id IN (SELECT id FROM events WHERE slate = ? ORDER BY id LIMIT ?)",
                    slate,
                    commit.gathered);
            put(commit.head);
        });
    }

    void appendEvents(List<Event> events, Collection<String> ids, Gathering gathering) {
        database.transaction(() -> {
            for (Event e : events) {
                database.update(
                        "INSERT INTO events (slate, time, user, item, value, ticket) VALUES (?, ?, ?, ?, ?, ?)",
                        slate,
                        e.time(),
                        e.user(),
                        e.item(),
                        e.value(),
                        e.ticket());
            }
            long time = events.get(0).time();
            ids.forEach(id -> database.update("INSERT INTO event_ids VALUES (?, ?, ?)", slate, id, time));
            database.update(
                    "UPDATE standings SET events = ?, characters = ?, deadline = ? WHERE slate = ?",
                    gathering.events(),
                    gathering.characters(),
                    gathering.deadline(),
                    slate);
        });
    }

    /** Replaces the log by the state that it leads to. */
    void compact(byte[] state, Head head) {
        database.transaction(() -> snapshot(state, head));
    }

    /** Goes back to an earlier state, and forgets what came after it, so that it can be sent again. */
    void rewind(byte[] state, Head head) {
        long round = head.standing.round();
        database.transaction(() -> {
            database.update("DELETE FROM history WHERE slate = ? AND round >= ?", slate, round);
            database.update("DELETE FROM receipts WHERE slate = ? AND round >= ?", slate, round);
            snapshot(state, head);
        });
    }

    void delete() {
        database.transaction(() -> database.update("DELETE FROM slates WHERE id = ?", slate));
    }

    private void snapshot(byte[] state, Head head) {
        database.update("DELETE FROM changes WHERE slate = ?", slate);
        database.update(
                "DELETE FROM history WHERE slate = ? AND round < ?", slate, head.standing.round() - KEPT_ROUNDS);
        database.update("REPLACE INTO snapshots VALUES (?, ?)", slate, state);
        put(head);
    }

    private void put(Head head) {
        Standing standing = head.standing;
        Gathering gathering = head.gathering;
        database.update(
                "REPLACE INTO standings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                slate,
                head.settings,
                standing.round(),
                standing.total(),
                standing.time(),
                standing.following(),
                standing.decision(),
                standing.pinned(),
                gathering.events(),
                gathering.characters(),
                gathering.deadline());
    }
}
