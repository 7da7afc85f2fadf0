package io.wolfpack.input.read;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Trips as a table: one row a pair of zones, or a matrix with an origin in each row and a destination in each column. */
final class TripTable {
    private static final String LAYOUT = "origin,destination,trips";
    private static final String ORIGIN_ZONE = "o zone id,origin zone id,origin zone,from zone id,from zone,orig taz";
    private static final String ORIGIN = "origin," + ORIGIN_ZONE + ",orig,o,o node id," + NamedColumns.FROM;
    private static final String DESTINATION = "destination,d zone id,destination zone id,destination zone,to zone id,"
            + "to zone,dest taz,dest,d,d node id," + NamedColumns.TO;
    private static final String TRIPS = "trips,volume,demand,flow,od flow,count,vehicles,total,value";

    private final Table table;
    private final RoadFiles roads;
    private final Map<String, List<String>> zones;

    private TripTable(Table table, RoadFiles roads, Map<String, List<String>> zones) {
        this.table = table;
        this.roads = roads;
        this.zones = zones;
    }

    static void read(Input input, ReadOptions options, RoadFiles roads, Map<String, List<String>> zones) {
        try (Table headed = Table.open(input, options.with("header", true))) {
            TripTable matrix = new TripTable(headed, roads, zones);
            if (matrix.isMatrix()) {
                matrix.readMatrix();
                return;
            }
        }
        try (Table table = Table.open(input, options)) {
            NamedColumns columns = new NamedColumns(table, LAYOUT);
            boolean ofZones = columns.find(ORIGIN_ZONE) >= 0;
            if (ofZones && zones.isEmpty()) {
                roads.note("Each zone of " + table.name() + " is taken for the node of the same name; if that is"
                        + " wrong, give --nodes with a column zone_id.");
            }
            new TripTable(table, roads, ofZones ? zones : Map.of()).readPairs(columns);
        }
    }

    /** A matrix has a corner that is no zone, and then nothing but zones in its first row. */
    private boolean isMatrix() {
        List<String> header = table.header();
        long known = header.stream().skip(1).filter(this::isZone).count();
        boolean corner = !isZone(header.get(0)) && !Numbers.isNumber(header.get(0));
        return corner && known >= 2 && (header.size() > 3 || namesItsOwnRows());
    }

    /** Tells a matrix of two zones from a first pair whose origin is unknown. */
    private boolean namesItsOwnRows() {
        String corner = table.header().get(0);
        return corner.isEmpty() || corner.matches("(?i).*(zone|orig|from|o.?d|taz).*");
    }

    private boolean isZone(String name) {
        return zones.containsKey(name) || roads.isNode(name);
    }

    private void readMatrix() {
        while (table.next()) {
            String origin = NamedColumns.node(table, 0);
            IntStream.range(1, table.width())
                    .forEach(column ->
                            add(origin, table.header().get(column), table.isEmpty(column) ? 0 : table.number(column)));
        }
        roads.note("Read " + table.name() + " as a matrix, with an origin in each row.");
    }

    private void readPairs(NamedColumns columns) {
        if (table.header().isEmpty() && table.width() > 3) {
            throw InputException.in(
                    table.name(),
                    "has " + table.width() + " columns and no header; it needs " + LAYOUT
                            + ", or a matrix with the zones in its first row and column");
        }
        int origin = columns.required(ORIGIN, 0);
        int destination = columns.required(DESTINATION, 1);
        boolean third = table.width() == 3 && origin + destination == 1;
        int trips = third ? 2 : columns.required(TRIPS, 2);
        SkippedRows skipped = new SkippedRows(table.options());
        long rows = 0;
        while (true) {
            try {
                if (!table.next()) {
                    break;
                }
                add(NamedColumns.node(table, origin), NamedColumns.node(table, destination), table.number(trips));
                rows++;
            } catch (InputException fault) {
                skipped.skip(fault);
            }
        }
        skipped.report().ifPresent(roads::note);
        if (rows == 0) {
            throw InputException.in(table.name(), "has no usable row of trips");
        }
        roads.note("Read " + table.name() + ": trips from " + columns.labels(origin, destination, trips) + ".");
    }

    private void add(String origin, String destination, double count) {
        try {
            roads.trips(node(origin), node(destination), count);
        } catch (IllegalArgumentException e) {
            throw table.badRow("unusable trips", String.valueOf(e.getMessage()));
        }
    }

    private String node(String zone) {
        List<String> members = zones.get(zone);
        if (members == null && !zones.isEmpty()) {
            throw new IllegalArgumentException("the zone '" + zone + "' is unknown: no node has that zone_id");
        }
        return members == null ? zone : roads.centre(zone, members);
    }
}
