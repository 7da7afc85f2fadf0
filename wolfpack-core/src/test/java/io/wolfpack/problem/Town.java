package io.wolfpack.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** A random network with every awkward kind of link, whose flows JGraphT judges. */
final class Town {
    private static final double[] POWERS = {0, 0.5, 1, 2.7, 4, 4, 4};

    final List<Roads.Link> links = new ArrayList<>();
    final Map<List<String>, Double> trips = new HashMap<>();
    private final Set<String> uncrossed = new HashSet<>();
    private final Random random;

    /** A ring joins the crossings. Half the zones are crossings, and the others are centres that no path may cross. */
    Town(long seed, int crossings, int chords, int zones) {
        random = new Random(seed);
        for (int node = 0; node < crossings; node++) {
            link("n" + node, "n" + (node + 1) % crossings);
            link("n" + (node + 1) % crossings, "n" + node);
        }
        for (int chord = 0; chord < chords; chord++) {
            link("n" + random.nextInt(crossings), "n" + random.nextInt(crossings));
        }
        List<String> names = new ArrayList<>();
        for (int zone = 0; zone < zones; zone++) {
            String name = zone % 2 == 0 ? "z" + zone : "n" + random.nextInt(crossings);
            names.add(name);
            for (int connector = 0; connector < 2 && zone % 2 == 0; connector++) {
                uncrossed.add(name);
                link(name, "n" + random.nextInt(crossings));
                link("n" + random.nextInt(crossings), name);
            }
        }
        link(names.get(0), names.get(zones / 2));
        names.forEach(origin -> names.forEach(end -> trips.put(List.of(origin, end), (double) random.nextInt(9))));
    }

    Roads roads() {
        Roads.Builder builder = Roads.builder();
        links.forEach(builder::link);
        uncrossed.forEach(builder::noThroughTraffic);
        trips.forEach((pair, count) -> builder.trips(pair.get(0), pair.get(1), count));
        return builder.build();
    }

    double[] costs(List<Double> flows, boolean marginal) {
        double[] costs = new double[links.size()];
        for (int number = 0; number < costs.length; number++) {
            Roads.Link link = links.get(number);
            double slowdown = link.b() * Math.pow(flows.get(number) / link.capacity(), link.power());
            costs[number] = link.fixedCost() + link.freeFlowTime() * (1 + slowdown * (marginal ? link.power() + 1 : 1));
        }
        return costs;
    }

    double gap(List<Double> flows, double[] costs) {
        double paid = 0;
        for (int link = 0; link < costs.length; link++) {
            paid += flows.get(link) == 0 ? 0 : flows.get(link) * costs[link];
        }
        return paid == 0 ? 0 : 1 - least(costs) / paid;
    }

    /** Returns the cost of all trips on shortest paths. */
    double least(double[] costs) {
        Map<String, SingleSourcePaths<String, Integer>> trees = new HashMap<>();
        double sum = 0;
        for (Map.Entry<List<String>, Double> pair : trips.entrySet()) {
            sum += pair.getValue()
                    * trees.computeIfAbsent(pair.getKey().get(0), origin -> tree(origin, costs))
                            .getWeight(pair.getKey().get(1));
        }
        return sum;
    }

    SingleSourcePaths<String, Integer> tree(String origin, double[] costs) {
        Graph<String, Integer> graph = new DirectedWeightedPseudograph<>(null, null);
        for (int number = 0; number < costs.length; number++) {
            Roads.Link link = links.get(number);
            graph.addVertex(link.from());
            graph.addVertex(link.to());
            if (link.from().equals(origin) || !uncrossed.contains(link.from())) {
                graph.addEdge(link.from(), link.to(), number);
                graph.setEdgeWeight(number, costs[number]);
            }
        }
        return new DijkstraShortestPath<>(graph).getPaths(origin);
    }

    /** Returns the most by which the flows at any node fail to carry the trips. */
    double imbalance(List<Double> flows) {
        Map<String, Double> excess = new HashMap<>();
        for (int link = 0; link < links.size(); link++) {
            excess.merge(links.get(link).from(), -flows.get(link), Double::sum);
            excess.merge(links.get(link).to(), flows.get(link), Double::sum);
        }
        trips.forEach((pair, count) -> {
            excess.merge(pair.get(0), count, Double::sum);
            excess.merge(pair.get(1), -count, Double::sum);
        });
        return excess.values().stream().mapToDouble(Math::abs).max().orElseThrow();
    }

    private void link(String from, String to) {
        links.add(new Roads.Link(
                from,
                to,
                5 + random.nextInt(30),
                random.nextInt(6),
                random.nextInt(5) == 0 ? 0 : 0.15 + random.nextDouble(),
                POWERS[random.nextInt(POWERS.length)],
                random.nextInt(4) == 0 ? 0.5 : 0));
    }
}
