package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which columns of a table of prices hold what.
 *
 * @param headerEnd the line where a header of several rows ends, or 0
 * @param label the column that names each row, or -1
 * @param dated whether those names are dates, and not just a count or some text
 * @param ticker the column that names each row's asset, or -1 if each asset has a column
 * @param assets the columns of values
 * @param field the name of the price that was chosen among a feed's fields, or ""
 * @param partial whether a row holds only part of its date, of which other rows or files have the rest
 * @param remarks the columns that hold words and never a number
 */
record PriceColumns(
        Table table,
        long size,
        long headerEnd,
        int label,
        boolean dated,
        int ticker,
        List<Integer> assets,
        List<String> names,
        String field,
        boolean partial,
        Set<Integer> remarks) {
    private static final String[] TICKERS = {"ticker", "symbol", "tic", "isin", "permno", "ric", "ticker symbol"};
    private static final Set<String> LABELS =
            Set.of("", "day", "week", "month", "year", "period", "round", "index", "t", "no");

    private static final int SAMPLE_ROWS = 50_000;

    /** Smaller whole numbers count rows or years; from here they are a spreadsheet's days. */
    private static final double SMALLEST_DATE = 20_000;

    /** Text that is neither a damaged number nor a mark such as n/a or #REF!, which stand for a missing price. */
    private static final Pattern WORDS = Pattern.compile("(?is)(?!(?:na|n/a|n\\.a\\.|nan|null|none|inf)$)\\p{L}.*");

    /**
     * Opens a table of prices.
     *
     * @param known the assets of a saved portfolio, or none
     * @param several whether the run has other files, so that one of a single stock is named after its file
     */
    static PriceColumns of(Input input, ReadOptions options, List<String> known, boolean several) {
        Table table = Table.open(input, options);
        try (Table first = table.again()) {
            first.nextSound();
            // The rows of a stacked header may have been taken for a title, or for data.
            if (first.line() > 2 || !first.isDate(0)) {
                Table bare = Table.open(input, options.with("header", false));
                StackedHeader header = StackedHeader.of(bare);
                if (header != null) {
                    PriceColumns whole = new PriceColumns(
                            bare,
                            input.size(),
                            header.lastLine(),
                            0,
                            true,
                            -1,
                            List.of(),
                            List.of(),
                            "",
                            false,
                            Set.of());
                    return whole.choosing(header.fields(), "");
                }
            }
            PriceColumns wide = wide(first, input.size());
            boolean settled = table.header().isEmpty()
                    || (!known.isEmpty() && Set.copyOf(known).containsAll(wide.names));
            String stem = input.name().replaceAll(".*[/\\\\]|(?i)(\\.(csv|tsv|txt|xlsx|jsonl?|parquet|gz|zip))+$", "");
            return settled ? wide : wide.asFeed(known.contains(stem) || (several && known.isEmpty()) ? stem : "");
        }
    }

    /** Takes every column of numbers for an asset. */
    private static PriceColumns wide(Table first, long size) {
        Table table = first.again();
        int skipped = table.options().skipColumns();
        String told = table.options().get("time");
        int label = told != null
                ? table.column("--time", told)
                : IntStream.range(0, table.width())
                        .filter(column -> isLabel(first, column))
                        .findFirst()
                        .orElse(-1);
        Set<Integer> remarks =
                remarks(table, IntStream.range(skipped, table.width()).filter(column -> column != label));
        List<Integer> assets = IntStream.range(skipped, table.width())
                .filter(column -> column != label && !remarks.contains(column))
                .boxed()
                .toList();
        if (assets.isEmpty()) {
            throw InputException.in(table.name(), "has no column of numbers for an asset");
        }
        List<String> names = IntStream.range(0, assets.size())
                .mapToObj(i -> table.header().isEmpty()
                        ? String.valueOf(i + 1)
                        : table.header().get(assets.get(i)))
                .toList();
        boolean dated = label >= 0 && holdsDates(first, label);
        return new PriceColumns(table, size, 0, label, dated, -1, assets, names, "", false, remarks);
    }

    /** Returns this layout again, unless the table has a column of tickers or several fields of each asset. */
    private PriceColumns asFeed(String loneAsset) {
        List<PriceField> fields = new ArrayList<>(Collections.nCopies(table.width(), PriceField.NONE));
        assets.forEach(column -> fields.set(column, PriceField.of(table.header().get(column))));
        int named = table.find(TICKERS);
        List<Integer> numbers =
                assets.stream().filter(column -> column != named).toList();
        List<Integer> prices = bestOf(fields);
        List<Integer> values = prices.isEmpty() ? numbers : prices;
        // TIC and RIC are tickers too, so the name counts only above text or beside a price.
        boolean byName = named >= 0 && (remarks.contains(named) || !prices.isEmpty());
        int column = byName ? named : values.size() == 1 && dated ? tickerByContent() : -1;
        if (column < 0) {
            return PriceField.areOfAFeed(fields) ? choosing(fields, loneAsset) : this;
        }
        if (values.size() != 1) {
            throw InputException.in(
                    table.name(),
                    "has a row for each date and asset, but no one column of prices; head that one \"Close\"");
        }
        String price = prices.isEmpty() ? "" : table.header().get(prices.get(0));
        return new PriceColumns(table, size, 0, label, dated, column, values, tickers(column), price, true, Set.of());
    }

    private static List<Integer> bestOf(List<PriceField> fields) {
        int best = PriceField.best(fields);
        return IntStream.range(0, fields.size())
                .filter(column -> best >= 0 && fields.get(column).rank() == best)
                .boxed()
                .toList();
    }

    /** Keeps each asset's best price. Where the columns name no asset, it is the given one or else the price's name. */
    private PriceColumns choosing(List<PriceField> fields, String loneAsset) {
        List<Integer> chosen = bestOf(fields);
        PriceField one = fields.get(chosen.get(0));
        boolean lone = one.asset().isEmpty();
        String price = lone ? table.header().get(chosen.get(0)) : one.name();
        List<String> owners = lone
                ? List.of(loneAsset.isEmpty() ? price : loneAsset)
                : chosen.stream().map(column -> fields.get(column).asset()).toList();
        boolean joined = lone && !loneAsset.isEmpty();
        return new PriceColumns(
                table,
                size,
                headerEnd,
                label,
                dated,
                -1,
                chosen.subList(0, owners.size()),
                owners,
                price,
                joined,
                Set.of());
    }

    /** Returns the first column of words that is never empty and tells apart all rows of a date, if dates repeat. */
    private int tickerByContent() {
        for (int column : remarks) {
            Set<String> dates = new HashSet<>();
            Set<String> pairs = new HashSet<>();
            int rows = 0;
            try (Table pass = table.again()) {
                for (; rows < SAMPLE_ROWS && pass.nextSound(); rows++) {
                    dates.add(pass.text(label));
                    pairs.add(pass.isEmpty(column) ? "" : pass.text(label) + '\0' + pass.text(column));
                }
            }
            if (dates.size() < rows && pairs.size() == rows && !pairs.contains("")) {
                return column;
            }
        }
        return -1;
    }

    private List<String> tickers(int column) {
        Set<String> found = new LinkedHashSet<>();
        try (Table pass = table.again()) {
            while (pass.nextSound()) {
                String name = pass.text(column);
                if (!name.isEmpty()
                        && CellErrors.fault(name) == null
                        && found.add(name)
                        && found.size() > Limits.COLUMNS) {
                    throw pass.error("there are more assets than the limit of " + Limits.COLUMNS);
                }
            }
        }
        return List.copyOf(found);
    }

    /** Tells whether a pass over the table has left its header. */
    boolean isData(Table pass) {
        return pass.line() > headerEnd;
    }

    /** Says what was taken, to follow the word "prices". */
    String describe() {
        return (field.isEmpty() ? "" : " in " + quote(field))
                + (partial && ticker < 0
                        ? " of " + quote(names.get(0))
                        : " of " + names.size() + (names.size() == 1 ? " asset" : " assets"))
                + (ticker < 0 ? "" : " named by " + table.label(ticker))
                + (label < 0 ? "" : (dated ? ", dated by " : ", labelled by ") + table.label(label));
    }

    static String stranger(String asset) {
        return quote(asset) + " is not among the portfolio's assets, which cannot change";
    }

    /** Returns the column of each of the portfolio's assets: by name, or without a header by position. */
    int[] columnsOf(List<String> wanted) {
        if (table.header().isEmpty() && headerEnd == 0) {
            if (assets.size() != wanted.size()) {
                throw InputException.in(
                        table.name(), "has " + assets.size() + " assets, but the portfolio has " + wanted.size());
            }
            return assets.stream().mapToInt(column -> column).toArray();
        }
        Map<String, Integer> columnOfName = new HashMap<>();
        Set<String> known = Set.copyOf(wanted);
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            if (name.isEmpty()) {
                throw InputException.in(table.name(), "column " + (assets.get(i) + 1) + " has no name");
            }
            if (columnOfName.put(name, assets.get(i)) != null) {
                throw InputException.in(table.name(), "two columns are named " + quote(name));
            }
            if (!known.contains(name)) {
                throw InputException.in(table.name(), stranger(name));
            }
        }
        int[] columns = new int[wanted.size()];
        for (int i = 0; i < columns.length; i++) {
            Integer column = columnOfName.get(wanted.get(i));
            if (column == null) {
                throw InputException.in(table.name(), "has no column for the asset " + quote(wanted.get(i)));
            }
            columns[i] = column;
        }
        return columns;
    }

    /** Reads only until every column has shown a number, which is usually one row. */
    private static Set<Integer> remarks(Table table, IntStream columns) {
        Set<Integer> numberless = columns.boxed().collect(Collectors.toCollection(TreeSet::new));
        Set<Integer> worded = new TreeSet<>();
        try (Table pass = table.again()) {
            while (!numberless.isEmpty() && pass.nextSound()) {
                numberless.removeIf(pass::isNumber);
                numberless.stream()
                        .filter(column -> WORDS.matcher(pass.text(column)).matches())
                        .forEach(worded::add);
            }
        }
        worded.retainAll(numberless);
        return worded;
    }

    private static boolean holdsDates(Table first, int column) {
        return first.isDate(column)
                || first.isEmpty(column)
                || Numbers.plain(first.text(column).replace(',', '.')) >= SMALLEST_DATE;
    }

    /** DAY, T and TS are also tickers, so such a name counts only in the first column and above a count or text. */
    private static boolean isLabel(Table first, int column) {
        String cell = first.text(column);
        if (first.isDate(column) && !first.isNumber(column)) {
            return true;
        }
        if (first.header().isEmpty()) {
            return column == 0 && cell.matches("(19|20)\\d\\d[01]\\d[0-3]\\d|1\\d{9}(\\d{3})?");
        }
        String name = first.header().get(column);
        String key = Role.key(name);
        if (key.matches("date|datetime|timestamp|datum|fecha")) {
            return true;
        }
        boolean ticker = name.matches("[A-Z]{1,3}");
        boolean named = name.isEmpty() || (!key.isEmpty() && LABELS.contains(key)) || Role.TIME.fit(name) > 0;
        return column == 0 && named && (first.isNumber(column) ? !ticker && cell.matches("\\d+") : !cell.isEmpty());
    }
}
