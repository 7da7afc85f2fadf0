package io.wolfpack.input.read;

import io.wolfpack.problem.Roads;
import java.util.Locale;

/** A road network as a table, in our own column names or those of GMNS. No row is ever skipped. */
final class LinkTable {
    private static final String TIME =
            "free flow time,vdf fftt,vdf fftt1,fftt,fft,free time,t0,free flow travel time,travel time,time,minutes";
    private static final int MINUTES_AN_HOUR = 60;

    private final Table table;
    private final RoadFiles roads;
    private final NamedColumns columns;
    private final int from;
    private final int to;
    private final int capacity;
    private final int lanes;
    private final int time;
    private final int speed;
    private final int b;
    private final int power;
    private final int length;
    private final int toll;
    private final int directed;

    private LinkTable(Table table, RoadFiles roads) {
        this.table = table;
        this.roads = roads;
        columns = new NamedColumns(table, "from,to,capacity,free_flow_time[,b,power,length,toll]");
        from = columns.required(NamedColumns.FROM, 0);
        // Where the ends are A and B, B is no coefficient.
        boolean lettered = from == columns.find("a");
        to = columns.required(NamedColumns.TO + (lettered ? ",b" : ""), 1);
        capacity = columns.required("capacity,link capacity,cap,vdf cap,vdf cap1,lane capacity", 2);
        boolean gmns = columns.find("from node id") >= 0 && capacity == columns.find("capacity");
        lanes = gmns || capacity == columns.find("lane capacity") ? columns.find("lanes") : -1;
        time = columns.optional(TIME, 3);
        b = columns.optional((lettered ? "" : "b,") + "alpha,vdf alpha,vdf alpha1,bpr alpha,bpr b", 4);
        power = columns.optional("power,beta,vdf beta,vdf beta1,bpr beta,bpr power", 5);
        length = columns.optional("length,distance", 6);
        toll = columns.optional("toll,vdf toll", 7);
        speed = length < 0 ? -1 : columns.find("free speed,free flow speed,speed");
        directed = columns.find("directed,dir flag");
        if (time < 0 && speed < 0) {
            throw columns.missing(TIME);
        }
        if (roads.tollWeight != 0 && toll < 0) {
            roads.warn(table.name(), "has no column 'toll', so --toll-weight does nothing");
        }
        if (roads.distanceWeight != 0 && length < 0) {
            roads.warn(table.name(), "has no column 'length', so --distance-weight does nothing");
        }
    }

    static void read(Input input, ReadOptions options, RoadFiles roads) {
        try (Table table = Table.open(input, options)) {
            new LinkTable(table, roads).rows();
        }
    }

    private void rows() {
        int links = 0;
        int twoWay = 0;
        while (table.next()) {
            try {
                String start = NamedColumns.node(table, from);
                String end = NamedColumns.node(table, to);
                int direction = direction();
                roads.link(direction < 0 ? link(end, start) : link(start, end));
                if (direction == 0) {
                    roads.link(link(end, start));
                    twoWay++;
                }
                links++;
            } catch (IllegalArgumentException e) {
                throw e instanceof InputException ? e : table.error(String.valueOf(e.getMessage()));
            }
        }
        if (links == 0) {
            throw InputException.in(table.name(), "has no links");
        }
        roads.note("Read " + table.name() + ": " + (links + twoWay) + " links, from "
                + columns.labels(from, to, capacity, time, b, power, length, toll)
                + (twoWay == 0 ? "" : "; each of " + twoWay + " two-way rows is two links")
                + (lanes < 0 ? "" : "; capacity is for each lane")
                + (time < 0 ? "; time is 60 * length / speed" : "")
                + (b < 0 ? "; B is 0.15" : "") + (power < 0 ? "; the power is 4" : "") + ".");
    }

    private Roads.Link link(String start, String end) {
        return new Roads.Link(
                start,
                end,
                table.number(capacity) * number(lanes, 1),
                freeFlowTime(),
                number(b, 0.15),
                number(power, 4),
                roads.fixedCost(
                        roads.tollWeight == 0 ? 0 : number(toll, 0),
                        roads.distanceWeight == 0 ? 0 : number(length, 0)));
    }

    private double freeFlowTime() {
        if (time >= 0 && (speed < 0 || !table.isEmpty(time))) {
            return table.number(time);
        }
        if (table.number(speed) <= 0) {
            throw table.badCell(speed, "is not above 0", "");
        }
        return MINUTES_AN_HOUR * table.number(length) / table.number(speed);
    }

    /** Returns 1 for the way that the row gives, -1 for the other and 0 for both. */
    private int direction() {
        return switch (directed < 0 ? "" : table.text(directed).toLowerCase(Locale.ROOT)) {
            case "", "1", "1.0", "true", "yes" -> 1;
            case "0", "0.0", "false", "no" -> 0;
            case "-1", "-1.0" -> -1;
            default -> throw table.badCell(directed, "is neither true nor false", "");
        };
    }

    private double number(int column, double otherwise) {
        return column < 0 || table.isEmpty(column) ? otherwise : table.number(column);
    }
}
