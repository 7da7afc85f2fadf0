package io.wolfpack.app.cli;

import io.wolfpack.input.read.CsvWriter;
import io.wolfpack.problem.Assignment;
import io.wolfpack.problem.Roads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The tables that planners take away, at full precision. A cost is empty where there is no way. */
final class TrafficTables {
    private TrafficTables() {}

    static void flows(Roads roads, List<Double> flows, Path file) throws IOException {
        try (CsvWriter out = new CsvWriter(OutputFile.open(file))) {
            out.row("from", "to", "flow", "cost");
            List<Double> costs = roads.costs(flows);
            for (int number = 0; number < flows.size(); number++) {
                Roads.Link link = roads.links().get(number);
                out.row(link.from(), link.to(), flows.get(number), finite(costs.get(number)));
            }
        }
    }

    static void times(Assignment found, Path file) throws IOException {
        try (CsvWriter out = new CsvWriter(OutputFile.open(file))) {
            out.row("origin", "destination", "cost");
            List<String> zones = found.roads().zones();
            Iterator<List<Double>> rows = found.costsBetweenZones().iterator();
            for (String origin : zones) {
                List<Double> costs = rows.next();
                for (int zone = 0; zone < costs.size(); zone++) {
                    out.row(origin, zones.get(zone), finite(costs.get(zone)));
                }
            }
        }
    }

    /** Links count from 1, as the rows of {@link #flows} do, since nodes alone cannot tell parallel ones apart. */
    static void paths(Assignment found, Path file) throws IOException {
        try (CsvWriter out = new CsvWriter(OutputFile.open(file))) {
            out.row("origin", "destination", "trips", "cost", "nodes", "links");
            List<Double> costs = found.costs();
            for (Iterator<Assignment.Route> routes = found.routes().iterator(); routes.hasNext(); ) {
                Assignment.Route route = routes.next();
                StringJoiner nodes = new StringJoiner(" > ").add(route.origin());
                StringJoiner links = new StringJoiner(" ");
                double cost = 0;
                for (int link : route.links()) {
                    nodes.add(found.roads().links().get(link).to());
                    links.add(Integer.toString(link + 1));
                    cost += costs.get(link);
                }
                out.row(route.origin(), route.destination(), route.trips(), cost, nodes, links);
            }
        }
    }

    /** Each of the chosen is one link, or several that are parallel. */
    static void crossing(Assignment found, List<int[]> chosen, Path file) throws IOException {
        try (CsvWriter out = new CsvWriter(OutputFile.open(file))) {
            out.row("from", "to", "origin", "destination", "trips");
            for (int[] parallel : chosen) {
                Map<List<String>, Double> trips = new LinkedHashMap<>();
                found.routes()
                        .filter(route -> Arrays.stream(parallel).anyMatch(route.links()::contains))
                        .forEach(route ->
                                trips.merge(List.of(route.origin(), route.destination()), route.trips(), Double::sum));
                Roads.Link link = found.roads().links().get(parallel[0]);
                for (Map.Entry<List<String>, Double> pair : trips.entrySet()) {
                    out.row(
                            link.from(),
                            link.to(),
                            pair.getKey().get(0),
                            pair.getKey().get(1),
                            pair.getValue());
                }
            }
        }
    }

    private static Object finite(double cost) {
        return Double.isFinite(cost) ? Double.valueOf(cost) : "";
    }
}
