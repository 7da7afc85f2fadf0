package io.wolfpack.input.read;

/** Decides whether 1,234 and 1.234 are a thousand or one, from the other numbers of the column, else of the table. */
final class DecimalMarks {
    private static final int POINT = 1;
    private static final int COMMA = 2;
    private static final int BOTH = POINT | COMMA;
    private static final int TEXT = 4;
    private static final int FIRST_LOOK = 200;

    private final Table table;
    private final byte[] seen;
    private final char[] decided;
    private int seenInTable;
    private long rowsSeen;

    DecimalMarks(Table table) {
        this.table = table;
        this.seen = new byte[table.width()];
        this.decided = new char[table.width()];
    }

    /** Returns a column's decimal mark, given a number of it that reads both ways, or EITHER if nothing tells. */
    char of(int column, String number) {
        while ((seen[column] & BOTH) == 0 && rowsSeen < Long.MAX_VALUE) {
            survey(rowsSeen == 0 ? FIRST_LOOK : Long.MAX_VALUE);
        }
        int marks = (seen[column] & BOTH) == 0 ? seenInTable : seen[column] & BOTH;
        // Those who write a thousand as 1.234 separate cells by semicolons.
        boolean pointByCustom = number.contains(".") && table.separator() != Separator.SEMICOLON;
        if (marks == COMMA) {
            decided[column] = ',';
        } else if (marks == POINT || (pointByCustom && (seen[column] & BOTH) == 0)) {
            decided[column] = '.';
        }
        return decided[column];
    }

    /** Returns the mark that a column has been given so far, or EITHER. */
    char known(int column) {
        return decided[column];
    }

    private void survey(long rows) {
        try (Table pass = table.again()) {
            for (long count = 0; count < rows && pass.nextSound(); count++) {
                for (int column = 0; column < seen.length; column++) {
                    seen[column] |= (byte) evidence(pass.row(), column);
                }
            }
        }
        rowsSeen = rows;
        seenInTable = 0;
        for (byte marks : seen) {
            seenInTable |= (marks & TEXT) == 0 ? marks : 0;
        }
    }

    private static int evidence(Row row, int column) {
        if (row.isEmpty(column) || row.isTyped(column)) {
            return 0;
        }
        int from = row.from(column);
        int to = row.to(column);
        if (!Double.isNaN(Numbers.quick(row.bytes, from, to, Numbers.EITHER))) {
            boolean point = !Double.isNaN(Numbers.quick(row.bytes, from, to, '.'));
            boolean comma = !Double.isNaN(Numbers.quick(row.bytes, from, to, ','));
            return point == comma ? 0 : (point ? POINT : COMMA);
        }
        String text = row.text(column);
        boolean point = !Double.isNaN(Numbers.parse(text, '.'));
        boolean comma = !Double.isNaN(Numbers.parse(text, ','));
        if (point == comma) {
            return point ? 0 : TEXT;
        }
        return point ? POINT : COMMA;
    }
}
