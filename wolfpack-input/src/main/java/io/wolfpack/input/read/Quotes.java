package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import io.wolfpack.input.Ids;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tables of prices as one value for each date and asset, oldest first. Before an asset's first value and after its last
 * it has NaN. A gap between two of them is a bad row.
 */
final class Quotes {
    /** The values of one date, and where the first of them stands. */
    record Quote(String file, long line, long date, double[] values) {}

    private final List<String> assets;
    private final Prices.Cells cells;
    private final SkippedRows skipped;
    private final boolean resumed;
    private final Map<String, Integer> places = new HashMap<>();
    private final TreeMap<Long, Quote> gathered = new TreeMap<>();

    /** The current row of the table being read. Lines will not do, since JSON may have all on one. */
    private long row;

    Quotes(List<String> assets, Prices.Cells cells, SkippedRows skipped, boolean resumed) {
        this.assets = assets;
        this.cells = cells;
        this.skipped = skipped;
        this.resumed = resumed;
        assets.forEach(asset -> places.put(asset, places.size()));
    }

    /** Passes on a table that has one row for each date, holding it only if it starts with the newest. */
    void stream(PriceColumns layout, @Nullable RowDates dates, boolean newestFirst, Consumer<Quote> out) {
        Table table = layout.table();
        int[] columns = layout.columnsOf(assets);
        Spans spans = new Spans(layout, columns);
        Deque<Quote> waiting = new ArrayDeque<>();
        eachRow(layout, () -> {
            double[] values = new double[columns.length];
            Arrays.setAll(values, asset -> cell(table, columns[asset], asset));
            spans.check(values);
            Quote quote =
                    new Quote(table.name(), table.line(), dates == null ? Dates.NONE : dates.seconds(table), values);
            if (newestFirst) {
                requireRoom(table, waiting.size(), "rows that come newest first", "sort them by date");
                waiting.push(quote);
            } else {
                out.accept(quote);
            }
        });
        waiting.forEach(out);
    }

    /** Takes in a table whose rows each hold part of a date, in any order. */
    void gather(PriceColumns layout, RowDates dates) {
        Table table = layout.table();
        eachRow(layout, () -> {
            long date = dates.seconds(table);
            for (int i = 0; i < layout.assets().size(); i++) {
                String name = layout.ticker() < 0 ? layout.names().get(i) : table.id(layout.ticker());
                Integer asset = places.get(name);
                if (asset == null) {
                    throw table.error(PriceColumns.stranger(name));
                }
                put(table, date, asset, cell(table, layout.assets().get(i), asset));
            }
        });
    }

    /** Passes on what was gathered. */
    void drain(Consumer<Quote> out) {
        long[] last = new long[assets.size()];
        boolean[] begun = new boolean[assets.size()];
        for (Quote quote : gathered.values()) {
            Arrays.setAll(last, asset -> Double.isNaN(quote.values[asset]) ? last[asset] : quote.date);
        }
        for (Quote quote : gathered.values()) {
            int gap = -1;
            for (int asset = 0; asset < last.length; asset++) {
                boolean missing = Double.isNaN(quote.values[asset]);
                gap = missing && begun[asset] && quote.date < last[asset] ? asset : gap;
                begun[asset] |= !missing;
            }
            if (gap < 0) {
                out.accept(quote);
            } else {
                String fault = what(gap) + " is missing";
                skipped.skip(InputException.badRow(quote.file, quote.line, fault, fault + " on this row's date"));
            }
        }
        gathered.clear();
    }

    private void put(Table table, long date, int asset, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        double[] values = gathered.computeIfAbsent(date, first -> {
                    requireRoom(table, gathered.size(), "the dates of all assets", "give one column for each asset");
                    double[] none = new double[assets.size()];
                    Arrays.fill(none, Double.NaN);
                    return new Quote(table.name(), table.line(), date, none);
                })
                .values;
        if (!Double.isNaN(values[asset]) && values[asset] != value) {
            throw table.badRow("a date repeats", what(asset) + " is given twice for this date, and differs");
        }
        values[asset] = value;
    }

    private void eachRow(PriceColumns layout, Runnable action) {
        long rows = 0;
        row = 0;
        for (boolean more = true; more; ) {
            try {
                more = layout.table().next();
                row++;
                if (more && layout.isData(layout.table())) {
                    action.run();
                    rows++;
                }
            } catch (InputException e) {
                skipped.skip(e);
            }
        }
        if (rows == 0) {
            throw InputException.in(
                    layout.table().name(),
                    "has no usable rows"
                            + skipped.report().map(why -> ". " + why).orElse(""));
        }
    }

    private void requireRoom(Table table, long rows, String held, String remedy) {
        if ((8.0 * assets.size() + 128) * rows > 1.5 * Limits.heldBytes()) {
            throw table.error(held + " fill half of the heap; " + remedy + ", or give Java a larger heap");
        }
    }

    /** Returns a price or a price relative, or NaN for an empty cell or a mark for one. */
    private double cell(Table table, int column, int asset) {
        double number = table.isEmpty(column) ? Double.NaN : table.numberOrNaN(column);
        if (Double.isNaN(number) && isMissing(table, column)) {
            return Double.NaN;
        }
        boolean returns = cells == Prices.Cells.RETURNS;
        boolean percent = Double.isNaN(number) && table.text(column).endsWith("%");
        if (percent && returns) {
            number =
                    Numbers.plain(Ids.clean(table.text(column).replace("%", "")).replace(',', '.')) / 100;
        }
        double value = returns ? 1 + number : number;
        if (value >= 1 / Limits.MAGNITUDE && value <= Limits.MAGNITUDE) {
            return value;
        }
        String rule =
                Double.isNaN(value) ? "a number" : value > 0 ? "from 1e-30 to 1e30" : returns ? "above -1" : "above 0";
        throw table.badRow(
                what(asset) + " is not " + rule,
                what(asset) + " is " + quote(table.text(column)) + "; it must be " + rule
                        + (value <= 0 || percent ? cells.advice : ""));
    }

    private static boolean isMissing(Table table, int column) {
        String text = table.text(column);
        return !table.isShort() && Layout.isBlank(text) && !text.matches("(?i).*inf.*|" + CellErrors.UNCALCULATED);
    }

    private String what(int asset) {
        return "the " + cells.noun + " of " + quote(assets.get(asset));
    }

    /** The rows from each asset's first value to its last. Only a table that lacks a value is read for them. */
    private final class Spans {
        private final PriceColumns layout;
        private final int[] columns;
        private long[] first = {};
        private long[] last = {};

        Spans(PriceColumns layout, int[] columns) {
            this.layout = layout;
            this.columns = columns;
        }

        void check(double[] values) {
            Table table = layout.table();
            int missing = 0;
            for (int asset = 0; asset < values.length; asset++) {
                if (Double.isNaN(values[asset]) && (++missing == values.length || isGap(table, asset))) {
                    throw table.badRow(what(asset) + " is missing", what(asset) + " is missing");
                }
            }
        }

        private boolean isGap(Table table, int asset) {
            if (first.length == 0) {
                survey();
            }
            // An empty column may be kept for an asset that is yet to come; one of marks alone is a failed lookup.
            return last[asset] == 0
                    ? !resumed && !table.isEmpty(columns[asset])
                    : first[asset] < row && row < last[asset];
        }

        private void survey() {
            first = new long[columns.length];
            last = new long[columns.length];
            try (Table pass = layout.table().again()) {
                for (long count = 1; pass.nextSound(); count++) {
                    for (int asset = 0; asset < columns.length && layout.isData(pass); asset++) {
                        if (!Layout.isBlank(pass.row().text(columns[asset]))) {
                            first[asset] = first[asset] == 0 ? count : first[asset];
                            last[asset] = count;
                        }
                    }
                }
            }
        }
    }
}
