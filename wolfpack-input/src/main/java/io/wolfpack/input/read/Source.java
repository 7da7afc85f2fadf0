package io.wolfpack.input.read;

import io.wolfpack.input.Ids;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One file of users and items, long or wide, with its current row as a user and entries. */
final class Source {
    private static final int STRING_BYTES = 48;
    private static final List<String> NOBODY = List.of(
            "",
            "NULL",
            "null",
            "\\N",
            "NaN",
            "nan",
            "N/A",
            "None",
            "undefined",
            "(not set)",
            "Guest",
            "guest",
            "GUEST",
            "Anonymous",
            "anonymous");

    final Table table;
    final Columns columns;

    /** Null if the row is a user of its own. */
    @Nullable
    String user;

    /** The row's key under {@code --by}, and otherwise "". */
    String by = "";

    String[] items = {};
    double[] values = {};
    int count;

    /** The memory that this row's item takes beyond that of earlier rows. */
    int textBytes;

    /** How many rows were those of guests. */
    long guestRows;

    private final Set<String> guests;
    private final int orderColumn;
    private final int byColumn;
    private final int userColumn;
    private final int itemColumn;
    private final int valueColumn;
    private final double shift;
    private final byte @Nullable [] missingText;
    private final double missingNumber;

    /** @param guests the users who are no single person */
    Source(Table table, Columns columns, Set<String> guests) {
        this.table = table;
        this.columns = columns;
        this.guests = guests;
        ReadOptions options = table.options();
        table.select(columns.selection());
        orderColumn = columns.of(Role.ORDER);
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
        user = userColumn < 0 ? null : user(ids);
        if (itemColumn < 0) {
            readWide(rule);
            return;
        }
        items[0] = ids.of(table, table.isEmpty(itemColumn) ? columnOfName() : itemColumn);
        textBytes = ids.made ? STRING_BYTES + items[0].length() : 0;
        double value = valueColumn < 0 ? checked(itemColumn, 1 + shift, rule) : value(valueColumn, rule);
        values[0] = Double.isNaN(value) ? 0 : value;
        count = Double.isNaN(value) && !missingIsZero ? 0 : 1;
    }

    /** Returns what {@link #by} would be at the current row of another pass over the file. */
    String by(Table pass) {
        return byColumn < 0 ? "" : pass.row().text(byColumn);
    }

    /** Returns the ids of {@code --guest}, also as a table of decimals writes them, and if asked those that say nobody. */
    static Set<String> guests(ReadOptions options, boolean usual) {
        Set<String> guests = new HashSet<>(usual && !options.wide() ? NOBODY : List.of());
        for (String guest : options.several("guest")) {
            guests.add(Ids.clean(guest));
            guests.add(guest.matches("-?\\d+") ? guest + ".0" : Ids.clean(guest));
        }
        return guests;
    }

    /** A guest's order stands in for them. */
    private @Nullable String user(IdCache ids) {
        String id = table.isEmpty(userColumn) && guests.contains("") ? "" : ids.of(table, userColumn);
        if (!guests.contains(id)) {
            return id;
        }
        guestRows++;
        String order = orderColumn < 0 ? "" : table.text(orderColumn);
        return order.isEmpty() || orderColumn == userColumn || NOBODY.contains(order) ? null : "(order) " + order;
    }

    private int columnOfName() {
        int name = columns.itemName();
        return name < 0 || table.isEmpty(name) ? itemColumn : name;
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
        if (table.isEmpty(column)) {
            throw table.badCell(column, "is empty", "; --value none counts each row 1, and --where chooses rows");
        }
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
