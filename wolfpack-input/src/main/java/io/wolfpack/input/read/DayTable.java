package io.wolfpack.input.read;

import io.wolfpack.problem.Roads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Rows {@code round,from,to,factor}, in any order. Rounds follow their numbers or dates, and other labels the order in
 * which they first appear.
 */
public final class DayTable {
    private final Map<List<String>, List<Integer>> linksBetween = new HashMap<>();
    private final int links;
    private final SkippedRows skipped;
    private final @Nullable CostDates learned;

    /** One round's changes, held sparsely until it is played. */
    public static final class Day {
        private final String label;
        private final double position;
        private final int links;
        private final BitSet named = new BitSet();
        private final Map<Integer, Integer> rowsOfParallel = new HashMap<>();
        private int[] changed = new int[4];
        private double[] factors = new double[4];
        private int count;

        private Day(String label, double position, int links) {
            this.label = label;
            this.position = position;
            this.links = links;
        }

        public String label() {
            return label;
        }

        /** Returns each link's factor, in a new array. */
        public double[] factors() {
            double[] all = new double[links];
            Arrays.fill(all, 1);
            for (int change = 0; change < count; change++) {
                all[changed[change]] = factors[change];
            }
            return all;
        }

        /** A row sets all of some parallel links, and each further row those from the next one on. */
        private boolean set(List<Integer> parallel, double factor) {
            int first = parallel.get(0);
            int earlier = named.get(first) ? rowsOfParallel.merge(first, 1, Integer::sum) : 0;
            named.set(first);
            for (int place = earlier; place < parallel.size(); place++) {
                if (count == changed.length) {
                    changed = Arrays.copyOf(changed, 2 * count);
                    factors = Arrays.copyOf(factors, 2 * count);
                }
                changed[count] = parallel.get(place);
                factors[count++] = factor;
            }
            return earlier < parallel.size();
        }
    }

    /** Takes the dates that a state has learned, or null if none is kept. */
    public DayTable(List<Roads.Link> network, SkippedRows skipped, @Nullable CostDates learned) {
        this.links = network.size();
        this.skipped = skipped;
        this.learned = learned;
        for (int link = 0; link < links; link++) {
            List<String> ends =
                    List.of(network.get(link).from(), network.get(link).to());
            linksBetween.computeIfAbsent(ends, absent -> new ArrayList<>()).add(link);
        }
    }

    /** Returns a table's rounds in order, and notes any gap in their numbers. */
    public List<Day> read(Table table, Consumer<String> note) {
        NamedColumns columns = new NamedColumns(table, "round,from,to,factor");
        int round = columns.required("round,day,date,period,time,timestamp", 0);
        int from = columns.required(NamedColumns.FROM, 1);
        int to = columns.required(NamedColumns.TO, 2);
        int factor = columns.required("factor,capacity factor,multiplier", 3);
        TimeColumn dates = dates(table, round);
        Map<Object, Day> days = new LinkedHashMap<>();
        while (true) {
            try {
                if (!table.next()) {
                    break;
                }
                List<Integer> parallel = named(table, from, to);
                double amount = factor(table, factor);
                if (!day(table, round, dates, days).set(parallel, amount)) {
                    throw table.badRow("a link named twice", "this round has a factor for that link already");
                }
            } catch (InputException fault) {
                skipped.skip(fault);
            }
        }
        if (days.isEmpty()) {
            throw InputException.in(
                    table.name(),
                    "has no usable row"
                            + skipped.report().map(why -> ". " + why).orElse(""));
        }
        List<Day> ordered = new ArrayList<>(days.values());
        if (ordered.stream().noneMatch(day -> Double.isNaN(day.position))) {
            ordered.sort(Comparator.comparingDouble(day -> day.position));
            if (dates == null && ordered.get(days.size() - 1).position - ordered.get(0).position >= days.size()) {
                note.accept(table.name() + " skips some numbers, which are no rounds; a day on which nothing changes"
                        + " needs one row with a factor of 1.");
            }
        }
        return ordered;
    }

    private @Nullable TimeColumn dates(Table table, int round) {
        try (Table first = table.again()) {
            if (!first.nextSound() || first.isNumber(round) || !first.isDate(round)) {
                return null;
            }
        }
        if (learned != null) {
            learned.begin(table);
        }
        return new TimeColumn(table, round, () -> learned == null ? null : learned.order());
    }

    private Day day(Table table, int round, @Nullable TimeColumn dates, Map<Object, Day> days) {
        String label = table.id(round);
        if (dates != null && learned != null) {
            learned.admit(table);
        }
        double position = dates == null ? Numbers.plain(label) : (double) dates.seconds(table);
        return days.computeIfAbsent(
                Double.isNaN(position) ? label : Double.valueOf(position), absent -> new Day(label, position, links));
    }

    private List<Integer> named(Table table, int from, int to) {
        List<String> ends = List.of(NamedColumns.node(table, from), NamedColumns.node(table, to));
        List<Integer> parallel = linksBetween.get(ends);
        if (parallel == null) {
            throw table.badRow(
                    "an unknown link",
                    "no link leads from " + InputException.quote(ends.get(0)) + " to "
                            + InputException.quote(ends.get(1)));
        }
        return parallel;
    }

    private static double factor(Table table, int column) {
        double factor = table.number(column);
        if (factor <= 0) {
            throw table.badCell(
                    column, "is not above 0", "; trips are routed before the day is known, so none may close");
        }
        return factor;
    }
}
