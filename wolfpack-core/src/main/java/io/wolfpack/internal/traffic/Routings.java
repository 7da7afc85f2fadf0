package io.wolfpack.internal.traffic;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Every way to route all trips; a coordinate is a link's flow. The oracle is one shortest-path tree for each origin.
 * Longest paths are NP-hard, so a direction with a positive entry gets a good vertex and perhaps not the best. Immutable.
 */
public final class Routings implements Region {
    /** Flows are summed in this many shares of the origins, whatever the number of threads, and so to the same bits. */
    private static final int SHARES = 8;

    /** With fewer origins times links, waking a thread costs more than it saves. */
    private static final long WORTH_THREADS = 50_000;

    final Graph graph;
    final BitSet closed;
    final List<Origin> origins;
    final int threads;
    private final double[] emptyCosts;

    /** Keeps its arguments. The costs of the empty roads stand in for a direction in which every routing ties. */
    public Routings(Graph graph, BitSet closed, List<Origin> origins, double[] emptyCosts, int threads) {
        this.graph = graph;
        this.closed = closed;
        this.origins = origins;
        this.emptyCosts = emptyCosts;
        this.threads = (long) origins.size() * graph.tail.length < WORTH_THREADS ? 1 : threads;
    }

    @Override
    public int dimension() {
        return graph.tail.length;
    }

    @Override
    public Decision bestVertex(double[] direction) {
        Require.direction(direction, dimension());
        // Learners measure the region's width by asking for the worst vertex too, which must then differ from the best.
        double ceiling =
                Arrays.stream(direction).anyMatch(entry -> entry < 0) ? 0 : Vectors.largestMagnitude(direction);
        double[] cost = new double[direction.length];
        for (int link = 0; link < cost.length; link++) {
            cost[link] = Math.max(0, ceiling - direction[link]);
        }
        double largest = Vectors.largestMagnitude(cost);
        // An exact scaling, so that no path's cost overflows.
        Vectors.scale(Math.scalb(1.0, -Math.getExponent(largest)), cost);
        return Decision.of(flows(completed(Routing.none(this), () -> largest == 0 ? emptyCosts : cost)));
    }

    /** Puts the trips of each pair that has no path on its shortest, and refuses those that no path can carry. */
    Routing completed(Routing start, Supplier<double[]> cost) {
        Paths[] paths = start.paths().toArray(new Paths[0]);
        int[] lacking = IntStream.range(0, paths.length)
                .filter(origin -> paths[origin].firstWithout() >= 0)
                .toArray();
        if (lacking.length == 0) {
            return start;
        }
        Shortcuts shortcuts = shortcuts(cost.get());
        Workers.run(threads, lacking.length, () -> {
            Tree tree = new Tree(shortcuts);
            Paths.Builder builder = new Paths.Builder();
            return task ->
                    paths[lacking[task]] = completed(origins.get(lacking[task]), paths[lacking[task]], tree, builder);
        });
        for (int number : lacking) {
            int unreached = paths[number].firstWithout();
            if (unreached >= 0) {
                Origin origin = origins.get(number);
                throw new IllegalArgumentException("there are trips from '" + graph.names.get(origin.node()) + "' to '"
                        + graph.names.get(origin.destinations()[unreached]) + "', but no path leads there");
            }
        }
        return new Routing(List.of(paths));
    }

    private Paths completed(Origin origin, Paths old, Tree tree, Paths.Builder builder) {
        tree.growFrom(origin.node(), origin.destinations().length);
        for (int d = 0; d < origin.destinations().length; d++) {
            for (int path = old.firstPath()[d]; path < old.firstPath()[d + 1]; path++) {
                builder.add(old.links(), old.firstLink()[path], old.firstLink()[path + 1], old.flow()[path]);
            }
            int end = graph.arrival[origin.destinations()[d]];
            if (old.firstPath()[d] == old.firstPath()[d + 1] && tree.costTo(end) < Double.POSITIVE_INFINITY) {
                builder.add(tree.path, 0, tree.trace(end), origin.trips()[d]);
            }
            builder.endDestination();
        }
        return builder.build();
    }

    /** Returns, for any node, its least cost to each of the targets: infinite without a path, and 0 to itself. */
    public IntFunction<double[]> leastCosts(double[] cost, int[] targets) {
        Shortcuts shortcuts = shortcuts(cost);
        return source -> {
            Tree tree = new Tree(shortcuts);
            tree.growFrom(source, targets.length);
            return Arrays.stream(targets)
                    .mapToDouble(target -> target == source ? 0 : tree.costTo(graph.arrival[target]))
                    .toArray();
        };
    }

    Shortcuts shortcuts(double[] cost) {
        return new Shortcuts(graph.hierarchy(), cost, closed);
    }

    /** Sums the paths' flows on each link. */
    public double[] flows(Routing routing) {
        List<Paths> paths = routing.paths();
        double[][] sums = new double[SHARES][dimension()];
        Workers.run(threads, SHARES, () -> share -> {
            for (int origin = share; origin < paths.size(); origin += SHARES) {
                paths.get(origin).addTo(sums[share]);
            }
        });
        for (int share = 1; share < SHARES; share++) {
            Vectors.addTo(1, sums[share], sums[0]);
        }
        return sums[0];
    }
}
