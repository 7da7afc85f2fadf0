package io.wolfpack.internal.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * One call of the oracle, kept apart by pair of zones. Paths without flow are dropped, and each pair gains its shortest
 * path if that is new: with no flow, or with all its trips if it had no path.
 */
final class Sweep {
    /** Costs that differ by a smaller share are equal but for the order of their sums. */
    static final double ROUNDING = 4e-15;

    private final Routings region;
    private final Routing before;
    private final double[] cost;
    private final Shortcuts shortcuts;
    private final Result[] results;

    /** What was found for one origin. */
    private static final class Result {
        final List<Choice> choices = new ArrayList<>();
        Paths paths = Paths.none(0);
        double least;
        boolean placedTrips;
        int unreached = -1;
    }

    /** Refuses trips that no path can carry. */
    Sweep(Routings region, Routing before, double[] cost) {
        this.region = region;
        this.before = before;
        this.cost = cost;
        shortcuts = region.shortcuts(cost);
        results = new Result[region.origins.size()];
        Workers.run(region.threads, results.length, Worker::new);
        for (int number = 0; number < results.length; number++) {
            if (results[number].unreached >= 0) {
                Graph graph = region.graph;
                throw new IllegalArgumentException("there are trips from '"
                        + graph.names.get(region.origins.get(number).node()) + "' to '"
                        + graph.names.get(results[number].unreached) + "', but no path leads there");
            }
        }
    }

    Routing routing() {
        List<Paths> paths = new ArrayList<>();
        for (Result result : results) {
            paths.add(result.paths);
        }
        return new Routing(paths);
    }

    /** Returns the pairs with several paths, whose flows are those of {@link #routing}. */
    Choice[] choices() {
        List<Choice> all = new ArrayList<>();
        for (Result result : results) {
            all.addAll(result.choices);
        }
        return all.toArray(new Choice[0]);
    }

    /** Returns the cost of all trips on shortest paths. */
    double least() {
        double sum = 0;
        for (Result result : results) {
            sum += result.least;
        }
        return sum;
    }

    /** Returns whether some pair had no path, so that the flows have changed. */
    boolean placedTrips() {
        for (Result result : results) {
            if (result.placedTrips) {
                return true;
            }
        }
        return false;
    }

    private final class Worker implements IntConsumer {
        private final Tree tree = new Tree(shortcuts);
        private final Paths.Builder builder = new Paths.Builder();
        private final int[] uses = new int[cost.length];

        @Override
        public void accept(int number) {
            Origin origin = region.origins.get(number);
            Result result = new Result();
            tree.growFrom(origin.node());
            for (int d = 0; d < origin.destinations().length; d++) {
                renew(origin, d, before.paths().get(number), result);
            }
            Paths paths = builder.build();
            for (int d = 0; d < origin.destinations().length; d++) {
                if (paths.firstPath()[d + 1] - paths.firstPath()[d] > 1) {
                    result.choices.add(choice(paths, paths.firstPath()[d], paths.firstPath()[d + 1]));
                }
            }
            result.paths = paths;
            results[number] = result;
        }

        private void renew(Origin origin, int d, Paths old, Result result) {
            int end = region.graph.arrival[origin.destinations()[d]];
            double trips = origin.trips()[d];
            double shortest = tree.costTo(end);
            double known = Double.POSITIVE_INFINITY;
            for (int path = old.firstPath()[d]; path < old.firstPath()[d + 1]; path++) {
                if (old.flow()[path] > 0) {
                    known = Math.min(known, old.cost(path, cost));
                    builder.add(old.links(), old.firstLink()[path], old.firstLink()[path + 1], old.flow()[path]);
                }
            }
            if (shortest == Double.POSITIVE_INFINITY) {
                result.unreached = origin.destinations()[d];
            } else if (known > shortest * (1 + ROUNDING)) {
                boolean first = known == Double.POSITIVE_INFINITY;
                builder.add(tree.path, 0, tree.trace(end), first ? trips : 0);
                result.placedTrips |= first;
            }
            builder.endDestination(trips);
            result.least += trips * shortest;
        }

        private Choice choice(Paths paths, int first, int last) {
            int[][] own = new int[last - first][];
            count(paths, first, last, 1);
            for (int path = first; path < last; path++) {
                own[path - first] = unshared(paths, path, own.length);
            }
            count(paths, first, last, -1);
            return new Choice(own, paths.flow(), first);
        }

        private void count(Paths paths, int first, int last, int change) {
            int[] links = paths.links();
            for (int i = paths.firstLink()[first], end = paths.firstLink()[last]; i < end; i++) {
                uses[links[i]] += change;
            }
        }

        private int[] unshared(Paths paths, int path, int all) {
            int[] links = paths.links();
            int[] kept = tree.path;
            int length = 0;
            for (int i = paths.firstLink()[path], end = paths.firstLink()[path + 1]; i < end; i++) {
                if (uses[links[i]] < all) {
                    kept[length++] = links[i];
                }
            }
            return Arrays.copyOf(kept, length);
        }
    }
}
