package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import io.wolfpack.input.read.Quotes.Quote;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tables of prices, as rounds of price relatives. Not safe to share. */
public final class Prices {
    private static final String LAST_DATE = "last date";
    private static final String LAST_PRICES = "last prices";
    private static final String UNLISTED = "unlisted";

    /** No market multiplies or divides by this much round after round. */
    private static final double SUSPICIOUS_FACTOR = 2;

    /** What the numbers are. */
    public enum Cells {
        /** Price relatives, unless they look like returns. */
        UNSAID("price relative", ", as in 0.98 for a fall of 2%; if the cells are returns, add --returns"),
        RELATIVES("price relative", ", as in 0.98 for a fall of 2%"),
        RETURNS("return", ", as in -0.02 or -2% for a fall of 2%"),
        PRICES("price", "");

        final String noun;
        final String advice;

        Cells(String noun, String advice) {
            this.noun = noun;
            this.advice = advice;
        }
    }

    /**
     * One round. An asset that loses its price in it has the relative 1, as if sold at the last.
     *
     * @param label the date, or ""
     * @param unlisted the assets that could not be bought at its start; each has the mean relative of the others
     */
    public record Day(String label, double[] relatives, BitSet unlisted) {}

    private final Cells cells;
    private final List<PriceColumns> layouts;
    private final List<String> assets;
    private final Consumer<String> note;
    private final SkippedRows skipped;
    private final Map<String, String> memory;
    private final BitSet everUnlisted = new BitSet();
    private long learnedUntil;
    private BitSet unlisted;
    private @Nullable String dateOrder;
    private boolean begun;
    private long lastDate;
    private double[] lastPrices;
    private long alreadyLearned;
    private long rounds;
    private long doubling;
    private long halving;

    /**
     * Opens the tables, and finds their layout.
     *
     * @param known the assets of a saved portfolio, or none
     * @param memory what an earlier pass left, if there was one, and where this one leaves what the next needs
     */
    public Prices(
            List<Input> inputs,
            List<String> known,
            Cells cells,
            ReadOptions options,
            Map<String, String> memory,
            Consumer<String> note) {
        this.cells = cells;
        this.note = note;
        this.memory = memory;
        layouts = inputs.stream()
                .map(input -> PriceColumns.of(input, options, known, inputs.size() > 1))
                .toList();
        assets = !known.isEmpty()
                ? known
                : layouts.stream()
                        .limit(isGathered() ? layouts.size() : 1)
                        .flatMap(layout -> layout.names().stream())
                        .distinct()
                        .toList();
        skipped = new SkippedRows(options);
        lastDate = Long.parseLong(memory.getOrDefault(LAST_DATE, String.valueOf(Dates.NONE)));
        learnedUntil = lastDate;
        String stored = memory.get(LAST_PRICES);
        lastPrices = stored == null
                ? new double[0]
                : Arrays.stream(stored.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
        unlisted = unlisted(memory);
    }

    /** Returns the assets that had no value in the last row that a pass read. */
    public static BitSet unlisted(Map<String, String> memory) {
        BitSet unlisted = new BitSet();
        Arrays.stream(memory.getOrDefault(UNLISTED, "").split(" ", -1))
                .filter(place -> !place.isEmpty())
                .forEach(place -> unlisted.set(Integer.parseInt(place)));
        return unlisted;
    }

    /** Returns the assets: the tables' names for them, or else numbers from 1. */
    public List<String> assets() {
        return assets;
    }

    /** Returns the order of day and month, if any date so far needed one. */
    public @Nullable String dateOrder() {
        return dateOrder;
    }

    /**
     * Passes on the rounds, oldest first, and the share read so far. Returns how many rounds there were.
     *
     * @param again whether to learn again the dates that the memory has seen
     */
    public long read(boolean again, Consumer<Day> round, DoubleConsumer share) {
        learnedUntil = again ? Dates.NONE : learnedUntil;
        Quotes quotes = new Quotes(assets, cells, skipped, memory.containsKey(LAST_DATE));
        for (int file = 0; file < layouts.size(); file++) {
            PriceColumns layout = layouts.get(file);
            double done = file;
            try (Table table = layout.table()) {
                read(layout, quotes, quote -> {
                    play(quote, round);
                    share.accept((done + (double) table.bytesRead() / layout.size()) / layouts.size());
                });
            }
        }
        quotes.drain(quote -> play(quote, round));
        report();
        memory.put(LAST_DATE, String.valueOf(lastDate));
        memory.put(UNLISTED, unlisted.stream().mapToObj(Integer::toString).collect(Collectors.joining(" ")));
        if (lastPrices.length > 0) {
            memory.put(
                    LAST_PRICES,
                    Arrays.stream(lastPrices).mapToObj(Double::toString).collect(Collectors.joining(" ")));
        }
        return rounds;
    }

    private boolean isGathered() {
        return layouts.stream().anyMatch(PriceColumns::partial);
    }

    private void read(PriceColumns layout, Quotes quotes, Consumer<Quote> out) {
        Table table = layout.table();
        if (!layout.field().isEmpty() && cells == Cells.UNSAID) {
            throw InputException.in(table.name(), quote(layout.field()) + " holds prices; add --prices");
        }
        RowDates dates = layout.dated() ? new RowDates(table, layout.label(), lastDate, () -> dateOrder) : null;
        boolean newestFirst = dates != null && !isGathered() && dates.runBackwards();
        note.accept(
                table.name() + ": " + cells.noun + "s" + layout.describe() + (newestFirst ? ", newest first." : "."));
        layout.remarks()
                .forEach(column -> note.accept("Passed over " + table.label(column) + ", which holds only text."));
        if (!isGathered()) {
            quotes.stream(layout, dates, newestFirst, out);
        } else if (dates != null) {
            quotes.gather(layout, dates);
        } else {
            throw InputException.in(table.name(), "needs a column of dates to line the assets up; name it with --time");
        }
        if (dates != null && dates.order() != null) {
            dateOrder = dates.order();
        }
    }

    private void report() {
        if (cells == Cells.UNSAID && 2 * halving > rounds) {
            throw InputException.in(
                    layouts.get(0).table().name(),
                    "in most rows every asset would lose over half its worth. If 0.01 is a rise of 1%, add --returns;"
                            + " if it is a fall of 99%, add --no-returns");
        }
        skipped.report().ifPresent(note);
        if (alreadyLearned > 0) {
            note.accept("Skipped " + alreadyLearned + (alreadyLearned == 1 ? " row" : " rows")
                    + " dated no later than the last one learned. Use --force to learn them again.");
        }
        if (cells != Cells.PRICES && 2 * doubling > rounds) {
            note.accept("Most rows more than double the wealth. If they hold prices, add --prices.");
        }
        if (!everUnlisted.isEmpty()) {
            note.accept("Started late or ended early, and held only while listed: " + names(everUnlisted) + "."
                    + (unlisted.isEmpty() ? "" : " Not listed now: " + names(unlisted) + "."));
        }
    }

    private String names(BitSet some) {
        return Table.list(some.stream().mapToObj(assets::get).toList());
    }

    private void play(Quote quote, Consumer<Day> round) {
        if (quote.date() != Dates.NONE && !advanceTo(quote)) {
            return;
        }
        BitSet before = unlisted;
        unlisted = new BitSet();
        for (int asset = 0; asset < assets.size(); asset++) {
            unlisted.set(asset, Double.isNaN(quote.values()[asset]));
        }
        everUnlisted.or(unlisted);
        double[] relatives = cells == Cells.PRICES ? moves(quote) : quote.values();
        if (relatives.length == 0) {
            return;
        }
        // The very first row of relatives has no row before it to show what was listed.
        BitSet absent = cells != Cells.PRICES && rounds == 0 && !memory.containsKey(LAST_DATE) ? unlisted : before;
        round.accept(day(quote.date(), relatives, absent));
    }

    private Day day(long date, double[] relatives, BitSet absent) {
        double sum = 0;
        double most = 0;
        for (int asset = 0; asset < relatives.length; asset++) {
            relatives[asset] = Double.isNaN(relatives[asset]) ? 1 : relatives[asset];
            sum += absent.get(asset) ? 0 : relatives[asset];
            most = unlisted.get(asset) ? most : Math.max(most, relatives[asset]);
        }
        double mean = sum / (relatives.length - absent.cardinality());
        absent.stream().forEach(asset -> relatives[asset] = mean);
        rounds++;
        doubling += mean > SUSPICIOUS_FACTOR ? 1 : 0;
        halving += most < 1 / SUSPICIOUS_FACTOR ? 1 : 0;
        return new Day(date == Dates.NONE ? "" : Calendar.label(date, ZoneOffset.UTC), relatives, absent);
    }

    /** Returns each price over the last, or nothing for the first row. */
    private double[] moves(Quote quote) {
        double[] before = lastPrices;
        lastPrices = quote.values();
        double[] relatives = new double[before.length == assets.size() ? before.length : 0];
        for (int asset = 0; asset < relatives.length; asset++) {
            relatives[asset] = lastPrices[asset] / before[asset];
            if (relatives[asset] < 1 / Limits.MAGNITUDE || relatives[asset] > Limits.MAGNITUDE) {
                throw InputException.at(
                        quote.file(),
                        quote.line(),
                        "the price of " + quote(assets.get(asset)) + " moves by a factor of more than 1e30");
            }
        }
        return relatives;
    }

    /** Returns whether a dated row is new and in order. */
    private boolean advanceTo(Quote quote) {
        boolean repeatsThePrices =
                cells == Cells.PRICES && quote.date() == lastDate && Arrays.equals(quote.values(), lastPrices);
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
