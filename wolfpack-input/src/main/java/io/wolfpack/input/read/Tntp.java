package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;

import io.wolfpack.problem.Roads;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Networks and trips in the format of Transportation Networks for Research. */
final class Tntp {
    private static final int LEAST_FIELDS = 7;
    private static final int TOLL = 8;

    /** Published totals are rounded, and so are the trips that they sum. */
    private static final double ROUNDING = 1e-4;

    private final RoadFiles roads;

    /** The highest number that a zone may have. */
    private double lastZone = Double.POSITIVE_INFINITY;

    /** Whether the nodes are numbered from 1 to their count, so that the zones come first. */
    private boolean numberedInOrder;

    Tntp(RoadFiles roads) {
        this.roads = roads;
    }

    void readNetwork(Input input) {
        try (TntpText text = new TntpText(input)) {
            TreeSet<Long> nodes = new TreeSet<>();
            int links = 0;
            for (List<String> row = text.row(); !row.isEmpty(); row = text.row()) {
                // Some files leave the mark of a comment off their line of column names.
                if (links > 0 || row.stream().anyMatch(Numbers::isNumber)) {
                    addLink(text, row, nodes);
                    links++;
                }
            }
            checkLinks(text, links);
            double stated = text.stated("NUMBER OF NODES");
            if (stated >= 0 && nodes.size() > stated) {
                roads.warn(text.file, "has " + nodes.size() + " nodes, but its header says " + plain(stated));
            }
            numberedInOrder = nodes.last() <= Math.max(stated, nodes.size());
            limitZones(text);
            Set<Long> uncrossed = nodes.headSet((long) text.stated("FIRST THRU NODE"));
            uncrossed.forEach(node -> roads.builder.noThroughTraffic(node.toString()));
            roads.note("Read " + text.file + " as TNTP: " + links + " links and " + nodes.size() + " nodes"
                    + (uncrossed.isEmpty() ? "." : ", of which no path may cross " + uncrossed.size() + "."));
        }
    }

    void readTrips(Input input) {
        try (TntpText text = new TntpText(input)) {
            text.hasWord();
            limitZones(text);
            Set<Long> origins = new HashSet<>();
            long origin = -1;
            double total = 0;
            for (String word = text.word(); !word.isEmpty(); word = text.word()) {
                if (word.equalsIgnoreCase("Origin")) {
                    origin = text.node("an origin", text.word());
                    origins.add(origin);
                    addTrips(text, origin, origin, 0);
                } else if (origin < 0 || !text.colon()) {
                    String expected = origin < 0 ? "'Origin'" : "'DESTINATION : TRIPS;'";
                    throw text.error("expected " + expected + " but found " + quote(word)
                            + (origin < 0 ? "; the network comes first, and then the trips" : ""));
                } else {
                    long destination = text.node("a destination", word);
                    double trips = text.number("the number of trips", text.word());
                    addTrips(text, origin, destination, trips);
                    total += trips;
                }
            }
            checkTotal(text, total, origins.size());
        }
    }

    private void addLink(TntpText text, List<String> row, Set<Long> nodes) {
        if (row.size() < LEAST_FIELDS) {
            throw text.error("a link needs its two nodes, capacity, length, free-flow time, B and power, but found "
                    + quote(String.join(" ", row))
                    + (row.get(0).equalsIgnoreCase("Origin") ? "; the network comes first, and then the trips" : ""));
        }
        long from = text.node("a node", row.get(0));
        long to = text.node("a node", row.get(1));
        nodes.add(from);
        nodes.add(to);
        boolean closed = row.get(4).matches("(?i)inf(inity)?");
        double toll = roads.tollWeight != 0 && row.size() > TOLL ? text.number("the toll", row.get(TOLL)) : 0;
        try {
            roads.link(new Roads.Link(
                    Long.toString(from),
                    Long.toString(to),
                    text.number("the capacity", row.get(2)),
                    closed ? Double.POSITIVE_INFINITY : text.number("the free-flow time", row.get(4)),
                    text.number("B", row.get(5)),
                    text.number("the power", row.get(6)),
                    roads.fixedCost(toll, text.number("the length", row.get(3)))));
        } catch (IllegalArgumentException e) {
            throw e instanceof InputException ? e : text.error(String.valueOf(e.getMessage()));
        }
    }

    private void checkLinks(TntpText text, int links) {
        double stated = text.stated("NUMBER OF LINKS");
        if (links < stated) {
            throw InputException.in(
                    text.file,
                    "has " + links + " links, but its header says " + plain(stated)
                            + "; if it was not cut short, correct <NUMBER OF LINKS>");
        }
        if (links == 0) {
            throw InputException.in(text.file, "has no links");
        }
        if (stated >= 0 && links > stated) {
            roads.warn(text.file, "has " + links + " links, but its header says " + plain(stated));
        }
    }

    private void limitZones(TntpText text) {
        double zones = text.stated("NUMBER OF ZONES");
        if (zones >= 0 && numberedInOrder) {
            if (Double.isFinite(lastZone) && zones != lastZone) {
                roads.warn(text.file, "states " + plain(zones) + " zones, and the network " + plain(lastZone));
            }
            lastZone = Math.min(lastZone, zones);
        }
    }

    private void addTrips(TntpText text, long origin, long destination, double trips) {
        if (Math.max(origin, destination) > lastZone) {
            if (trips == 0) {
                return;
            }
            throw text.error("the zone '" + Math.max(origin, destination) + "' is unknown: <NUMBER OF ZONES> is "
                    + plain(lastZone));
        }
        try {
            roads.trips(Long.toString(origin), Long.toString(destination), trips);
        } catch (IllegalArgumentException e) {
            throw text.error(String.valueOf(e.getMessage()));
        }
    }

    /** Too few trips from too few origins is a file cut short. Any other difference is an edit. */
    private void checkTotal(TntpText text, double total, int origins) {
        double stated = text.stated("TOTAL OD FLOW");
        if (stated >= 0 && Math.abs(total - stated) > ROUNDING * stated) {
            String fault = "has " + plain(total) + " trips, but its header says " + plain(stated);
            if (total < stated && origins < text.stated("NUMBER OF ZONES")) {
                throw InputException.in(
                        text.file,
                        fault + ", and origins are missing; if it was not cut short, correct <TOTAL OD FLOW>");
            }
            roads.warn(text.file, fault);
        }
        if (origins == 0) {
            throw InputException.in(text.file, "has no line 'Origin N', and so no trips");
        }
    }

    private static String plain(double number) {
        return new BigDecimal(number, new MathContext(10)).stripTrailingZeros().toPlainString();
    }
}
