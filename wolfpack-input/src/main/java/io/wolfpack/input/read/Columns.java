package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Which column of a table is what: as the flags say, else by the header's names, else by position. */
final class Columns {
    private static final List<Role> ROLES = List.of(Role.USER, Role.ITEM, Role.VALUE, Role.TIME, Role.ROUND, Role.BY);

    private static final int MOST_TEXT_COLUMNS = 20;
    private static final Set<String> NO_ITEMS = Set.of("user", "username", "customer", "date", "timestamp");

    private final Table table;
    private final ReadOptions options;
    private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);
    private final List<String> items = new ArrayList<>();
    private final List<Integer> passedOver = new ArrayList<>();
    private final int[] itemColumns;

    Columns(Table table) {
        this.table = table;
        this.options = table.options();
        for (Role role : ROLES) {
            String given = options.get(role.word());
            if (given != null) {
                give(role, given);
            }
        }
        if (options.wide()) {
            guessWide();
        } else if (table.header().isEmpty()) {
            guessByPosition();
        } else {
            guessByName();
        }
        if (options.everySeconds() > 0) {
            require(Role.TIME);
        }
        itemColumns = options.wide() ? nameItems() : new int[0];
    }

    /** Returns a role's column, or -1. */
    int of(Role role) {
        return chosen.getOrDefault(role, -1);
    }

    /** Returns the items of a wide table. */
    List<String> items() {
        return items;
    }

    int[] itemColumns() {
        return itemColumns;
    }

    String describe() {
        StringJoiner line = new StringJoiner(", ");
        if (options.wide()) {
            line.add(of(Role.USER) < 0 ? "a user in each row" : "user = " + table.label(of(Role.USER)));
            line.add(items.size() + " items from " + table.label(itemColumns[0]) + " on");
            passedOver.forEach(column -> line.add("not " + table.label(column)));
        } else {
            line.add("user = " + table.label(of(Role.USER))).add("item = " + table.label(of(Role.ITEM)));
            line.add("value = " + (of(Role.VALUE) < 0 ? "1 for each row (see --value)" : table.label(of(Role.VALUE))));
        }
        if (of(Role.TIME) >= 0) {
            line.add("time = " + table.label(of(Role.TIME))
                    + (options.everySeconds() > 0 ? "" : " (unused without --every)"));
        }
        if (of(Role.ROUND) >= 0) {
            line.add("round = " + table.label(of(Role.ROUND)));
        }
        if (of(Role.BY) >= 0) {
            line.add("a slate for each value of " + table.label(of(Role.BY)));
        }
        return line + (table.header().isEmpty() ? "; no header" : "");
    }

    private void give(Role role, String given) {
        if (options.wide() && (role == Role.ITEM || role == Role.VALUE)) {
            throw new InputException("--" + role.word() + " is for long tables; with --wide each column is an item");
        }
        if (role == Role.VALUE && given.equals("none") && table.find(given) < 0) {
            chosen.put(role, -1);
            return;
        }
        int column = table.column("--" + role.word(), given);
        if (role == Role.ITEM && column == of(Role.USER)) {
            throw InputException.in(table.name(), "--user and --item both name " + table.label(column));
        }
        chosen.put(role, column);
    }

    private boolean roundsAreCut() {
        return options.get("batch") != null || options.get("every") != null;
    }

    private void guessByName() {
        for (Role role : ROLES) {
            if (role != Role.ROUND || !roundsAreCut()) {
                guess(role, table.header());
            }
        }
        require(Role.USER);
        require(Role.ITEM);
    }

    private void guess(Role role, List<String> names) {
        if (chosen.containsKey(role)) {
            return;
        }
        // A column that cuts the rounds may be the user's too, as an order number is.
        List<Integer> best = role.best(names, List.copyOf(chosen.values()));
        if (best.isEmpty() && role == Role.USER && of(Role.ROUND) >= 0) {
            best = role.best(names, List.of(of(Role.ITEM), of(Role.VALUE)));
        }
        if (best.size() == 1) {
            chosen.put(role, best.get(0));
        } else if (best.size() > 1 && (role != Role.TIME || options.everySeconds() > 0)) {
            throw InputException.in(
                    table.name(),
                    table.label(best.get(0)) + " and " + table.label(best.get(1)) + " could both be the " + role.word()
                            + "; choose one with --" + role.word());
        }
    }

    /** The usual order is user, item, value, time, but a column of dates is the time wherever it stands. */
    private void guessByPosition() {
        List<Integer> free = new ArrayList<>();
        try (Table first = table.again()) {
            boolean any = first.nextSound();
            for (int column = options.skipColumns(); column < table.width(); column++) {
                if (chosen.containsValue(column)) {
                    continue;
                }
                if (any && !chosen.containsKey(Role.TIME) && isTime(first, column)) {
                    chosen.put(Role.TIME, column);
                } else {
                    free.add(column);
                }
            }
        }
        if (free.size() > 4 && !(chosen.containsKey(Role.USER) && chosen.containsKey(Role.ITEM))) {
            throw InputException.in(
                    table.name(),
                    "has " + table.width() + " columns and no header; give --wide if each column is an item, or else"
                            + " --user and --item with column numbers");
        }
        boolean few = free.size() <= 4;
        for (Role role : List.of(Role.USER, Role.ITEM, Role.VALUE, Role.TIME)) {
            if (few && !free.isEmpty() && !chosen.containsKey(role)) {
                chosen.put(role, free.remove(0));
            }
        }
        require(Role.USER);
        require(Role.ITEM);
    }

    /** Past the user and the item, a number as large as Unix seconds since 1995 is no rating. */
    private static boolean isTime(Table row, int column) {
        return row.isDate(column) || (column >= 2 && Numbers.plain(row.row().text(column)) >= 8e8);
    }

    /** An item may be called anything, so only skipped columns and the plainest names can be something else. */
    private void guessWide() {
        List<String> header = table.header();
        boolean told = options.get("skip-columns") != null;
        List<String> names = new ArrayList<>();
        for (String name : header) {
            boolean other = told ? names.size() < options.skipColumns() : namesNoItem(name);
            names.add(other ? name : "");
        }
        guess(Role.USER, names);
        guess(Role.TIME, options.everySeconds() > 0 ? header : names);
        if (WideMargins.startsWithRowNames(header) && (!told || options.skipColumns() > 0)) {
            chosen.putIfAbsent(Role.USER, 0);
            chosen.put(Role.OTHER, 0);
        }
        if (!told) {
            passOverLeadingText();
        }
        if (WideMargins.endsWithTotals(header)) {
            passedOver.add(header.size() - 1);
        }
    }

    private void passOverLeadingText() {
        for (int column = 0; column < Math.min(MOST_TEXT_COLUMNS, table.width() - 1); column++) {
            if (chosen.containsValue(column)) {
                continue;
            }
            WideMargins.Cells cells = WideMargins.cells(table, column);
            if (cells == WideMargins.Cells.VALUES) {
                return;
            }
            if (cells == WideMargins.Cells.NAMES && of(Role.USER) < 0) {
                chosen.put(Role.USER, column);
            } else {
                passedOver.add(column);
            }
        }
    }

    private static boolean namesNoItem(String name) {
        return Role.USER.fit(name) > Role.USUAL || NO_ITEMS.contains(Role.key(name));
    }

    private int[] nameItems() {
        int[] columns = new int[table.width()];
        Set<String> seen = new HashSet<>();
        for (int column = options.skipColumns(); column < table.width(); column++) {
            if (chosen.containsValue(column) || passedOver.contains(column)) {
                continue;
            }
            String item = table.header().isEmpty()
                    ? Integer.toString(items.size() + 1)
                    : table.header().get(column);
            if (item.isEmpty() || !seen.add(item)) {
                String fault = item.isEmpty() ? " has no name" : " repeats the name " + quote(item);
                throw InputException.in(
                        table.name(),
                        "column " + (column + 1) + fault + "; if the first row is not a header, give --no-header");
            }
            columns[items.size()] = column;
            items.add(item);
        }
        if (items.isEmpty()) {
            throw InputException.in(table.name(), "has " + table.width() + " columns, and none is left for an item");
        }
        return Arrays.copyOf(columns, items.size());
    }

    private void require(Role role) {
        if (of(role) < 0) {
            String among = table.header().isEmpty()
                    ? "its unnamed columns (" + table.width() + ")"
                    : Table.list(table.header());
            throw InputException.in(
                    table.name(),
                    "found no " + role.word() + " column among " + among + "; name it with --" + role.word()
                            + (role == Role.TIME ? "" : ", or give --wide if each column is an item"));
        }
    }
}
