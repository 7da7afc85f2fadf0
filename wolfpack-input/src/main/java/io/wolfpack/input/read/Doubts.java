package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;
import static io.wolfpack.input.read.OpenQuestions.shellWord;

import io.wolfpack.input.read.OpenQuestions.Question;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Signs in a long table's first rows that they may not mean what the flags say. */
final class Doubts {
    private static final Set<String> KINDS =
            Role.set("event eventtype action type status state behavior behaviour activity interaction kind");
    private static final Set<String> LOOKED =
            Role.set("view viewed views pageview pv click clicked impression cart addtocart wishlist");
    private static final Set<String> UNDONE =
            Role.set("refund refunded return returned cancelled canceled void voided failed");
    private static final Set<String> BOUGHT = Role.set("purchase purchased buy bought transaction order ordered sale");
    private static final int MOST_KINDS = 40;
    private static final int MANY_VISITS = 5;
    private static final int MANY_ROWS = 200;

    private final Table table;
    private final Columns columns;
    private final Sample sample;
    private final ReadOptions options;
    private final List<Question> found = new ArrayList<>();

    private Doubts(Table table, Columns columns, Sample sample) {
        this.table = table;
        this.columns = columns;
        this.sample = sample;
        this.options = table.options();
    }

    static List<Question> about(Table table, Columns columns, Sample sample) {
        Doubts doubts = new Doubts(table, columns, sample);
        for (int column = 0; column < table.header().size(); column++) {
            if (!columns.isUsed(column)
                    && !Collections.disjoint(Role.words(table.header().get(column)), KINDS)) {
                doubts.kindsOfRow(column);
            }
        }
        if (columns.of(Role.ITEM) >= 0) {
            doubts.oneIdForEveryone(columns.of(Role.USER), columns.of(Role.ORDER));
            doubts.itemsNeverRepeat(columns.of(Role.ITEM));
        }
        return doubts.found;
    }

    /** Returns what to do about negative values, if the first rows have any and no flag says what they are. */
    static List<Question> negatives(Table table, Columns columns, Sample sample) {
        int value = columns.of(Role.VALUE);
        ReadOptions options = table.options();
        if (value < 0 || options.sumsRepeats() || options.get("shift") != null || options.get("missing") != null) {
            return List.of();
        }
        return sample.cells(value).stream().anyMatch(cell -> cell.startsWith("-") && Numbers.isNumber(cell))
                ? List.of(new Question(
                        "a value in " + table.label(value) + " " + Rounds.NOT_NEGATIVE.objection(-1),
                        "--repeats",
                        "sum"))
                : List.of();
    }

    /** Tells whether times mostly fall. The order of day and month may be unknown, so neither may show them rising. */
    static boolean isNewestFirst(Table table, int time, Sample sample) {
        List<String> cells = sample.probes(time);
        if (!sample.isWhole() && Set.copyOf(cells).size() < 3) {
            addLaterCells(table, time, cells);
        }
        boolean falling = false;
        for (String order : List.of("dmy", "mdy")) {
            int rises = 0;
            int falls = 0;
            double last = Double.NaN;
            for (String cell : cells) {
                double at = position(cell, table.options().flags().getOrDefault("date-order", order));
                rises += at > last ? 1 : 0;
                falls += at < last ? 1 : 0;
                last = Double.isNaN(at) ? last : at;
            }
            if (rises > 0 && falls == 0) {
                return false;
            }
            falling |= falls >= Math.max(5 * rises, sample.rows() < 20 ? 2 : 1);
        }
        return falling;
    }

    /** One busy day can fill the sample. */
    private static void addLaterCells(Table table, int time, List<String> cells) {
        try (Table pass = table.again()) {
            for (int row = 1; pass.line() < Sample.LINES && pass.nextSound(); row++) {
                if (row % 2000 == 0) {
                    cells.add(pass.row().text(time));
                }
            }
        } catch (InputException later) {
            // The real pass reports it, in its turn.
        }
    }

    private static double position(String cell, String order) {
        double number = Numbers.plain(cell);
        long date = Double.isNaN(number) ? Dates.parse(cell, order) : Dates.NONE;
        return date == Dates.NONE ? number : (double) date;
    }

    private void kindsOfRow(int column) {
        Set<String> kinds = new LinkedHashSet<>();
        int value = columns.of(Role.VALUE);
        for (int row = 0; row < sample.rows(); row++) {
            // A negative row says for itself that it is a refund.
            if (value < 0 || !sample.cells(value).get(row).startsWith("-")) {
                kinds.add(sample.cells(column).get(row));
            }
        }
        kinds.remove("");
        if (kinds.size() < 2 || kinds.size() > MOST_KINDS) {
            return;
        }
        List<String> looked = having(kinds, LOOKED);
        List<String> bought = having(kinds, BOUGHT);
        List<String> others = new ArrayList<>(having(kinds, UNDONE));
        others.removeIf(kind -> Role.key(kind).startsWith("partial"));
        others.addAll(looked);
        bought.removeAll(others);
        String name = table.header().get(column);
        boolean events = Role.key(name).matches("(event|action|interaction|behaviou?r)(type|name)?");
        if (!others.isEmpty() || (events && !bought.isEmpty())) {
            boolean keep = !bought.isEmpty() && (events || !looked.isEmpty());
            String where = name + (keep ? "=" + String.join(",", bought) : "!=" + String.join(",", others));
            found.add(new Question(
                    "every row counts, though " + table.label(column) + " has " + Table.list(List.copyOf(kinds))
                            + "; to count only sales, give --where " + shellWord(where),
                    "--where",
                    where));
        } else if (events) {
            found.add(new Question("every row counts, though " + table.label(column) + " has "
                    + Table.list(List.copyOf(kinds)) + "; --where chooses among them"));
        }
    }

    private static List<String> having(Set<String> kinds, Set<String> words) {
        List<String> having = new ArrayList<>(kinds);
        having.removeIf(kind -> Collections.disjoint(Role.words(kind), words));
        return having;
    }

    /** Visits tell a crowd from one keen user, whose many rows stand together and name each item once. */
    private void oneIdForEveryone(int user, int order) {
        if (user < 0 || user == order) {
            return;
        }
        Map<String, Integer> visits = visits(user, order);
        visits.keySet().removeAll(Source.guests(options, true));
        List<Map.Entry<String, Integer>> ranked = new ArrayList<>(visits.entrySet());
        ranked.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
        int all = visits.values().stream().mapToInt(count -> count).sum();
        for (int place = 0; place < ranked.size(); place++) {
            String id = ranked.get(place).getKey();
            int own = ranked.get(place).getValue();
            int rival = place > 0
                    ? ranked.get(0).getValue()
                    : ranked.size() > 1 ? ranked.get(1).getValue() : 0;
            boolean crowd = own >= MANY_VISITS && own >= 4 * rival && 5 * own >= all;
            // Where users are merely numbered from 0, there are seldom orders.
            boolean placeholder = (order < 0 ? own >= Math.max(MANY_VISITS, 2 * rival) : own > 1) && isPlaceholder(id);
            if (crowd || placeholder) {
                found.add(new Question(
                        "the user " + quote(id) + " has " + Collections.frequency(sample.cells(user), id)
                                + " of the first "
                                + sample.rows()
                                + " rows and counts as one person; if it stands for guests, give --guest "
                                + shellWord(id),
                        "--guest",
                        id));
                return;
            }
        }
    }

    private static boolean isPlaceholder(String id) {
        return id.matches("(?i)[-0.]+|-1|guest( customer| user)?|unknown|walk.?in( customer)?");
    }

    private Map<String, Integer> visits(int user, int order) {
        Map<String, Integer> visits = new HashMap<>();
        Set<String> basket = new HashSet<>();
        String last = "";
        for (int row = 0; row < sample.rows(); row++) {
            String id = sample.cells(user).get(row);
            String visit = order < 0 ? id : id + '\0' + sample.cells(order).get(row);
            String item = sample.cells(columns.of(Role.ITEM)).get(row);
            if (!visit.equals(last) || (order < 0 && basket.contains(item))) {
                visits.merge(id, 1, Integer::sum);
                basket.clear();
            }
            basket.add(item);
            last = visit;
        }
        return visits;
    }

    private void itemsNeverRepeat(int item) {
        if (options.get("item") == null
                && sample.isWhole()
                && sample.filled(item).size() >= MANY_ROWS
                && sample.repeats(item) == 0) {
            found.add(new Question(table.label(item) + " never repeats, so it may number the lines; if it is not the "
                    + "item, name that with --item"));
        }
    }
}
