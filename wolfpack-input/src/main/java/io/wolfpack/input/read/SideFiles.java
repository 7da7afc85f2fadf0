package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tables about items, with or without a header, in file order. Of the options, the encoding, the decimal mark,
 * {@code --by} and the columns of side files count; the others describe the main files.
 */
public final class SideFiles {
    /** An entry of a linked map with a short key and value. */
    private static final int ENTRY_BYTES = 160;

    private final ReadOptions options;
    private final List<Set<String>> known;
    private final Consumer<String> notes;

    /**
     * Prepares to read.
     *
     * @param known sets of ids by which to recognize the column of items, the surest first
     * @param notes takes a line on what was read from each file
     */
    public SideFiles(ReadOptions options, List<Set<String>> known, Consumer<String> notes) {
        this.options = options;
        this.known = known;
        this.notes = notes;
    }

    /** Reads each item's group. An item whose cell is empty has none. */
    public ByKey<String> groups(Input input) {
        try (Table table = Table.open(input, dialect())) {
            SideColumns columns = new SideColumns(table, options, known, Role.GROUP);
            int first = columns.first();
            ByKey<String> groups = read(
                    table,
                    columns,
                    new Function<>() {
                        private String product = "";
                        private @Nullable String above;

                        /** A product's variants share the first cell, and often only the first of them names the group. */
                        @Override
                        public @Nullable String apply(String id) {
                            boolean variant = columns.item != first
                                    && !table.isEmpty(first)
                                    && table.text(first).equals(product);
                            product = table.text(first);
                            above = table.isEmpty(columns.other) ? (variant ? above : null) : table.id(columns.other);
                            return above;
                        }
                    },
                    (id, before, now) -> {
                        throw table.error(quote(id) + " is in two groups, " + quote(before) + " and " + quote(now)
                                + "; an item can be in only one, so keep one of its rows");
                    });
            notes.accept(columns.describe(groups) + ".");
            noteLists(table, groups);
            return groups;
        }
    }

    /** Reads each item's cost, which is not negative. A "Total" that is the sum of the others is no item. */
    public ByKey<Double> costs(Input input) {
        try (Table table = Table.open(input, dialect())) {
            SideColumns columns = new SideColumns(table, options, known, Role.COST);
            ByKey<Double> costs = read(table, columns, id -> cost(table, columns, id), (id, before, now) -> {
                throw table.error(quote(id) + " already has the cost " + quote(before.toString()));
            });
            for (Map<String, Double> own : costs.rows().values()) {
                double sum = own.values().stream().mapToDouble(cost -> cost).sum();
                own.entrySet()
                        .removeIf(
                                row -> Table.isTotal(row.getKey()) && Math.abs(sum - 2 * row.getValue()) < 1e-9 * sum);
            }
            notes.accept(columns.describe(costs) + ".");
            return costs;
        }
    }

    /** Reads items, one a line or in a table's item column, without repeats. */
    public ByKey<Boolean> items(Input input) {
        try (Table table = openList(input)) {
            SideColumns columns = new SideColumns(table, options, known, Role.ITEM);
            ByKey<Boolean> items = read(table, columns, id -> true, (id, before, now) -> true);
            notes.accept(columns.describe(items) + ".");
            return items;
        }
    }

    /** Reads items as {@link #items} does, each with whether it is in stock. One row that has it is enough. */
    public ByKey<Boolean> stock(Input input) {
        try (Table table = openList(input)) {
            SideColumns columns = new SideColumns(table, options, known, Role.ITEM);
            ByKey<Boolean> stock = read(table, columns, id -> columns.stock.has(table), (id, before, now) -> true);
            long out = stock.rows().values().stream()
                    .flatMap(own -> own.values().stream())
                    .filter(has -> !has)
                    .count();
            notes.accept(columns.describe(stock)
                    + (columns.stock.isEmpty()
                            ? ""
                            : (columns.key < 0 ? ", of which " + out : ", with " + out + " of the keys' items")
                                    + " out of stock by " + columns.stock.describe())
                    + ".");
            return stock;
        }
    }

    /** Returns the user's and the item's column in a table of pairs: by the usual names, or else the first two. */
    public static int[] userAndItem(Table table) {
        int user = SideColumns.byName(table, Role.USER, List.of(), "keep one of them");
        return new int[] {user, SideColumns.byName(table, Role.ITEM, List.of(user), "keep one of them")};
    }

    /** Settles two rows that disagree about an item. */
    private interface Clash<V> {
        V settle(String id, V before, V now);
    }

    /** @param cell returns what the current row says of its item, or null for nothing */
    private static <V> ByKey<V> read(
            Table table, SideColumns columns, Function<String, @Nullable V> cell, Clash<V> clash) {
        Map<String, Map<String, V>> byKey = new LinkedHashMap<>();
        long bytes = 0;
        while (table.next()) {
            // Product exports have rows for images, and for products whose variants hold the ids.
            boolean bare = table.isEmpty(columns.item) && columns.width() > 2;
            String id = bare ? "" : table.id(columns.item);
            V value = cell.apply(id);
            if (bare || value == null) {
                columns.passedOver++;
                continue;
            }
            String key = columns.key < 0 || table.isEmpty(columns.key) ? "" : table.id(columns.key);
            Map<String, V> all = byKey.computeIfAbsent(key, absent -> new LinkedHashMap<>());
            V before = all.putIfAbsent(id, value);
            if (before != null && !before.equals(value)) {
                all.put(id, clash.settle(id, before, value));
            }
            bytes += before == null ? ENTRY_BYTES + (id + value).length() : 0;
            if (bytes > Limits.heldBytes()) {
                throw table.error(
                        "there are more items than fit in memory; give Java a larger heap (JAVA_OPTS=-Xmx8g)");
            }
        }
        if (byKey.isEmpty()) {
            throw InputException.in(
                    table.name(),
                    columns.passedOver == 0 ? "has a header but no rows" : "has no row with " + columns.names());
        }
        return new ByKey<>(byKey);
    }

    private @Nullable Double cost(Table table, SideColumns columns, String id) {
        int column = columns.other;
        if (id.isEmpty()
                || (table.isEmpty(column)
                        && columns.width() > 2
                        && known.stream().noneMatch(ids -> ids.contains(id)))) {
            return null;
        }
        double cost = table.number(column);
        if (cost < 0) {
            throw table.badCell(column, "is negative", "");
        }
        return cost;
    }

    private void noteLists(Table table, ByKey<String> groups) {
        Set<String> names = new LinkedHashSet<>();
        groups.rows().values().forEach(own -> names.addAll(own.values()));
        names.stream()
                .filter(name -> Arrays.stream(name.split("[|,;]"))
                        .anyMatch(part -> part.length() < name.length() && names.contains(part.strip())))
                .findFirst()
                .ifPresent(name ->
                        notes.accept("In " + table.name() + ", " + quote(name) + " seems to list several groups."
                                + " An item can be in only one, so the whole cell counts as a group of its own."));
    }

    /** In a bare list a space is part of an id, and only a usual name is a header. */
    private Table openList(Input input) {
        Table found = Table.open(input, dialect());
        boolean spaced = found.separator() == Separator.SPACES;
        if (found.width() > 1 && !spaced) {
            return found;
        }
        ReadOptions lines = spaced ? dialect().with("separator", "none") : dialect();
        try (Table bare = Table.open(input, lines.with("header", false))) {
            String first = bare.next() ? bare.text(0) : "";
            boolean header = Role.headsIds(first)
                    || first.equals(options.get("item-column"))
                    || (Role.isUsual(first) && bare.next() && bare.isNumber(0));
            return Table.open(input, lines.with("header", header));
        }
    }

    private ReadOptions dialect() {
        ReadOptions dialect = ReadOptions.DEFAULTS;
        for (String flag : List.of("encoding", "decimal", "item-column", "group-column", "cost-column")) {
            dialect = dialect.with(flag, options.get(flag));
        }
        return dialect;
    }
}
