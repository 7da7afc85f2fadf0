package io.wolfpack.input.read;

import io.wolfpack.problem.Flow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A network as a table with one row an arc. No row is ever skipped, since that would shift the columns of costs. */
final class ArcTable {
    private static final String[] FROM = {
        "source",
        "from",
        "tail",
        "origin",
        "src",
        "start",
        "from node",
        "source node",
        "source id",
        "init node",
        "node1"
    };
    private static final String[] TO = {
        "target",
        "to",
        "head",
        "destination",
        "dest",
        "dst",
        "end",
        "to node",
        "target node",
        "target id",
        "term node",
        "node2"
    };
    private static final String[] CAPACITY = {"capacity", "cap", "upper", "upper bound", "max", "maximum", "max flow"};
    private static final String[] MINIMUM = {"minimum", "min", "lower", "lower bound", "min flow"};
    private static final String[] COST = {"cost", "unit cost", "price"};
    private static final String[] OTHER = {"weight", "length", "distance", "time", "id", "name", "label", "type"};

    private final Table table;
    private final int from;
    private final int to;
    private final int capacity;
    private final int minimum;
    private final int cost;

    private ArcTable(Table table, Map<String, String> flags) {
        this.table = table;
        boolean named = table.find(FROM) >= 0 && table.find(TO) >= 0;
        // Without a name for both ends, only the plain layout is safe to assume.
        boolean plain = table.width() == 2 || table.width() == 3;
        from = column(flags, "--from", named ? table.find(FROM) : 0);
        to = column(flags, "--to", named ? table.find(TO) : 1);
        if (!named && !plain && !(flags.containsKey("--from") && flags.containsKey("--to"))) {
            throw InputException.in(
                    table.name(),
                    "a network has the columns source, target and perhaps capacity, but this table has " + table.width()
                            + "; name them in a header, or with --from, --to and --capacity");
        }
        if (from == to) {
            throw InputException.in(table.name(), "--from and --to are both " + table.label(from));
        }
        minimum = table.find(MINIMUM);
        cost = table.find(COST);
        int third = 3 - from - to;
        boolean unclaimed =
                table.width() == 3 && !List.of(minimum, cost, table.find(OTHER)).contains(third);
        capacity = column(flags, "--capacity", unclaimed && Math.max(from, to) == 1 ? third : table.find(CAPACITY));
    }

    static NetworkFile read(Input input, ReadOptions options, Map<String, String> flags) {
        ReadOptions settled =
                options.get("header") == null ? options.with("header", hasHeader(input, options)) : options;
        try (Table table = Table.open(input, settled)) {
            return new ArcTable(table, flags).rows();
        }
    }

    /** Nodes may be named anything, so the general rules are corrected by what is special to networks. */
    private static boolean hasHeader(Input input, ReadOptions options) {
        try (Table table = Table.open(input, options)) {
            if (!table.header().isEmpty()) {
                return table.width() != 3 || !Numbers.isNumber(table.header().get(2));
            }
            if (!table.next() || IntStream.range(0, table.width()).anyMatch(table::isNumber)) {
                return false;
            }
            List<String> first = IntStream.range(0, table.width())
                    .mapToObj(column -> Role.key(table.text(column)))
                    .toList();
            return holdsOneOf(first, FROM) && holdsOneOf(first, TO);
        }
    }

    private static boolean holdsOneOf(List<String> keys, String[] names) {
        return !Collections.disjoint(
                keys, List.of(names).stream().map(Role::key).toList());
    }

    private int column(Map<String, String> flags, String flag, int guess) {
        String given = flags.get(flag);
        return given == null ? guess : table.column(flag, given);
    }

    private NetworkFile rows() {
        List<Flow.Arc> arcs = new ArrayList<>();
        DoubleStream.Builder costs = DoubleStream.builder();
        while (table.next()) {
            Limits.checkArcs(table.name(), table.line(), arcs.size() + 1L);
            arcs.add(arc());
            costs.add(cost < 0 ? 0 : table.number(cost));
        }
        if (arcs.isEmpty()) {
            throw InputException.in(table.name(), "has no arcs");
        }
        String description = "Read " + table.name() + ": " + arcs.size() + " arcs from " + table.label(from) + " to "
                + table.label(to) + (capacity < 0 ? ", each of capacity 1" : ", capacity in " + table.label(capacity))
                + (minimum < 0 ? "" : ", lower bound in " + table.label(minimum)) + ".";
        return new NetworkFile(arcs, null, cost < 0 ? null : costs.build().toArray(), description);
    }

    private Flow.Arc arc() {
        try {
            return new Flow.Arc(
                    table.id(from),
                    table.id(to),
                    minimum < 0 || table.isEmpty(minimum) ? 0 : table.number(minimum),
                    capacity());
        } catch (IllegalArgumentException e) {
            throw e instanceof InputException ? e : table.error(String.valueOf(e.getMessage()));
        }
    }

    private double capacity() {
        if (capacity < 0) {
            return 1;
        }
        return table.text(capacity).matches("(?i)inf(inity)?|unlimited|∞") ? Limits.MAGNITUDE : table.number(capacity);
    }
}
