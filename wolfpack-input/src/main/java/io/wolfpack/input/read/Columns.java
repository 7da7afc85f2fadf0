package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import io.wolfpack.input.read.OpenQuestions.Question;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column of a table is what: as the flags say, else by names and content, else by position. */
final class Columns {
    private static final List<Role> ROLES =
            List.of(Role.USER, Role.ITEM, Role.VALUE, Role.TIME, Role.ROUND, Role.BY, Role.ORDER);
    private static final List<Role> KEPT = List.of(Role.USER, Role.ITEM, Role.VALUE, Role.TIME);

    private static final int MOST_TEXT_COLUMNS = 20;
    private static final Set<String> NO_ITEMS = Set.of("user", "username", "customer", "date", "timestamp");

    private final Table table;
    private final ReadOptions options;
    private final Map<Role, Integer> chosen = new EnumMap<>(Role.class);
    private final List<String> items = new ArrayList<>();
    private final List<Integer> passedOver = new ArrayList<>();
    private final int[] itemColumns;

    private final List<Selection.Condition> conditions;
    private @Nullable Selection selection;
    private int itemName = -1;
    private int clock = -1;
    private boolean newestFirst;

    /** What only the user can settle. While there are any, the columns are only the likeliest. */
    final List<Question> questions = new ArrayList<>();

    /** What may be wrong, and yet stops nothing. */
    final List<Question> doubts = new ArrayList<>();

    /** What a slate's real pass will stop at. */
    final List<Question> foreseen = new ArrayList<>();

    /** The items of the first rows. */
    final Set<String> firstItems = new HashSet<>();

    Columns(Table table, ReadOptions options) {
        this.table = table;
        this.options = options;
        for (Role role : ROLES) {
            String given = options.get(role.word());
            if (given != null) {
                give(role, given);
            }
        }
        conditions = Selection.conditions(table);
        if (options.wide()) {
            select(List.of(), -1);
            guessWide();
            requireTime();
        } else {
            guessLong();
        }
        itemColumns = options.wide() ? nameItems() : new int[0];
        firstItems.addAll(items);
    }

    @Nullable
    Selection selection() {
        return selection;
    }

    /** Returns the column that names an item whose id is empty, or -1. */
    int itemName() {
        return itemName;
    }

    /** Returns the column that adds the time of day to the time's, or -1. */
    int clock() {
        return clock;
    }

    boolean isNewestFirst() {
        return newestFirst;
    }

    boolean isUsed(int column) {
        return chosen.containsValue(column) || conditions.stream().anyMatch(where -> where.column() == column);
    }

    /** Returns the options with the guessed columns added as kept, where none is kept yet. */
    ReadOptions keptIn(ReadOptions earlier) {
        ReadOptions kept = earlier;
        for (Role role : options.wide() || table.header().isEmpty() ? List.<Role>of() : KEPT) {
            String flag = "kept-" + role.word();
            if (options.get(role.word()) == null && (of(role) >= 0 || role == Role.VALUE)) {
                kept = kept.with(flag, of(role) < 0 ? "" : table.header().get(of(role)));
            }
        }
        return kept;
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
            line.add(of(Role.USER) < 0 ? "a user in each row" : "user = " + table.label(of(Role.USER)));
            line.add(
                    "item = " + table.label(of(Role.ITEM)) + (itemName < 0 ? "" : " or else " + table.label(itemName)));
            line.add("value = " + (of(Role.VALUE) < 0 ? "1 for each row (see --value)" : table.label(of(Role.VALUE))));
        }
        if (of(Role.TIME) >= 0) {
            line.add("time = " + table.label(of(Role.TIME)) + (clock < 0 ? "" : " with " + table.label(clock))
                    + (options.everySeconds() > 0 ? "" : " (unused without --every)"));
        }
        if (of(Role.ROUND) >= 0) {
            line.add("round = " + table.label(of(Role.ROUND)));
        }
        if (of(Role.BY) >= 0) {
            line.add("a slate for each value of " + table.label(of(Role.BY)));
        }
        options.several("where").forEach(where -> line.add("only where " + quote(where)));
        return line + (table.header().isEmpty() ? "; no header" : "");
    }

    private void give(Role role, String given) {
        if (options.wide() && (role == Role.ITEM || role == Role.VALUE)) {
            throw new InputException("--" + role.word() + " is for long tables; with --wide each column is an item");
        }
        if ((role == Role.VALUE || role == Role.USER) && given.equals("none") && table.find(given) < 0) {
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

    private void guessLong() {
        Sample all = new Sample(table);
        int order = of(Role.ORDER);
        if (order < 0) {
            List<Integer> orders = new Candidates(table.header(), all).best(Role.ORDER, List.of(of(Role.ITEM)));
            order = orders.isEmpty() ? -1 : orders.get(0);
        }
        chosen.remove(Role.ORDER);
        List<Integer> tested =
                conditions.stream().map(Selection.Condition::column).toList();
        select(onFirstLines(tested, all, order), order);
        Sample sample = conditions.isEmpty() ? all : new Sample(table);
        if (sample.rows() == 0 && sample.isWhole() && !conditions.isEmpty()) {
            sample = all;
        }
        if (table.header().isEmpty()) {
            guessByPosition();
        } else {
            guessByName(new Candidates(table.header(), sample), order);
        }
        chosen.put(Role.ORDER, order == of(Role.ITEM) ? -1 : order);
        List<Integer> used = new ArrayList<>(tested);
        Stream.of(Role.USER, Role.TIME, Role.ROUND, Role.BY).map(this::of).forEach(used::add);
        select(onFirstLines(used, all, order), order);
        judge(sample);
    }

    private List<Integer> onFirstLines(List<Integer> columns, Sample sample, int order) {
        return columns.stream()
                .filter(column -> order >= 0 && column >= 0 && column != order && column != of(Role.ITEM))
                .filter(column -> sample.isOnFirstLines(column, order))
                .distinct()
                .toList();
    }

    private void select(List<Integer> inherited, int order) {
        selection = conditions.isEmpty() && inherited.isEmpty() ? null : new Selection(conditions, order, inherited);
        table.select(selection);
    }

    private void judge(Sample sample) {
        doubts.addAll(Doubts.about(table, this, sample));
        foreseen.addAll(Doubts.negatives(table, this, sample));
        newestFirst =
                options.everySeconds() == 0 && of(Role.TIME) >= 0 && Doubts.isNewestFirst(table, of(Role.TIME), sample);
        if (of(Role.ITEM) >= 0) {
            firstItems.addAll(sample.filled(of(Role.ITEM)));
        }
    }

    private void guessByName(Candidates candidates, int order) {
        for (Role role : List.of(Role.USER, Role.ITEM, Role.VALUE, Role.TIME, Role.ROUND)) {
            if (chosen.containsKey(role) || (role == Role.ROUND && roundsAreCut())) {
                continue;
            }
            // A column that cuts the rounds may be the user's too, as an order number is.
            List<Integer> best = candidates.best(role, chosen.values());
            if (best.isEmpty() && role == Role.USER) {
                best = candidates.best(role, List.of(of(Role.ITEM), of(Role.VALUE), of(Role.BY)));
                best = best.isEmpty() && order >= 0 ? List.of(order) : best;
            }
            if (!keep(role, best)) {
                choose(role, best);
            }
        }
        complete(candidates);
    }

    private void complete(Candidates candidates) {
        if (options.get("item") == null) {
            itemName = candidates.nameOfItem(chosen.values());
        }
        if (of(Role.TIME) >= 0 && options.everySeconds() % Dates.DAY != 0) {
            clock = candidates.clockOf(of(Role.TIME));
        }
        if (!chosen.containsKey(Role.USER) || !chosen.containsKey(Role.ITEM)) {
            // The user usually stands first, but a lone column of ids is the item.
            List<Integer> ids = candidates.anyIds(chosen.values());
            boolean spare = ids.size() > (chosen.containsKey(Role.ITEM) ? 0 : 1);
            require(Role.USER, spare && !chosen.containsKey(Role.USER) ? ids.remove(0) : -1);
            require(Role.ITEM, ids.isEmpty() ? -1 : ids.get(0));
        }
        requireTime();
    }

    /** Takes the column that an earlier run or file took, since another would give the same things other ids. */
    private boolean keep(Role role, List<Integer> best) {
        String kept = options.get("kept-" + role.word());
        if (kept == null) {
            return false;
        }
        int column = kept.isEmpty() ? -1 : table.find(kept);
        if (kept.isEmpty() || (column >= 0 && !chosen.containsValue(column))) {
            chosen.put(role, column);
            if (kept.isEmpty() && !best.isEmpty()) {
                doubts.add(
                        new Question("each row counts 1, as it has so far; --value takes " + table.label(best.get(0))));
            }
            return true;
        }
        if (role != Role.TIME) {
            doubts.add(new Question("the " + role.word() + " has so far been column " + quote(kept) + ", and is now "
                    + (best.isEmpty() ? "missing" : table.label(best.get(0))) + "; see --" + role.word()));
        }
        return false;
    }

    private void choose(Role role, List<Integer> best) {
        if (!best.isEmpty()) {
            chosen.put(role, best.get(0));
        }
        if (best.size() > 1 && (role != Role.TIME || options.everySeconds() > 0)) {
            questions.add(new Question(
                    table.label(best.get(0)) + " and " + table.label(best.get(1)) + " could both be the " + role.word()
                            + "; choose one with --" + role.word(),
                    "--" + role.word(),
                    typed(best.get(0))));
        }
    }

    /** Returns what a flag takes for a column: its name, unless that would find another. */
    private String typed(int column) {
        String name = table.header().isEmpty() ? "" : table.header().get(column);
        boolean sure = !name.matches("\\d*|-.*|none") && Collections.frequency(table.header(), name) == 1;
        return sure ? name : Integer.toString(column + 1);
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
        require(Role.USER, -1);
        require(Role.ITEM, -1);
        requireTime();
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
        for (Role role : List.of(Role.USER, Role.TIME)) {
            List<String> among = role == Role.TIME && options.everySeconds() > 0 ? header : names;
            choose(role, chosen.containsKey(role) ? List.of() : role.best(among, List.copyOf(chosen.values())));
        }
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

    private void requireTime() {
        if (options.everySeconds() > 0) {
            require(Role.TIME, -1);
        }
    }

    private void require(Role role, int likeliest) {
        if (chosen.containsKey(role)) {
            return;
        }
        chosen.put(role, likeliest);
        String among =
                table.header().isEmpty() ? "its unnamed columns (" + table.width() + ")" : Table.list(table.header());
        String otherwise = switch (role) {
            case USER -> ", or give --user none if each row is a user";
            case ITEM -> ", or give --wide if each column is an item";
            default -> "";
        };
        String answer = likeliest >= 0 ? typed(likeliest) : role == Role.USER ? "none" : "COLUMN";
        questions.add(new Question(
                "found no " + role.word() + " column among " + among + "; name it with --" + role.word() + otherwise,
                "--" + role.word(),
                answer));
    }
}
