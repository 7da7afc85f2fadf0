package io.wolfpack.input.read;

import io.wolfpack.problem.Flow;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network's costs: one row a round and one column an arc, perhaps beside dates or notes. */
public final class CostTable {
    private static final String[] LABELS = {"round", "date", "day", "time", "timestamp", "period", "hour", "week", ""};
    private static final int SAMPLE_ROWS = 20;
    private static final List<String> ARROWS = List.of("->", " -> ", "→", " → ", "-", " - ", "_", " to ");

    private final Table table;
    private final List<Flow.Arc> arcs;
    private final boolean mayBeNegative;
    private final int[] columnOfArc;

    /** Refuses a table whose columns do not fit the arcs. */
    public CostTable(Table table, List<Flow.Arc> arcs, boolean mayBeNegative) {
        this.table = table;
        this.arcs = arcs;
        this.mayBeNegative = mayBeNegative;
        columnOfArc = byName().orElseGet(this::byPosition);
        if (columnOfArc.length != arcs.size()) {
            throw InputException.in(
                    table.name(),
                    "has " + columnOfArc.length + " columns of costs but the network has " + arcs.size()
                            + " arcs; it needs one row a round and one column an arc");
        }
        requireNamesInPlace();
    }

    /** A header that names only some arcs is read by position, which must not contradict it. */
    private void requireNamesInPlace() {
        Set<String> misplaced = new HashSet<>();
        for (int arc = 0; arc < arcs.size() && !table.header().isEmpty(); arc++) {
            String name = table.header().get(columnOfArc[arc]);
            if (!names(arcs.get(arc)).contains(name)) {
                misplaced.add(name);
            }
        }
        for (Flow.Arc arc : misplaced.isEmpty() ? List.<Flow.Arc>of() : arcs) {
            for (String name : names(arc)) {
                if (misplaced.contains(name)) {
                    throw InputException.in(
                            table.name(),
                            "column " + InputException.quote(name) + " is not in its arc's place; name every arc in"
                                    + " the header, or put the columns in the order of the arcs");
                }
            }
        }
    }

    private static List<String> names(Flow.Arc arc) {
        return ARROWS.stream().map(arrow -> arc.source() + arrow + arc.target()).toList();
    }

    /**
     * Passes on each round with its date or "", and through {@code note} any doubt about the first row.
     *
     * @param dates null if no state is kept
     */
    public void read(
            SkippedRows skipped, @Nullable CostDates dates, BiConsumer<String, double[]> round, Consumer<String> note) {
        if (dates != null) {
            dates.begin(table);
        }
        int dated = CostDates.column(table);
        long rounds = 0;
        while (true) {
            double[] costs;
            try {
                if (!table.next()) {
                    break;
                }
                costs = row();
                if (dates != null) {
                    dates.admit(table);
                }
            } catch (InputException fault) {
                skipped.skip(fault);
                continue;
            }
            if (rounds++ == 0 && mayBeHeader(costs)) {
                note.accept("The first row of " + table.name() + " counts up from " + (int) costs[0]
                        + " and was read as costs; if it numbers the arcs, add --header.");
            }
            round.accept(dated < 0 ? "" : table.text(dated), costs);
        }
        if (rounds == 0) {
            throw InputException.in(
                    table.name(),
                    "has no usable row of costs"
                            + skipped.report().map(why -> ". " + why).orElse(""));
        }
    }

    private double[] row() {
        double[] costs = new double[arcs.size()];
        for (int arc = 0; arc < costs.length; arc++) {
            costs[arc] = table.number(columnOfArc[arc]);
            if (costs[arc] < 0 && !mayBeNegative) {
                throw table.badCell(columnOfArc[arc], "is negative", "; a negative cost needs --power 1");
            }
        }
        return costs;
    }

    /** Returns the columns if the header names every arc by its two ends. */
    private Optional<int[]> byName() {
        Map<String, Integer> columnOfName = new HashMap<>();
        for (int column = 0; column < table.header().size(); column++) {
            columnOfName.put(table.header().get(column), column);
        }
        return ARROWS.stream()
                .map(arrow -> arcs.stream()
                        .mapToInt(arc -> columnOfName.getOrDefault(arc.source() + arrow + arc.target(), -1))
                        .takeWhile(column -> column >= 0)
                        .distinct()
                        .toArray())
                .filter(columns -> columns.length == arcs.size())
                .findFirst();
    }

    /** Returns every column but a label of the rounds and, if there are too many, those that hold no number. */
    private int[] byPosition() {
        boolean[] numeric = new boolean[table.width()];
        try (Table ahead = table.again()) {
            for (int left = SAMPLE_ROWS; left > 0 && table.width() > arcs.size() && ahead.nextSound(); left--) {
                for (int column = 0; column < numeric.length; column++) {
                    numeric[column] = numeric[column] || ahead.isNumber(column);
                }
            }
        }
        int label = table.find(LABELS);
        return IntStream.range(0, table.width())
                .filter(column -> column != label && (numeric[column] || table.width() <= arcs.size()))
                .toArray();
    }

    private boolean mayBeHeader(double[] costs) {
        return table.header().isEmpty()
                && table.options().get("header") == null
                && costs.length >= 3
                && (costs[0] == 0 || costs[0] == 1)
                && IntStream.range(0, costs.length).allMatch(arc -> costs[arc] == costs[0] + arc);
    }
}
