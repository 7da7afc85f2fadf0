package io.wolfpack.input.read;

import io.wolfpack.input.Cadence;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Gives each row the key of its round, from the time column or the round column. Rounds go in the order of keys. */
final class Periods {
    private static final int LABEL_BYTES = 120;

    private enum Kind {
        EVERY,
        NUMBER,
        DATE,
        TEXT
    }

    private final List<Source> sources;
    private final @Nullable Calendar calendar;
    private final StrayDates strays = new StrayDates();
    private long firstStray = Long.MAX_VALUE;
    private final int[] columns;
    private final List<TimeColumn> times = new ArrayList<>();
    private final Map<String, Long> labels = new HashMap<>();
    private long labelBytes;
    private Kind kind;

    Periods(List<Source> sources, ReadOptions options) {
        this.sources = sources;
        Cadence cadence = options.cadence();
        this.calendar = cadence == null ? null : new Calendar(cadence, options);
        this.columns = new int[sources.size()];
        for (int file = 0; file < columns.length; file++) {
            Source source = sources.get(file);
            columns[file] = source.columns.of(calendar != null ? Role.TIME : Role.ROUND);
            if (columns[file] < 0) {
                throw InputException.in(
                        source.table.name(), "has no round column, as other files do; give --batch or --round");
            }
            times.add(new TimeColumn(source.table, columns[file], this::orderOfAnyFile)
                    .withClock(source.columns.clock()));
        }
        kind = calendar != null ? Kind.EVERY : kindOfFirstLabel();
    }

    private Kind kindOfFirstLabel() {
        try (Table pass = sources.get(0).table.again()) {
            while (pass.nextSound()) {
                if (!pass.isEmpty(columns[0])) {
                    return pass.isDate(columns[0]) ? Kind.DATE : Kind.NUMBER;
                }
            }
        }
        return Kind.NUMBER;
    }

    /** Reads the first time of each file, and so meets at once what the column leaves open. */
    void rehearse() {
        for (int file = 0; file < columns.length && isTimed(); file++) {
            try (Table pass = sources.get(file).table.again()) {
                if (pass.nextSound()) {
                    keyOr(0, file, pass);
                }
            }
        }
    }

    /**
     * Reads all files once, and returns whether each slate's rows are in round order. Bad rows are left alone.
     *
     * @param closed the last key that an earlier run learned
     */
    boolean survey(long closed) {
        boolean ordered = true;
        boolean orderedSoFar = true;
        Map<String, long[]> lastOf = new HashMap<>();
        Tally tally = new Tally();
        for (int file = 0; file < columns.length; file++) {
            try (Table pass = sources.get(file).table.again()) {
                while (pass.nextSound()) {
                    if (kind == Kind.NUMBER && !pass.isEmpty(columns[file]) && !isWhole(pass, columns[file])) {
                        kind = Kind.TEXT;
                        return survey(closed);
                    }
                    long[] last = lastOf.computeIfAbsent(
                            sources.get(file).by(pass), by -> new long[] {Long.MIN_VALUE, Long.MIN_VALUE});
                    long key = keyOr(last[0], file, pass);
                    ordered &= key >= last[0];
                    last[0] = key;
                    if (!tally.add(key)) {
                        orderedSoFar &= key >= last[1];
                        last[1] = key;
                    }
                }
            }
        }
        tally.add(Long.MIN_VALUE);
        if (isTimed() && closed != Long.MIN_VALUE) {
            strays.add(start(closed), 0);
        }
        firstStray = strays.first(calendar == null ? 0 : calendar.seconds());
        return ordered || (orderedSoFar && strays.coversFuture(firstStray));
    }

    /** Counts rows for {@link StrayDates}, a run of equal keys at a time. */
    private final class Tally {
        private long key = Long.MIN_VALUE;
        private long rows;
        private boolean future;

        /** Returns whether the row lies in the future. */
        boolean add(long next) {
            if (next != key && isTimed()) {
                if (key != Long.MIN_VALUE) {
                    strays.add(start(key), rows);
                }
                key = next;
                rows = 0;
                future = isFuture(next);
            }
            rows++;
            return future;
        }
    }

    boolean isFuture(long key) {
        return isTimed() && key != Long.MIN_VALUE && start(key) >= strays.future();
    }

    /** Refuses a row whose date {@link #survey} found to be stray. */
    void checkNotStray(long key, int file, Table pass) {
        if (firstStray != Long.MAX_VALUE && start(key) >= firstStray) {
            throw pass.badCell(columns[file], "is far past both today and the other dates", "; correct it");
        }
    }

    /** Returns advice on the calendar, once all times have been read. */
    List<String> hints() {
        return calendar == null ? List.of() : calendar.hints();
    }

    /** Returns what a refusal of a closed period may add. */
    String remedy(long closed) {
        if (isFuture(closed)) {
            return ". That has not come yet, so a stray date may have closed it; --force learns this file and frees the state";
        }
        return calendar == null ? "" : calendar.remedy();
    }

    /** Tells rounds that go in the order in which they first appear. */
    boolean followsFile() {
        return kind == Kind.TEXT;
    }

    private boolean isTimed() {
        return kind == Kind.EVERY || kind == Kind.DATE;
    }

    private long start(long key) {
        return calendar == null ? key : calendar.start(key);
    }

    private long keyOr(long otherwise, int file, Table pass) {
        try {
            return key(file, pass);
        } catch (InputException e) {
            if (e.reason() == null) {
                throw e;
            }
            return otherwise;
        }
    }

    private static boolean isWhole(Table pass, int column) {
        double number = whole(pass.row(), column);
        return number == Math.rint(number);
    }

    private static double whole(Row row, int column) {
        return Numbers.quick(row.bytes, row.from(column), row.to(column), '.');
    }

    long key(int file, Table pass) {
        int column = columns[file];
        if (pass.isEmpty(column)) {
            throw pass.badCell(column, "is empty", "");
        }
        return switch (kind) {
            case EVERY -> Objects.requireNonNull(calendar).period(times.get(file), pass);
            case DATE -> times.get(file).seconds(pass);
            case NUMBER -> (long) whole(pass.row(), column);
            case TEXT ->
                labels.computeIfAbsent(
                        pass.id(column) + '\0' + sources.get(file).by(pass), label -> newLabel(pass, label));
        };
    }

    private long newLabel(Table pass, String label) {
        labelBytes += LABEL_BYTES + label.length();
        if (labelBytes > Limits.heldBytes()) {
            throw pass.error("there are more round names than fit in memory; number the rounds instead");
        }
        return labels.size();
    }

    /** Returns a key if it means the same in another run, as the order in which names first appear does not. */
    OptionalLong period(long key) {
        return kind == Kind.TEXT ? OptionalLong.empty() : OptionalLong.of(key);
    }

    /** Names the round of a pass's current row. */
    String label(long key, int file, Table pass) {
        return isTimed() ? label(key) : pass.text(columns[file]);
    }

    String label(long key) {
        if (kind == Kind.NUMBER) {
            return Long.toString(key);
        }
        return calendar == null ? Calendar.label(key, ZoneOffset.UTC) : calendar.label(key);
    }

    /** Returns the order of day and month, if any date needed one. */
    @Nullable
    String dateOrder() {
        for (TimeColumn time : times) {
            if (time.orderUsed() != null) {
                return time.orderUsed();
            }
        }
        return null;
    }

    private @Nullable String orderOfAnyFile() {
        for (TimeColumn time : times) {
            if (time.ownOrder() != null) {
                return time.ownOrder();
            }
        }
        return null;
    }
}
