package io.wolfpack.input.read;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One file of users and items, long or wide, with its current row as a user and entries. */
final class Source {
    private static final int STRING_BYTES = 48;

    final Table table;
    final Columns columns;

    @Nullable
    String user;

    /** The row's key under {@code --by}, and otherwise "". */
    String by = "";

    String[] items = {};
    double[] values = {};
    int count;

    /** The memory that this row's item takes beyond that of earlier rows. */
    int textBytes;

    private final int byColumn;
    private final int userColumn;
    private final int itemColumn;
    private final int valueColumn;
    private final double shift;
    private final byte @Nullable [] missingText;
    private final double missingNumber;

    Source(Table table, ReadOptions options) {
        this.table = table;
        columns = new Columns(table);
        byColumn = columns.of(Role.BY);
        userColumn = columns.of(Role.USER);
        itemColumn = columns.of(Role.ITEM);
        valueColumn = columns.of(Role.VALUE);
        shift = options.shift();
        String missing = options.get("missing");
        missingText = missing == null ? null : missing.strip().getBytes(StandardCharsets.UTF_8);
        missingNumber =
                missing == null ? Double.NaN : Numbers.plain(missing.strip().replace(',', '.'));
    }

    /**
     * Reads the table's current row, or throws and leaves nothing of it to use.
     *
     * @param missingIsZero whether a long table's unrated item is kept with the value 0, so that it becomes known
     */
    void read(IdCache ids, Rounds.Rule rule, boolean missingIsZero) {
        if (items.length == 0) {
            items = new String[Math.max(1, columns.items().size())];
            values = new double[items.length];
        }
        count = 0;
        by = byColumn < 0 ? "" : ids.of(table, byColumn);
        user = userColumn < 0 ? null : ids.of(table, userColumn);
        if (itemColumn < 0) {
            readWide(rule);
            return;
        }
        items[0] = ids.of(table, itemColumn);
        textBytes = ids.made ? STRING_BYTES + items[0].length() : 0;
        double value = valueColumn < 0 ? checked(itemColumn, 1 + shift, rule) : value(valueColumn, rule);
        values[0] = Double.isNaN(value) ? 0 : value;
        count = Double.isNaN(value) && !missingIsZero ? 0 : 1;
    }

    /** Returns what {@link #by} would be at the current row of another pass over the file. */
    String by(Table pass) {
        return byColumn < 0 ? "" : pass.row().text(byColumn);
    }

    private void readWide(Rounds.Rule rule) {
        if (table.isShort()) {
            throw table.badRow(
                    "too few cells",
                    "the row has " + table.row().count + " cells and the table " + table.width() + " columns");
        }
        int[] itemColumns = columns.itemColumns();
        List<String> names = columns.items();
        int rated = 0;
        for (int item = 0; item < itemColumns.length; item++) {
            int column = itemColumns[item];
            double value = table.isEmpty(column) ? Double.NaN : value(column, rule);
            if (!Double.isNaN(value)) {
                items[rated] = names.get(item);
                values[rated++] = value;
            }
        }
        count = rated;
    }

    /** Returns a cell's value after the shift, or NaN for "not rated". */
    private double value(int column, Rounds.Rule rule) {
        double value = table.numberOrNaN(column);
        if (value == missingNumber) {
            return Double.NaN;
        }
        if (Math.abs(value) <= Limits.MAGNITUDE) {
            return checked(column, value + shift, rule);
        }
        if (missingText != null && table.row().holds(column, missingText)) {
            return Double.NaN;
        }
        double truth = Numbers.truth(table.row().text(column));
        if (!Double.isNaN(truth)) {
            return checked(column, truth + shift, rule);
        }
        String wide = itemColumn < 0 ? "; with --wide, every column after --skip-columns is an item" : "";
        throw table.badNumber(column, value, "; if it means \"not rated\", give it as --missing" + wide);
    }

    private double checked(int column, double value, Rounds.Rule rule) {
        String objection = rule.objection(value);
        if (objection != null) {
            String reason = "a value " + objection.replaceFirst(";.*", "");
            String cell = InputException.quote(table.row().text(column)) + " in " + table.label(column);
            throw table.badRow(reason, cell + (shift == 0 ? " " : ", after --shift, ") + objection);
        }
        return value;
    }
}
