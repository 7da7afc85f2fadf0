package io.wolfpack.input.read;

import io.wolfpack.input.Ids;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The rows that {@code --where} lets count, each completed with what only its order's first line says. */
final class Selection {
    /** One {@code --where}. Values are in lower case. */
    record Condition(int column, boolean wanted, Set<String> values) {}

    private final List<Condition> conditions;
    private final int order;
    private final List<Integer> inherited;
    private final byte[][] above;
    private byte[] lastOrder = {};

    /** @param inherited the columns whose empty cells take their text from the same order's line above */
    Selection(List<Condition> conditions, int order, List<Integer> inherited) {
        this.conditions = conditions;
        this.order = order;
        this.inherited = inherited;
        this.above = new byte[inherited.size()][0];
    }

    /** Reads the conditions. A header or a value may itself hold "=" or a comma. */
    static List<Condition> conditions(Table table) {
        List<Condition> conditions = new ArrayList<>();
        for (String typed : table.options().several("where")) {
            int at = typed.indexOf('=');
            for (int later = at; later >= 0; later = typed.indexOf('=', later + 1)) {
                at = table.header().contains(typed.substring(0, later).replaceFirst("!$", "")) ? later : at;
            }
            boolean wanted = typed.charAt(at - 1) != '!';
            String name = typed.substring(0, wanted ? at : at - 1).strip();
            String listed = typed.substring(at + 1);
            Set<String> values = new HashSet<>(Set.of(plain(listed)));
            for (String value : listed.split(",", -1)) {
                values.add(plain(value));
            }
            conditions.add(new Condition(table.column("--where", name), wanted, values));
        }
        return conditions;
    }

    /** Returns the refusal of a table in which no row counts, with the values that it does have. */
    static InputException noneMeets(Table table) {
        Table all = table.again();
        all.select(null);
        Sample sample = new Sample(all);
        StringBuilder cause = new StringBuilder("no row meets --where");
        for (Condition condition : conditions(table)) {
            List<String> values =
                    sample.cells(condition.column).stream().distinct().toList();
            cause.append("; ")
                    .append(table.label(condition.column))
                    .append(" has ")
                    .append(Table.list(values));
        }
        return InputException.in(table.name(), cause.toString());
    }

    private static String plain(String value) {
        return Ids.clean(value).toLowerCase(Locale.ROOT);
    }

    /** Returns the same selection for another pass. */
    Selection again() {
        return new Selection(conditions, order, inherited);
    }

    /** Completes the next row, and tells whether it counts. */
    boolean takes(Row row) {
        if (above.length > 0) {
            inherit(row);
        }
        for (Condition condition : conditions) {
            if (condition.values.contains(row.text(condition.column).toLowerCase(Locale.ROOT)) != condition.wanted) {
                return false;
            }
        }
        return true;
    }

    private void inherit(Row row) {
        boolean same = !row.isEmpty(order) && row.holds(order, lastOrder);
        if (!same) {
            lastOrder = row.copy(order);
        }
        for (int each = 0; each < above.length; each++) {
            int column = inherited.get(each);
            if (same && row.isEmpty(column)) {
                row.setCell(column, above[each]);
            } else {
                above[each] = row.copy(column);
            }
        }
    }
}
