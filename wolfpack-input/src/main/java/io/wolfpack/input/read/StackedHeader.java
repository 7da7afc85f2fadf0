package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A header of two rows, one of fields and one of tickers, as pandas writes what yfinance downloads. A third row may name
 * the column of dates, which is the first.
 *
 * @param lastLine where the header ends
 * @param fields what each column holds
 */
record StackedHeader(long lastLine, List<PriceField> fields) {

    /** Looks at the top of a table that was opened without a header. */
    static @Nullable StackedHeader of(Table bare) {
        try (Table top = bare.again()) {
            List<List<String>> rows = new ArrayList<>();
            long lastLine = 0;
            while (top.nextSound() && rows.size() < 3 && !top.isDate(0) && !top.isNumber(0)) {
                rows.add(IntStream.range(0, top.width()).mapToObj(top::text).toList());
                lastLine = top.line();
            }
            if (rows.size() < 2
                    || (rows.size() == 3 && !rows.get(2).stream().skip(1).allMatch(String::isEmpty))) {
                return null;
            }
            List<PriceField> fields = pair(rows.get(0), rows.get(1));
            fields = PriceField.best(fields) < 0 ? pair(rows.get(1), rows.get(0)) : fields;
            return PriceField.best(fields) < 0 || !top.isDate(0) ? null : new StackedHeader(lastLine, fields);
        }
    }

    /** A workbook merges the cells of a name that spans several columns, which leaves all but the first empty. */
    private static List<PriceField> pair(List<String> fields, List<String> tickers) {
        List<PriceField> pairs = new ArrayList<>(List.of(PriceField.NONE));
        String field = "";
        String ticker = "";
        for (int i = 1; i < fields.size(); i++) {
            field = fields.get(i).isEmpty() ? field : fields.get(i);
            ticker = tickers.get(i).isEmpty() ? ticker : tickers.get(i);
            pairs.add(ticker.isEmpty() ? PriceField.NONE : PriceField.of(field, ticker));
        }
        // A row of units below a plain header has the same shape.
        boolean named = tickers.get(0).matches("(?i)(ticker|symbol)s?")
                || pairs.stream()
                                .map(PriceField::asset)
                                .filter(asset -> !asset.isEmpty())
                                .distinct()
                                .count()
                        > 1;
        long known = pairs.stream().filter(pair -> pair.rank() >= 0).count();
        return named && 2 * known >= pairs.size() ? pairs : List.of();
    }
}
