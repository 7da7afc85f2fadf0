package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Small tables about items, with or without a header, in file order. Of the options only the encoding and the decimal
 * mark count, since the others describe the main files.
 */
public final class SideFiles {
    /** An entry of a linked map with a short key and value. */
    private static final int ENTRY_BYTES = 160;

    private SideFiles() {}

    /** Reads {@code item,group} rows. */
    public static Map<String, String> groups(Input input, ReadOptions options) {
        return pairs(input, options, Role.GROUP, Table::id);
    }

    /** Reads {@code item,cost} rows. No cost is negative. A "Total" that is the sum of the others is no item. */
    public static Map<String, Double> costs(Input input, ReadOptions options) {
        Map<String, Double> costs = pairs(input, options, Role.COST, (table, column) -> {
            double cost = table.number(column);
            if (cost < 0) {
                throw table.badCell(column, "is negative", "");
            }
            return cost;
        });
        double sum = costs.values().stream().mapToDouble(cost -> cost).sum();
        costs.entrySet()
                .removeIf(row -> Table.isTotal(row.getKey()) && Math.abs(sum - 2 * row.getValue()) < 1e-9 * sum);
        return costs;
    }

    /** Reads items, one a line or in a table's item column, without repeats. */
    public static List<String> items(Input input, ReadOptions options) {
        try (Table table = openList(input, dialect(options))) {
            int item = column(table, Role.ITEM, List.of());
            Set<String> items = new LinkedHashSet<>();
            long bytes = 0;
            while (table.next()) {
                String id = table.id(item);
                bytes = items.add(id) ? grow(table, bytes, id) : bytes;
            }
            requireRows(table, items.size());
            return new ArrayList<>(items);
        }
    }

    /** In a bare list a space is part of an id, and only a usual name is a header. */
    private static Table openList(Input input, ReadOptions options) {
        Table found = Table.open(input, options);
        boolean spaced = found.separator() == Separator.SPACES;
        if (found.width() > 1 && !spaced) {
            return found;
        }
        ReadOptions lines = spaced ? options.with("separator", "none") : options;
        try (Table bare = Table.open(input, lines.with("header", false))) {
            String first = bare.next() ? bare.text(0) : "";
            boolean header = Role.headsIds(first) || (Role.isUsual(first) && bare.next() && bare.isNumber(0));
            return Table.open(input, lines.with("header", header));
        }
    }

    /** Returns the user's and the item's column in a table of pairs: by the usual names, or else the first two. */
    public static int[] userAndItem(Table table) {
        int user = column(table, Role.USER, List.of());
        return new int[] {user, column(table, Role.ITEM, List.of(user))};
    }

    private static <V> Map<String, V> pairs(
            Input input, ReadOptions options, Role role, BiFunction<Table, Integer, V> cell) {
        try (Table table = Table.open(input, dialect(options))) {
            List<Integer> named = role.best(table.header(), List.of());
            int item = column(table, Role.ITEM, named);
            int other = column(table, role, List.of(item));
            Map<String, V> pairs = new LinkedHashMap<>();
            long bytes = 0;
            while (table.next()) {
                String id = table.id(item);
                V value = cell.apply(table, other);
                V before = pairs.put(id, value);
                if (before != null && !before.equals(value)) {
                    throw table.error(quote(id) + " already has the " + role.word() + " " + quote(before.toString()));
                }
                bytes = before == null ? grow(table, bytes, id + value) : bytes;
            }
            requireRows(table, pairs.size());
            return pairs;
        }
    }

    private static int column(Table table, Role role, List<Integer> taken) {
        List<Integer> best = role.best(table.header(), taken);
        if (best.size() > 1) {
            throw InputException.in(
                    table.name(),
                    table.label(best.get(0)) + " and " + table.label(best.get(1)) + " could both be the " + role.word()
                            + "; keep one of them");
        }
        int column = best.isEmpty() ? 0 : best.get(0);
        while (taken.contains(column)) {
            column++;
        }
        if (column >= table.width()) {
            throw InputException.in(table.name(), "has no column for the " + role.word());
        }
        return column;
    }

    private static long grow(Table table, long bytes, String text) {
        if (bytes > Limits.heldBytes()) {
            throw table.error("there are more items than fit in memory; give Java a larger heap (JAVA_OPTS=-Xmx8g)");
        }
        return bytes + ENTRY_BYTES + text.length();
    }

    private static void requireRows(Table table, int rows) {
        if (rows == 0) {
            throw InputException.in(table.name(), "has a header but no rows");
        }
    }

    private static ReadOptions dialect(ReadOptions options) {
        return ReadOptions.DEFAULTS.with("encoding", options.get("encoding")).with("decimal", options.get("decimal"));
    }
}
