package io.wolfpack.app.report;

import io.wolfpack.problem.Assignment;
import io.wolfpack.problem.Roads;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The page of one traffic assignment.
 *
 * @param wanted the gap that was asked for
 * @param places the x and y of each node that has them
 * @param start the solution that this one began from
 */
public record TrafficReport(
        Assignment found,
        double wanted,
        List<Step> steps,
        Map<String, double[]> places,
        @Nullable Assignment start) {
    private static final int LISTED = 15;

    /** Rounding hides any smaller gap, and a logarithm cannot show 0. */
    private static final double LEAST_GAP = 1e-16;

    /** A gap, and when it was measured. */
    public record Step(double seconds, double gap) {}

    /** Says in a line what was solved. */
    public static String subject(Assignment found) {
        Roads roads = found.roads();
        return (found.isEquilibrium() ? "the drivers' equilibrium" : "the system optimum") + " of "
                + Text.precise(roads.trips()) + " trips between "
                + Text.count(roads.zones().size(), "zone") + ", on "
                + Text.count(roads.links().size(), "link");
    }

    /** Returns the main figures by name, for the page and the terminal. */
    public static Map<String, String> figures(Assignment found, double seconds, @Nullable Assignment start) {
        Map<String, String> figures = figures(found, start);
        figures.put("Seconds", Text.number(Math.rint(seconds * 1e3) / 1e3));
        return figures;
    }

    /** Returns the figures that a saved solution has too. */
    public static Map<String, String> figures(Assignment found, @Nullable Assignment start) {
        Map<String, String> figures = new LinkedHashMap<>();
        double total = found.totalTravelTime();
        figures.put("Total travel time", Text.precise(total));
        if (start != null && start.totalTravelTime() > 0) {
            double change = Math.rint(1e5 * (total / start.totalTravelTime() - 1)) / 1e3;
            figures.put("Change from the start", (change > 0 ? "+" : "") + Text.number(change) + "%");
        }
        figures.put(
                "Mean for a trip",
                Text.number(total == 0 ? 0 : total / found.roads().trips()));
        if (found.isEquilibrium()) {
            figures.put("Beckmann's objective", Text.precise(found.objective()));
        }
        figures.put("Relative gap", Text.number(found.gap()));
        figures.put("Iterations", Text.number(found.iterations()));
        return figures;
    }

    public String html() {
        Page page = new Page("Wolfpack: traffic");
        page.paragraph("This is " + subject(found) + ". Times are in the network's own unit, and include any"
                + " weighted tolls and distances.");
        if (found.gap() > wanted) {
            page.point("Stopped short.", "The gap is above the " + Text.number(wanted) + " that was asked for.");
        }
        Map<String, String> figures = figures(found, steps.get(steps.size() - 1).seconds, start);
        page.table(List.copyOf(figures.keySet()), List.of(List.copyOf(figures.values())));
        List<Roads.Link> links = found.roads().links();
        List<Double> flows = found.flows();
        addMap(page, new RoadMap(links, flows, places));
        page.heading("The most congested links");
        addCongested(page, links, flows);
        page.heading("The gap against time");
        page.paragraph("The gap is the share of all cost that trips would save if each had its cheapest path at the"
                + (found.isEquilibrium() ? " present costs." : " present marginal costs."));
        LineChart chart = new LineChart("Relative gap", "milliseconds", Scale.LINEAR, "gap", Scale.LOG);
        chart.add(
                "gap after each iteration",
                steps.stream().mapToDouble(step -> 1e3 * step.seconds).toArray(),
                steps.stream()
                        .mapToDouble(step -> Math.max(step.gap, LEAST_GAP))
                        .toArray());
        page.charts(List.of(chart));
        return page.html();
    }

    private void addMap(Page page, RoadMap map) {
        page.heading("Map");
        if (map.drawn() == 0) {
            page.paragraph(
                    places.isEmpty()
                            ? "Give --nodes, a file of coordinates, to see the loads on a map."
                            : "No link has both its nodes in the file of coordinates.");
            return;
        }
        int missing = map.links().size() - map.drawn();
        page.paragraph("Wider is more flow. Each direction is drawn on its right-hand side."
                + (missing == 0 ? "" : " Left out, for want of coordinates: " + Text.count(missing, "link") + "."));
        page.figure(map);
    }

    /** Ranks by slowdown, since some networks give every link a capacity of 1 and put the rest into B. */
    private void addCongested(Page page, List<Roads.Link> links, List<Double> flows) {
        List<Double> costs = found.costs();
        List<List<String>> rows = IntStream.range(0, links.size())
                .filter(link -> RoadMap.slowdown(links.get(link), flows.get(link)) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(link -> -RoadMap.slowdown(links.get(link), flows.get(link))))
                .limit(LISTED)
                .map(link -> row(links.get(link), flows.get(link), costs.get(link)))
                .toList();
        if (rows.isEmpty()) {
            page.paragraph("No link is slowed by its flow.");
        } else {
            page.table(
                    List.of("Link", "Slowed by", "Flow", "Capacity", "Flow / capacity", "Free-flow time", "Time"),
                    rows);
        }
    }

    private static List<String> row(Roads.Link link, double flow, double cost) {
        return List.of(
                Text.shortened(link.from(), 40) + " → " + Text.shortened(link.to(), 40),
                Text.number(100 * RoadMap.slowdown(link, flow)) + "%",
                Text.number(flow),
                Text.number(link.capacity()),
                Text.number(flow / link.capacity()),
                Text.number(link.freeFlowTime()),
                Text.number(cost - link.fixedCost()));
    }
}
