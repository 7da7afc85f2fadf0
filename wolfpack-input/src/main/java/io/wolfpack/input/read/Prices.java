package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tables with one row a round and one column an asset, as rounds of price relatives. Not safe to share. */
public final class Prices {
    private static final String LAST_DATE = "last date";
    private static final String LAST_PRICES = "last prices";

    /** No market multiplies by this much round after round. */
    private static final double SUSPICIOUS_GROWTH = 2;

    private record Quote(String file, long line, long date, double[] values) {}

    private final boolean levels;
    private final List<String> assets;
    private final Consumer<String> note;
    private final SkippedRows skipped;
    private final long learnedUntil;
    private @Nullable String dateOrder;
    private boolean begun;
    private long lastDate;
    private double[] lastPrices;
    private long alreadyLearned;
    private long rounds;
    private long suspicious;

    /**
     * Starts a pass over one or more tables.
     *
     * @param levels whether cells are prices, and not relatives
     * @param memory what an earlier pass's {@link #finish} left, if there was one
     * @param again whether to learn again the dates that the memory has seen
     */
    public Prices(
            List<String> assets,
            boolean levels,
            ReadOptions options,
            Map<String, String> memory,
            boolean again,
            Consumer<String> note) {
        this.assets = assets;
        this.levels = levels;
        this.note = note;
        skipped = new SkippedRows(options);
        long remembered = Long.parseLong(memory.getOrDefault(LAST_DATE, String.valueOf(Dates.NONE)));
        learnedUntil = again ? Dates.NONE : remembered;
        lastDate = remembered;
        String stored = memory.get(LAST_PRICES);
        lastPrices = stored == null
                ? new double[0]
                : Arrays.stream(stored.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }

    /** Returns the assets of a table: its header's names, or else numbers from 1. */
    public static List<String> assets(Table table) {
        PriceColumns columns = PriceColumns.of(table);
        columns.columnsOf(table, columns.names());
        return columns.names();
    }

    /** Passes on a table's rounds, oldest first, and the count of its bytes read so far. */
    public void read(Table table, Consumer<double[]> round, DoubleConsumer bytesRead) {
        PriceColumns layout = PriceColumns.of(table);
        int[] columns = layout.columnsOf(table, assets);
        TimeColumn dates = layout.dated() ? new TimeColumn(table, layout.label(), () -> dateOrder) : null;
        boolean newestFirst = dates != null && runsBackwards(table, dates);
        note.accept(table.name() + ": " + (levels ? "prices" : "price relatives") + " of " + columns.length
                + (columns.length == 1 ? " asset" : " assets")
                + (layout.label() < 0
                        ? ""
                        : (dates != null ? ", dated by " : ", labelled by ") + table.label(layout.label()))
                + (newestFirst ? ", newest first" : "") + ".");
        layout.remarks()
                .forEach(column -> note.accept("Passed over " + table.label(column) + ", which holds only text."));
        Deque<Quote> waiting = new ArrayDeque<>();
        long rows = 0;
        for (Quote quote = next(table, columns, dates); quote != null; quote = next(table, columns, dates)) {
            if (newestFirst) {
                if ((8.0 * columns.length + 64) * rows > 1.5 * Limits.heldBytes()) {
                    throw table.error(
                            "rows that come newest first fill half of the heap; sort them by date, or give Java a larger heap");
                }
                waiting.push(quote);
            } else {
                play(quote, round);
            }
            rows++;
            bytesRead.accept((double) table.bytesRead());
        }
        waiting.forEach(quote -> play(quote, round));
        if (dates != null && dates.orderUsed() != null) {
            dateOrder = dates.orderUsed();
        }
        if (rows == 0) {
            throw InputException.in(
                    table.name(),
                    "has no usable rows"
                            + skipped.report().map(why -> ". " + why).orElse(""));
        }
    }

    /** Returns the order of day and month, if any date so far needed one. */
    public @Nullable String dateOrder() {
        return dateOrder;
    }

    /** Says what was passed over, leaves in {@code memory} what the next pass needs, and returns the rounds read. */
    public long finish(Map<String, String> memory) {
        skipped.report().ifPresent(note);
        if (alreadyLearned > 0) {
            note.accept("Skipped " + alreadyLearned + (alreadyLearned == 1 ? " row" : " rows")
                    + " dated no later than the last one learned. Use --force to learn them again.");
        }
        if (!levels && 2 * suspicious > rounds) {
            note.accept("Most rows more than double the wealth. If they hold prices, add --prices.");
        }
        memory.put(LAST_DATE, String.valueOf(lastDate));
        if (lastPrices.length > 0) {
            memory.put(
                    LAST_PRICES,
                    Arrays.stream(lastPrices).mapToObj(Double::toString).collect(Collectors.joining(" ")));
        }
        return rounds;
    }

    private static boolean runsBackwards(Table table, TimeColumn dates) {
        long first = Dates.NONE;
        try (Table pass = table.again()) {
            while (pass.nextSound()) {
                long date = dateOrNone(pass, dates);
                if (first != Dates.NONE && date != Dates.NONE && date != first) {
                    return date < first;
                }
                first = first == Dates.NONE ? date : first;
            }
        }
        return false;
    }

    private static long dateOrNone(Table pass, TimeColumn dates) {
        try {
            return dates.seconds(pass);
        } catch (InputException e) {
            // The real pass reports it.
            return Dates.NONE;
        }
    }

    private @Nullable Quote next(Table table, int[] columns, @Nullable TimeColumn dates) {
        while (true) {
            try {
                if (!table.next()) {
                    return null;
                }
                double[] values = new double[columns.length];
                Arrays.setAll(values, asset -> cell(table, columns[asset], asset));
                return new Quote(table.name(), table.line(), dates == null ? Dates.NONE : dates.seconds(table), values);
            } catch (InputException e) {
                skipped.skip(e);
            }
        }
    }

    private double cell(Table table, int column, int asset) {
        double value = table.isEmpty(column) ? Double.NaN : table.numberOrNaN(column);
        if (value >= 1 / Limits.MAGNITUDE && value <= Limits.MAGNITUDE) {
            return value;
        }
        String what = (levels ? "the price of " : "the price relative of ") + quote(assets.get(asset));
        if (table.isEmpty(column)) {
            throw table.badRow(what + " is missing", what + " is missing");
        }
        String rule = Double.isNaN(value) ? "a number" : value <= 0 ? "above 0" : "from 1e-30 to 1e30";
        throw table.badRow(
                what + " is not " + rule,
                what + " is " + quote(table.text(column)) + "; it must be " + rule
                        + (value < 0 && !levels ? ", as in 0.98 for a fall of 2%" : ""));
    }

    private void play(Quote quote, Consumer<double[]> round) {
        if (quote.date() != Dates.NONE && !advanceTo(quote)) {
            return;
        }
        double[] relatives = quote.values();
        if (levels) {
            double[] before = lastPrices;
            lastPrices = quote.values();
            if (before.length != assets.size()) {
                return;
            }
            relatives = new double[before.length];
            for (int asset = 0; asset < before.length; asset++) {
                relatives[asset] = lastPrices[asset] / before[asset];
                if (relatives[asset] < 1 / Limits.MAGNITUDE || relatives[asset] > Limits.MAGNITUDE) {
                    throw InputException.at(
                            quote.file(),
                            quote.line(),
                            "the price of " + quote(assets.get(asset)) + " moves by a factor of more than 1e30");
                }
            }
        }
        rounds++;
        suspicious += Arrays.stream(relatives).sum() > SUSPICIOUS_GROWTH * relatives.length ? 1 : 0;
        round.accept(relatives);
    }

    /** Returns whether a dated row is new and in order. */
    private boolean advanceTo(Quote quote) {
        boolean repeatsThePrices = levels && quote.date() == lastDate && Arrays.equals(quote.values(), lastPrices);
        if (quote.date() <= learnedUntil && !begun) {
            alreadyLearned++;
            return false;
        }
        if (repeatsThePrices) {
            return false;
        }
        if (quote.date() <= lastDate && begun) {
            skipped.skip(InputException.badRow(
                    quote.file(),
                    quote.line(),
                    "the date is out of order",
                    "the date repeats or is out of order; give one row for each date, sorted"));
            return false;
        }
        if (quote.date() <= lastDate) {
            // Learning again from an earlier date: the remembered prices lie in its future.
            lastPrices = new double[0];
        }
        begun = true;
        lastDate = quote.date();
        return true;
    }
}
