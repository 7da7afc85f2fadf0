package io.wolfpack.input.read;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final long every;
    private final int[] columns;
    private final List<TimeColumn> times = new ArrayList<>();
    private final Map<String, Long> labels = new HashMap<>();
    private long labelBytes;
    private Kind kind;

    Periods(List<Source> sources, long every) {
        this.sources = sources;
        this.every = every;
        this.columns = new int[sources.size()];
        for (int file = 0; file < columns.length; file++) {
            Source source = sources.get(file);
            columns[file] = source.columns.of(every > 0 ? Role.TIME : Role.ROUND);
            if (columns[file] < 0) {
                throw InputException.in(
                        source.table.name(), "has no round column, as other files do; give --batch or --round");
            }
            times.add(new TimeColumn(source.table, columns[file], this::orderOfAnyFile));
        }
        kind = every > 0 ? Kind.EVERY : kindOfFirstLabel();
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

    /** Reads all files once, and returns whether each slate's rows are in round order. Bad rows are left alone. */
    boolean survey() {
        boolean ordered = true;
        Map<String, long[]> lastOf = new HashMap<>();
        for (int file = 0; file < columns.length; file++) {
            try (Table pass = sources.get(file).table.again()) {
                while (pass.nextSound()) {
                    if (kind == Kind.NUMBER && !pass.isEmpty(columns[file]) && !isWhole(pass, columns[file])) {
                        kind = Kind.TEXT;
                        return survey();
                    }
                    long[] last = lastOf.computeIfAbsent(sources.get(file).by(pass), by -> new long[] {Long.MIN_VALUE});
                    long key = keyOr(last[0], file, pass);
                    ordered &= key >= last[0];
                    last[0] = key;
                }
            }
        }
        return ordered;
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
            case EVERY -> Math.floorDiv(times.get(file).seconds(pass), every);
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
        return kind == Kind.EVERY || kind == Kind.DATE ? label(key) : pass.text(columns[file]);
    }

    String label(long key) {
        if (kind == Kind.NUMBER) {
            return Long.toString(key);
        }
        long seconds = Math.max(Instant.MIN.getEpochSecond(), kind == Kind.EVERY ? key * every : key);
        return Instant.ofEpochSecond(Math.min(seconds, Instant.MAX.getEpochSecond()))
                .toString()
                .replace("T00:00:00Z", "");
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
