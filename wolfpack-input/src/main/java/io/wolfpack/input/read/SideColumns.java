package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns of a side file. That of the items is the one whose ids the log has, whatever it is called. */
final class SideColumns {
    private static final Set<String> ID_WORDS = Role.set("id sku code no nr number barcode ean upc gtin isbn asin");
    private static final int ENOUGH_MATCHES = 200;

    final int item;

    /** The column of the keys of {@code --by}, or -1. */
    final int key;

    /** The group's or the cost's column, or -1. */
    final int other;

    final Stock stock;

    /** How many rows had an empty cell in these columns. */
    long passedOver;

    private final Table table;
    private final Role role;
    private final Sample sample;
    private final boolean keyed;

    /** @param role what the file says of its items, or ITEM if it only lists them */
    SideColumns(Table table, ReadOptions options, List<Set<String>> known, Role role) {
        this.table = table;
        this.role = role;
        sample = new Sample(table);
        String flag = "--" + role.word() + "-column";
        String given = role == Role.ITEM ? null : options.get(flag.substring(2));
        keyed = options.get("by") != null;
        key = key(options.get("by"), options.get("key-column"));
        List<Integer> taken = new ArrayList<>(Stock.named(table, sample));
        taken.add(key);
        if (role != Role.ITEM) {
            taken.addAll(given == null ? role.best(table.header(), List.of()) : List.of(table.column(flag, given)));
        }
        item = item(options.get("item-column"), known, taken);
        if (given != null) {
            other = table.column(flag, given);
        } else {
            other = role == Role.ITEM
                    ? -1
                    : pick(table, role, otherColumns(), List.of(item, key), "choose one with " + flag);
        }
        stock = new Stock(table, sample, item);
    }

    static int byName(Table table, Role role, List<Integer> taken, String remedy) {
        return pick(table, role, role.best(table.header(), taken), taken, remedy);
    }

    String names() {
        return "item = " + table.label(item) + (other < 0 ? "" : ", " + role.word() + " = " + table.label(other));
    }

    String describe(ByKey<?> read) {
        int items = read.items().size();
        String whose = key < 0 ? "the same for every key (see --key-column); " : "key = " + table.label(key) + "; ";
        return "Reading " + table.name() + ": " + (table.width() > 1 ? names() + "; " + (keyed ? whose : "") : "")
                + (passedOver > 0 ? "rows passed over for an empty cell: " + passedOver + "; " : "")
                + items + (items == 1 ? " item" : " items");
    }

    /** Unless it is given, the keys' column has the name that it has in the rows, with or without "id". */
    private int key(@Nullable String by, @Nullable String given) {
        if (by == null || table.width() == 1) {
            return -1;
        }
        if (given != null && given.matches("\\d+")) {
            return table.column("--key-column", given);
        }
        String bare = Role.key(by).replaceFirst("(?<=.)id$", "");
        return table.find(given == null ? by : given, by, bare, bare + "id");
    }

    private int item(@Nullable String given, List<Set<String>> known, List<Integer> taken) {
        if (table.width() == 1) {
            return 0;
        }
        if (given != null && (table.find(given) >= 0 || given.matches("\\d+"))) {
            return table.column("--item-column", given);
        }
        List<Integer> named = ranked(Role.ITEM, taken);
        for (Set<String> ids : known) {
            int matching = ids.isEmpty() ? -1 : mostMatches(ids, taken, named.isEmpty() ? first() : named.get(0));
            if (matching >= 0) {
                return matching;
            }
        }
        // One flag serves all side files, so a file that lacks its column is refused only when no ids tell.
        if (given != null && !table.header().isEmpty()) {
            return table.column("--item-column", given);
        }
        return itemByName(named, taken);
    }

    private int itemByName(List<Integer> named, List<Integer> taken) {
        boolean titles = named.size() == 1 && Role.ITEM.isLoose(table.header().get(named.get(0)));
        for (int column = 0; titles && column < table.width(); column++) {
            if (Role.words(table.header().get(column)).contains("sku")
                    && !sample.filled(column).isEmpty()) {
                return column;
            }
        }
        return pick(table, Role.ITEM, named, taken, "choose one with --item-column");
    }

    private List<Integer> ranked(Role wanted, List<Integer> taken) {
        List<Integer> unusable = new ArrayList<>(taken);
        for (int column = 0; column < table.width(); column++) {
            if (sample.rows() > 0 && sample.isWhole() && sample.filled(column).isEmpty() && table.width() > 2) {
                unusable.add(column);
            }
        }
        List<Integer> best = wanted.best(table.header(), unusable);
        if (best.size() > 1 && wanted.fit(table.header().get(best.get(0))) == 1) {
            // "Variant Price" is the price, and "Variant Compare At Price" something else.
            int fewest = best.stream().mapToInt(this::wordsIn).min().orElseThrow();
            best.removeIf(column -> wordsIn(column) > fewest);
        }
        return best;
    }

    /** Returns the first column that is not the keys'. */
    int first() {
        return key == 0 ? 1 : 0;
    }

    /** Returns the number of columns besides the keys'. */
    int width() {
        return table.width() - (key < 0 ? 0 : 1);
    }

    /** If no name tells, a group is the first column that repeats, as a title does not, and a cost the first number. */
    private List<Integer> otherColumns() {
        List<Integer> named = ranked(role, List.of(item, key));
        for (int column = 0; named.isEmpty() && column < table.width(); column++) {
            boolean fits = role == Role.COST
                    ? sample.mostly(column, Numbers::isNumber)
                    : 10 * sample.repeats(column) > sample.rows();
            if (fits && column != item && column != key) {
                return List.of(column);
            }
        }
        return named;
    }

    private int wordsIn(int column) {
        return Role.words(table.header().get(column)).size();
    }

    /** Returns the column with the most known ids, or the favourite if that has half as many, or -1 if none has any. */
    private int mostMatches(Set<String> ids, List<Integer> taken, int favourite) {
        List<Integer> columns = new ArrayList<>();
        List<Set<String>> matches = new ArrayList<>();
        for (int column = 0; column < table.width(); column++) {
            matches.add(new HashSet<>());
            if (!taken.contains(column) && (column == favourite || mayHoldIds(column))) {
                columns.add(column);
            }
        }
        int best = favourite;
        try (Table pass = table.again()) {
            while (matches.get(best).size() < ENOUGH_MATCHES && pass.nextSound()) {
                for (int column : columns) {
                    String cell = pass.row().text(column);
                    if (ids.contains(cell)
                            && matches.get(column).add(cell)
                            && matches.get(column).size() > matches.get(best).size()) {
                        best = column;
                    }
                }
            }
        }
        int most = matches.get(best).size();
        return most == 0 ? -1 : 2 * matches.get(favourite).size() > most ? favourite : best;
    }

    /** Counts and prices meet numbered items by chance, and so does a group that is named after one. */
    private boolean mayHoldIds(int column) {
        List<String> words =
                table.header().isEmpty() ? List.of() : Role.words(table.header().get(column));
        if (!words.isEmpty()
                && (ID_WORDS.contains(words.get(words.size() - 1))
                        || Role.ITEM.fit(table.header().get(column)) > 0)) {
            return true;
        }
        boolean pair = width() == 2 && role == Role.GROUP;
        return column == first()
                || (!pair && !sample.mostly(column, cell -> cell.length() < 6 && Numbers.isNumber(cell)));
    }

    private static int pick(Table table, Role role, List<Integer> best, List<Integer> taken, String remedy) {
        if (best.size() > 1) {
            throw InputException.in(
                    table.name(),
                    table.label(best.get(0)) + " and " + table.label(best.get(1)) + " could both be the " + role.word()
                            + "; " + remedy);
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
}
