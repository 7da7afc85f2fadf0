package io.wolfpack.input.read;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A column of times. What one cell leaves open, the order of day and month or a number's unit, the column settles. */
final class TimeColumn {
    /** Smaller numbers would be seconds before March 1973, and so are more likely something else. */
    private static final double SURELY_UNIX = 1e8;

    private static final int SPREADSHEET_EPOCH = 25_569;

    private enum Unit {
        SECONDS,
        MILLISECONDS,
        SPREADSHEET_DAYS,
        YEAR_MONTH_DAY
    }

    private final Table table;
    private final int column;
    private final Supplier<@Nullable String> orderElsewhere;
    private @Nullable String order;
    private boolean orderSought;
    private int clock = -1;
    private @Nullable Unit unit;
    private byte[] lastCell = {};
    private long lastSeconds = Dates.NONE;
    private @Nullable ZoneOffset lastOffset;
    private @Nullable ZoneOffset offset;

    /** @param orderElsewhere the order that other files show, asked only if this one shows none */
    TimeColumn(Table table, int column, Supplier<@Nullable String> orderElsewhere) {
        this.table = table;
        this.column = column;
        this.orderElsewhere = orderElsewhere;
        this.order = table.options().get("date-order");
        this.orderSought = order != null;
    }

    /** Returns the offset that the last time read was written with, or null if it had none. Unix time is in UTC. */
    @Nullable
    ZoneOffset offset() {
        return offset;
    }

    /** Like {@link #seconds(Table)}, reading a time without an offset on a zone's clocks. */
    long seconds(Table pass, ZoneId zone) {
        long seconds = seconds(pass) + (clock < 0 || pass.isEmpty(clock) ? 0 : timeOfDay(pass));
        return offset != null || zone.equals(ZoneOffset.UTC)
                ? seconds
                : LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC)
                        .atZone(zone)
                        .toEpochSecond();
    }

    /** Takes the time of day from another column, or from none if that is -1. */
    TimeColumn withClock(int clockColumn) {
        clock = clockColumn;
        return this;
    }

    private long timeOfDay(Table pass) {
        String text = "1970-01-01 " + pass.row().text(clock);
        long seconds = Dates.parse(text, "ymd");
        if (seconds == Dates.NONE) {
            throw pass.badCell(clock, "is not a time of day", "");
        }
        offset = Dates.offset(text);
        return seconds;
    }

    /** Returns the Unix seconds in the current row of a pass over this column's table. */
    long seconds(Table pass) {
        Row row = pass.row();
        if (lastSeconds != Dates.NONE && row.holds(column, lastCell)) {
            offset = lastOffset;
            return lastSeconds;
        }
        long seconds = Dates.quick(row.bytes, row.from(column), row.to(column));
        if (seconds != Dates.NONE) {
            offset = row.bytes[row.to(column) - 1] == 'Z' ? ZoneOffset.UTC : null;
            // A day's rows repeat its date, but hardly its times.
            if (seconds % Dates.DAY == 0) {
                remember(row, seconds);
            }
            return seconds;
        }
        double number = number(row);
        if (Double.isNaN(number)) {
            seconds = written(pass, row.text(column));
            offset = seconds == Dates.NONE ? null : Dates.offset(row.text(column));
            remember(row, seconds);
        } else {
            seconds = counted(number);
        }
        if (seconds == Dates.NONE) {
            throw row.isEmpty(column)
                    ? pass.badCell(column, "is empty", "")
                    : pass.badCell(column, "is not a date", order == null ? "" : " in the order " + order);
        }
        return seconds;
    }

    private void remember(Row row, long seconds) {
        lastCell = row.copy(column);
        lastSeconds = seconds;
        lastOffset = offset;
    }

    private double number(Row row) {
        double number = Numbers.quick(row.bytes, row.from(column), row.to(column), '.');
        return Double.isNaN(number) ? Numbers.plain(row.text(column).replace(',', '.')) : number;
    }

    private long counted(double number) {
        if (!(number > -1e12 && number < 1e19)) {
            return Dates.NONE;
        }
        offset = null;
        if (number >= 1.9e13 && number < 2.2e13) {
            return Dates.compact((long) number);
        }
        offset = ZoneOffset.UTC;
        if (number >= 1e11) {
            long thousandths = (long) (number < 1e14 ? number : number / (number < 1e17 ? 1e3 : 1e6));
            return thousandths / 1000;
        }
        if (unit == null) {
            unit = number >= SURELY_UNIX && number < 4e9 ? Unit.SECONDS : commonestUnit();
        }
        offset = unit == Unit.SECONDS || unit == Unit.MILLISECONDS ? ZoneOffset.UTC : null;
        return switch (unit) {
            case SECONDS -> (long) Math.floor(number);
            case MILLISECONDS -> (long) Math.floor(number / 1000);
            case SPREADSHEET_DAYS -> number < 1e5 ? Math.round((number - SPREADSHEET_EPOCH) * Dates.DAY) : Dates.NONE;
            case YEAR_MONTH_DAY -> number < SURELY_UNIX ? Dates.compact(((long) number) * 1_000_000) : Dates.NONE;
        };
    }

    /** Seconds counted from 0 pass through the range of any other unit, so those must hold nearly every cell. */
    private Unit commonestUnit() {
        long[] cells = new long[Unit.values().length];
        long all = 0;
        try (Table pass = table.again()) {
            while (pass.nextSound()) {
                double number = number(pass.row());
                all += Double.isNaN(number) ? 0 : 1;
                cells[0] += number >= 20_000 && number < 80_000 ? 1 : 0;
                cells[1] +=
                        number >= 1.9e7 && number < 2.2e7 && Dates.compact(((long) number) * 1_000_000) != Dates.NONE
                                ? 1
                                : 0;
                cells[2] += number >= 1e11 ? 1 : 0;
            }
        }
        if (cells[0] > 0.9 * all) {
            return Unit.SPREADSHEET_DAYS;
        }
        if (cells[1] > 0.9 * all) {
            return Unit.YEAR_MONTH_DAY;
        }
        return cells[2] > 0.5 * all ? Unit.MILLISECONDS : Unit.SECONDS;
    }

    private long written(Table pass, String text) {
        if (order != null) {
            return Dates.parse(text, order);
        }
        long dayFirst = Dates.parse(text, "dmy");
        if (dayFirst == Dates.parse(text, "mdy")) {
            return dayFirst;
        }
        String found = ownOrder() == null ? orderElsewhere.get() : order;
        if (found == null && !text.matches("\\d\\d?\\..*")) {
            throw pass.error(
                    "the date " + InputException.quote(text) + " could have the day or the month first, and no "
                            + "other date tells; give --date-order dmy or --date-order mdy");
        }
        // Nobody writes the month first with dots.
        order = found == null ? "dmy" : found;
        return Dates.parse(text, order);
    }

    /** Returns the order that was given, or that the first date readable in only one order shows, or null. */
    @Nullable
    String ownOrder() {
        if (!orderSought) {
            orderSought = true;
            try (Table pass = table.again()) {
                byte[] last = {};
                while (order == null && pass.nextSound()) {
                    if (!pass.row().holds(column, last)) {
                        last = pass.row().copy(column);
                        order = orderShown(pass.row().text(column));
                    }
                }
            }
        }
        return order;
    }

    /** Returns the order if reading has needed one. */
    @Nullable
    String orderUsed() {
        return order;
    }

    private static @Nullable String orderShown(String text) {
        boolean dayFirst = Dates.parse(text, "dmy") != Dates.NONE;
        if (dayFirst == (Dates.parse(text, "mdy") != Dates.NONE)) {
            return null;
        }
        return dayFirst ? "dmy" : "mdy";
    }
}
