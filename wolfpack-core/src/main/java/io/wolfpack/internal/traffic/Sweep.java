package io.wolfpack.internal.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * One call of the oracle, kept apart by pair of zones. Paths without flow are dropped, and each pair gains its shortest
 * path, with no flow, if that is new. So the links' flows stay the same to the bit.
 */
final class Sweep {
    /** Costs that differ by a smaller share are equal but for the order of their sums. */
    static final double ROUNDING = 4e-15;

    private final Routings region;
    private final Paths[] routing;
    private final double[] cost;
    private final Shortcuts shortcuts;
    private final Result[] results;

    /** What was found for one origin. */
    private record Result(List<Choice> choices, double least) {}

    /** Takes a path or more for every pair, and replaces each origin's as it goes, so that they are never held twice. */
    Sweep(Routings region, Paths[] routing, double[] cost) {
        this.region = region;
        this.routing = routing;
        this.cost = cost;
        shortcuts = region.shortcuts(cost);
        results = new Result[region.origins.size()];
        Workers.run(region.threads, results.length, Worker::new);
    }

    /** Returns the pairs with several paths, whose flows are those of the routing. */
    Choice[] choices() {
        List<Choice> all = new ArrayList<>();
        for (Result result : results) {
            all.addAll(result.choices);
        }
        return all.toArray(new Choice[0]);
    }

    /** Returns the cost of all trips on shortest paths. */
    double least() {
        return Arrays.stream(results).mapToDouble(Result::least).sum();
    }

    private final class Worker implements IntConsumer {
        private final Tree tree = new Tree(shortcuts);
        private final Paths.Builder builder = new Paths.Builder();
        private final int[] uses = new int[cost.length];

        @Override
        public void accept(int number) {
            Origin origin = region.origins.get(number);
            Paths old = routing[number];
            tree.growFrom(origin.node(), origin.destinations().length);
            double least = 0;
            for (int d = 0; d < origin.destinations().length; d++) {
                least += origin.trips()[d] * renew(old, d, region.graph.arrival[origin.destinations()[d]]);
                builder.endDestination();
            }
            routing[number] = builder.build();
            results[number] = new Result(choices(routing[number]), least);
        }

        /** Returns the cost of the pair's shortest path. */
        private double renew(Paths old, int d, int end) {
            double shortest = tree.costTo(end);
            double enough = shortest * (1 + ROUNDING);
            boolean known = false;
            for (int path = old.firstPath()[d]; path < old.firstPath()[d + 1]; path++) {
                if (old.flow()[path] > 0) {
                    known = known || old.cost(path, cost) <= enough;
                    builder.add(old.links(), old.firstLink()[path], old.firstLink()[path + 1], old.flow()[path]);
                }
            }
            if (!known) {
                builder.add(tree.path, 0, tree.trace(end), 0);
            }
            return shortest;
        }

        private List<Choice> choices(Paths paths) {
            List<Choice> choices = new ArrayList<>();
            int[] firstPath = paths.firstPath();
            for (int d = 0; d + 1 < firstPath.length; d++) {
                if (firstPath[d + 1] - firstPath[d] > 1) {
                    choices.add(choice(paths, firstPath[d], firstPath[d + 1]));
                }
            }
            return choices;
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
                kept[length] = links[i];
                length += (uses[links[i]] - all) >>> 31;
            }
            return Arrays.copyOf(kept, length);
        }
    }
}
