package io.wolfpack.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** The SQLite file, held by this process alone. A failure is a {@link Refusal}. Threads take turns. */
final class Database implements AutoCloseable {
    static final String FILE = "wolfpack.db";
    static final int VERSION = 2;

    private static final int APPLICATION = 0x574f4c46; // "WOLF"

    private final Connection connection;
    private volatile boolean writable = true;

    interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private Database(Connection connection) {
        this.connection = connection;
    }

    static Database open(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IllegalArgumentException(folder + " is a file; --data takes a folder");
        }
        Path file = Files.createDirectories(folder).resolve(FILE);
        NativeLibrary.load(List.of(folder, Path.of(System.getProperty("java.io.tmpdir"))));
        SQLiteConfig config = new SQLiteConfig();
        config.setGetGeneratedKeys(false);
        config.setBusyTimeout(1000); // A service that was just killed may not have let go yet.
        try {
            // As a URI, so that a question mark in the path is no option.
            Database database = new Database(config.createConnection("jdbc:sqlite:" + file.toUri()));
            try {
                database.prepare(file);
                return database;
            } catch (SQLException | RuntimeException e) {
                database.close();
                throw e;
            }
        } catch (SQLException | Refusal e) {
            boolean busy = e instanceof SQLException sql && sql.getErrorCode() == SQLiteErrorCode.SQLITE_BUSY.code;
            throw new IllegalArgumentException(
                    file + (busy ? " is in use by another service" : " cannot be opened: " + e.getMessage()), e);
        }
    }

    private void prepare(Path file) throws SQLException {
        // The lock lasts until the process ends. Two services on one file would each learn their own story.
        script("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT");
        boolean empty = number("SELECT count(*) FROM sqlite_schema") == 0;
        long version = number("PRAGMA user_version");
        if (!empty && number("PRAGMA application_id") != APPLICATION) {
            throw new IllegalArgumentException(file + " is not a Wolfpack database");
        }
        if (version > VERSION) {
            throw new IllegalArgumentException(file + " has schema version " + version
                    + " and this Wolfpack reads up to " + VERSION + "; it was written by a newer Wolfpack");
        }
        // With a write-ahead log, only FULL syncs at every commit. macOS needs fullfsync to reach the disk itself.
        script("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;"
                + " PRAGMA journal_size_limit = 16777216; PRAGMA foreign_keys = ON");
        for (long next = empty ? 1 : version + 1; next <= VERSION; next++) {
            script("BEGIN; " + new String(Resources.read("schema-" + next + ".sql"), UTF_8) + "PRAGMA application_id = "
                    + APPLICATION + "; PRAGMA user_version = " + next + "; COMMIT");
        }
    }

    /** Returns once all the work is on disk, or throws having kept none of it. */
    synchronized void transaction(Runnable work) {
        boolean committed = false;
        try {
            // Plain statements, since the driver's own idea of a transaction goes stale when SQLite rolls one back.
            update("BEGIN IMMEDIATE");
            work.run();
            update("COMMIT");
            committed = true;
        } finally {
            writable = committed;
            if (!committed) {
                rollBack();
            }
        }
    }

    /** Notes a write that failed before it came here. */
    void writeFailed() {
        writable = false;
    }

    /** Returns whether the latest write succeeded. */
    boolean isWritable() {
        return writable;
    }

    synchronized void update(String sql, @Nullable Object... arguments) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            statement.executeUpdate();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    synchronized <T> List<T> query(String sql, Reader<T> reader, @Nullable Object... arguments) {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            List<T> rows = new ArrayList<>();
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    rows.add(reader.read(row));
                }
            }
            return rows;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    long number(String sql, Object... arguments) {
        return query(sql, row -> row.getLong(1), arguments).get(0);
    }

    @Override
    public synchronized void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private void script(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    private void rollBack() {
        try {
            script("ROLLBACK");
        } catch (SQLException none) {
            // On a full disk SQLite has often rolled back already.
        }
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] arguments) throws SQLException {
        for (int i = 0; i < arguments.length; i++) {
            statement.setObject(i + 1, arguments[i]);
        }
    }

    private static Refusal failure(SQLException e) {
        return e.getErrorCode() == SQLiteErrorCode.SQLITE_FULL.code
                ? new Refusal(507, null, "the disk is full, so this was not stored")
                : new Refusal(503, null, "the database failed: " + e.getMessage());
    }
}
