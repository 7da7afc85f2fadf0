package io.wolfpack.input.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What stands between cells, in order of preference when two fit a file equally well. */
enum Separator {
    TAB("tab", "\t"),
    COLONS("::", "::"),
    SEMICOLON("semicolon", ";"),
    COMMA("comma", ","),
    PIPE("pipe", "|"),
    SPACES("space", " "),
    NONE("none", "\n");

    static final int SAMPLE_BYTES = 1 << 18;

    private static final int SAMPLE_ROWS = 60;
    private static final int TITLE_LINES = 20;
    private static final int SAMPLE_CELLS = 12;

    final String word;
    final String symbol;

    Separator(String word, String symbol) {
        this.word = word;
        this.symbol = symbol;
    }

    static @Nullable Separator named(String name) {
        for (Separator separator : values()) {
            if (separator.word.equals(name) || separator.symbol.equals(name)) {
                return separator;
            }
        }
        return name.equals("\\t") ? TAB : null;
    }

    /** Returns the separator that cuts the start of a file into the most even rows of the cleanest cells. */
    static Separator detect(byte[] head) throws IOException {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        Separator declared = text.startsWith("sep=") && text.length() > 4 ? named(text.substring(4, 5)) : null;
        if (declared != null) {
            return declared;
        }
        Separator best = NONE;
        double bestFit = 0;
        for (Separator separator : values()) {
            double fit = separator != NONE && text.contains(separator.symbol) ? separator.fit(head) : 0;
            if (fit > bestFit) {
                best = separator;
                bestFit = fit;
            }
        }
        return best;
    }

    private double fit(byte[] head) throws IOException {
        Map<Integer, Integer> rowsOfWidth = new HashMap<>();
        int rows = 0;
        int split = 0;
        int even = 0;
        double clean = 0;
        Row row = new Row("");
        try (Rows source = new DelimitedRows(new ByteArrayInputStream(head), this, null)) {
            while (rows < SAMPLE_ROWS && hasNext(source, row)) {
                if (row.used() == 0 || row.text(0).startsWith("# ")) {
                    continue;
                }
                // A title counts as one row, even if it has a few lines.
                rows = row.count == 1 && split == 0 && row.line <= TITLE_LINES ? 1 : rows + 1;
                if (row.count > 1) {
                    split++;
                    even = Math.max(even, rowsOfWidth.merge(row.count, 1, Integer::sum));
                    clean += cleanShare(row);
                }
            }
        }
        // Of very long rows the sample holds so few that half must do.
        boolean most = 2 * split > rows || (2 * split == rows && head.length == SAMPLE_BYTES);
        return most && split > 0 ? (even + clean / 2) / rows : 0;
    }

    /** The sample may end inside quotes, or this may be the wrong separator. Then the rows so far decide. */
    private static boolean hasNext(Rows source, Row row) throws IOException {
        try {
            return source.next(row);
        } catch (InputException e) {
            return false;
        }
    }

    /** A cut in the wrong place leaves the true separator inside cells. */
    private static double cleanShare(Row row) {
        int cells = Math.min(row.count, SAMPLE_CELLS);
        double clean = 0;
        for (int cell = 0; cell < cells; cell++) {
            String text = row.text(cell);
            double worth = 1;
            for (Separator other : values()) {
                if (text.contains(other.symbol)) {
                    worth = Math.min(worth, other == SPACES ? 0.5 : 0);
                }
            }
            clean += worth == 1 || Numbers.isNumber(text) || Dates.isDate(text) ? 1 : worth;
        }
        return clean / cells;
    }
}
