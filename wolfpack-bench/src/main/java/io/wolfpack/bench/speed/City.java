package io.wolfpack.bench.speed;

import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.RoadFiles;
import io.wolfpack.problem.Assignment;
import io.wolfpack.problem.Roads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A published road network, and a referee for flows on it that uses Dijkstra's algorithm with a binary heap. */
final class City {
    final String name;
    final Roads.Builder builder;
    final Roads roads;
    final int firstThroughNode;

    /** By origin and destination. */
    final Map<Integer, Map<Integer, Double>> trips = new TreeMap<>();

    /** What the command needs to read it. */
    final List<String> arguments;

    private final int[] head;
    private final int[][] leaving;

    private record Label(double cost, int node) implements Comparable<Label> {
        @Override
        public int compareTo(Label other) {
            return Double.compare(cost, other.cost);
        }
    }

    City(String name, Path stem, double toll, double distance) throws IOException {
        this.name = name;
        String network = stem + "_net.tntp";
        String demand = stem + "_trips.tntp";
        arguments = List.of(network, demand, "--toll-weight=" + toll, "--distance-weight=" + distance);
        builder = new RoadFiles(ReadOptions.DEFAULTS, toll, distance, note -> {})
                .read(Input.of(Path.of(network)), Input.of(Path.of(demand)), Map.of());
        roads = builder.build();
        Matcher first = Pattern.compile("<FIRST THRU NODE>\\s*(\\d+)").matcher(Files.readString(Path.of(network)));
        firstThroughNode = first.find() ? Integer.parseInt(first.group(1)) : 1;
        Assignment.equilibrium()
                .withIterationLimit(0)
                .solve(roads)
                .routes()
                .forEach(route -> trips.computeIfAbsent(Integer.valueOf(route.origin()), absent -> new TreeMap<>())
                        .put(Integer.valueOf(route.destination()), route.trips()));
        head = roads.links().stream()
                .mapToInt(link -> Integer.parseInt(link.to()))
                .toArray();
        List<List<Integer>> lists = new ArrayList<>();
        for (int link = 0; link < head.length; link++) {
            int tail = Integer.parseInt(roads.links().get(link).from());
            while (lists.size() <= Math.max(tail, head[link])) {
                lists.add(new ArrayList<>());
            }
            lists.get(tail).add(link);
        }
        leaving = lists.stream()
                .map(links -> links.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    static City chicago(Path data) throws IOException {
        return new City("Chicago Sketch", data.resolve("tntp/ChicagoSketch"), 0.02, 0.04);
    }

    static City berlin(Path data) throws IOException {
        return new City("Berlin Center", data.resolve("tntp/berlin-center"), 0, 0);
    }

    /** Returns the relative gap of some flows. */
    double gap(List<Double> flows) {
        double[] cost =
                roads.costs(flows).stream().mapToDouble(Double::doubleValue).toArray();
        double paid = 0;
        for (int link = 0; link < cost.length; link++) {
            paid += cost[link] * flows.get(link);
        }
        return 1 - least(cost) / paid;
    }

    /** Returns the cost of all trips on shortest paths. */
    double least(double[] cost) {
        double sum = 0;
        for (Map.Entry<Integer, Map<Integer, Double>> origin : trips.entrySet()) {
            double[] reached = tree(origin.getKey(), cost);
            for (Map.Entry<Integer, Double> pair : origin.getValue().entrySet()) {
                sum += pair.getValue() * reached[pair.getKey()];
            }
        }
        return sum;
    }

    private double[] tree(int origin, double[] cost) {
        double[] reached = new double[leaving.length];
        Arrays.fill(reached, Double.POSITIVE_INFINITY);
        reached[origin] = 0;
        PriorityQueue<Label> queue = new PriorityQueue<>(List.of(new Label(0, origin)));
        for (Label next = queue.poll(); next != null; next = queue.poll()) {
            if (next.cost > reached[next.node]) {
                continue;
            }
            for (int link : leaving[next.node]) {
                double there = next.cost + cost[link];
                if (there < reached[head[link]]) {
                    reached[head[link]] = there;
                    if (head[link] >= firstThroughNode) {
                        queue.add(new Label(there, head[link]));
                    }
                }
            }
        }
        return reached;
    }
}
