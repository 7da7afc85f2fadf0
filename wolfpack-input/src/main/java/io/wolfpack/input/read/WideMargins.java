package io.wolfpack.input.read;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the columns at the edges of a wide table that are no items: names on the left, totals on the right. */
final class WideMargins {
    private static final int SAMPLE_ROWS = 50;

    /** What stands over a column that names the rows; pandas leaves it empty, or writes "Unnamed: 0". */
    private static final Set<String> ROW_NAMES = Set.of("", "id", "name", "index", "unnamed: 0");

    private static final Pattern SOME_ID = Pattern.compile(".*([ _.][Ii][Dd]|[a-z]I[Dd])");

    /** What the first rows of a column hold. */
    enum Cells {
        NAMES,
        REPEATED_TEXT,
        VALUES
    }

    private WideMargins() {}

    /** Tells a first column whose header shows that it names the rows, though its cells may be numbers. */
    static boolean startsWithRowNames(List<String> header) {
        if (header.size() < 2) {
            return false;
        }
        String name = header.get(0);
        return ROW_NAMES.contains(name.toLowerCase(Locale.ROOT))
                || Role.USER.fit(name) >= Role.POSSIBLE
                || (SOME_ID.matcher(name).matches()
                        && !SOME_ID.matcher(header.get(1)).matches());
    }

    static boolean endsWithTotals(List<String> header) {
        return header.size() > 2 && Table.isTotal(header.get(header.size() - 1));
    }

    /** A column is text only if every sampled row has text there, so an item with a damaged cell stays an item. */
    static Cells cells(Table table, int column) {
        Set<String> texts = new HashSet<>();
        int rows = 0;
        try (Table pass = table.again()) {
            for (; rows < SAMPLE_ROWS && pass.nextSound(); rows++) {
                String text = pass.row().text(column);
                if (pass.isNumber(column)
                        || Layout.isBlank(text)
                        || !Double.isNaN(Numbers.truth(text))
                        || text.equals(table.options().get("missing"))) {
                    return Cells.VALUES;
                }
                texts.add(text);
            }
        }
        return texts.size() == rows ? Cells.NAMES : Cells.REPEATED_TEXT;
    }
}
