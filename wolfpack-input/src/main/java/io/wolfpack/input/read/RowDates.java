package io.wolfpack.input.read;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The dates of a table of prices or costs, in which one far past the clock and the rest makes a bad row. */
final class RowDates {
    private final Table table;
    private final int column;
    private final TimeColumn times;
    private final StrayDates strays = new StrayDates();
    private long firstStray = Dates.NONE;

    /** @param learned the last date of earlier runs, or {@link Dates#NONE} */
    RowDates(Table table, int column, long learned, Supplier<@Nullable String> orderElsewhere) {
        this.table = table;
        this.column = column;
        this.times = new TimeColumn(table, column, orderElsewhere);
        if (learned != Dates.NONE) {
            strays.add(learned, 0);
        }
    }

    /** Returns the Unix seconds in the current row of a pass over the table. */
    long seconds(Table pass) {
        long date = times.seconds(pass);
        if (date >= strays.future() && date >= firstStray()) {
            throw pass.badCell(column, "is far past both today and the other dates", "; correct it");
        }
        return date;
    }

    /** Tells a table that starts with its newest row. */
    boolean runBackwards() {
        long first = Dates.NONE;
        try (Table pass = table.again()) {
            while (pass.nextSound()) {
                long date = orNone(pass);
                if (date != Dates.NONE && (date < strays.future() || date < firstStray())) {
                    if (first != Dates.NONE && date != first) {
                        return date < first;
                    }
                    first = date;
                }
            }
        }
        return false;
    }

    /** Returns the order of day and month, if a date needed one. */
    @Nullable
    String order() {
        return times.orderUsed();
    }

    private long firstStray() {
        if (firstStray == Dates.NONE) {
            try (Table pass = table.again()) {
                while (pass.nextSound()) {
                    long date = orNone(pass);
                    if (date != Dates.NONE) {
                        strays.add(date, 1);
                    }
                }
            }
            firstStray = strays.first(0);
        }
        return firstStray;
    }

    private long orNone(Table pass) {
        try {
            return times.seconds(pass);
        } catch (InputException e) {
            // The real pass reports it.
            return Dates.NONE;
        }
    }
}
