package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import java.util.HashMap;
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
 * @param label the column that names each row, or -1
 * @param dated whether those names are dates, and not just a count or some text
 * @param assets the column of each asset
 * @param remarks the columns that hold words and never a number
 */
record PriceColumns(int label, boolean dated, List<Integer> assets, List<String> names, Set<Integer> remarks) {
    private static final Set<String> LABELS =
            Set.of("", "day", "week", "month", "year", "period", "round", "index", "t", "no");

    /** Smaller whole numbers count rows or years; from here they are a spreadsheet's days. */
    private static final double SMALLEST_DATE = 20_000;

    /** Text that is neither a damaged number nor a mark such as n/a or #REF!, which stand for a missing price. */
    private static final Pattern WORDS = Pattern.compile("(?is)(?!(?:na|n/a|n\\.a\\.|nan|null|none|inf)$)\\p{L}.*");

    static PriceColumns of(Table table) {
        try (Table first = table.again()) {
            first.nextSound();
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
            return new PriceColumns(label, label >= 0 && holdsDates(first, label), assets, names, remarks);
        }
    }

    /** Returns the column of each of the portfolio's assets: by name, or without a header by position. */
    int[] columnsOf(Table table, List<String> wanted) {
        if (table.header().isEmpty()) {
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
                throw InputException.in(
                        table.name(), quote(name) + " is not among the portfolio's assets, which cannot change");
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
