package io.wolfpack.internal.traffic;

import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A point of {@link Routings} as the paths in use, origin by origin. A start may leave some pairs without a path. */
public record Routing(List<Paths> paths) {
    public static Routing none(Routings region) {
        List<Paths> paths = new ArrayList<>();
        for (Origin origin : region.origins) {
            paths.add(Paths.none(origin.destinations().length));
        }
        return new Routing(paths);
    }

    /**
     * Returns a start for changed roads or trips. Each pair keeps those of its paths that can still be driven, in their
     * old proportions.
     *
     * @param newLink the number in {@code to} of each link of {@code from}, or -1
     */
    public Routing moved(Routings from, Routings to, int[] newLink) {
        int[] oldNode = new int[to.graph.names.size()];
        for (int node = 0; node < oldNode.length; node++) {
            oldNode[node] = from.graph.names.find(to.graph.names.get(node), -1);
        }
        int[] oldOrigin = new int[from.graph.names.size()];
        Arrays.fill(oldOrigin, -1);
        for (int origin = 0; origin < paths.size(); origin++) {
            oldOrigin[from.origins.get(origin).node()] = origin;
        }
        Paths[] moved = none(to).paths.toArray(new Paths[0]);
        Workers.run(to.threads, moved.length, () -> {
            Paths.Builder builder = new Paths.Builder();
            return number -> {
                Origin origin = to.origins.get(number);
                int old = oldNode[origin.node()] < 0 ? -1 : oldOrigin[oldNode[origin.node()]];
                if (from.graph == to.graph
                        && old >= 0
                        && isUntouched(paths.get(old), from.origins.get(old), origin, to)) {
                    moved[number] = paths.get(old);
                } else if (old >= 0) {
                    Paths renumbered = renumbered(paths.get(old), newLink);
                    for (int d = 0; d < origin.destinations().length; d++) {
                        int end = origin.destinations()[d];
                        int pair = Arrays.binarySearch(from.origins.get(old).destinations(), oldNode[end]);
                        if (pair >= 0) {
                            keepDrivable(to, renumbered, pair, origin.node(), end, builder);
                        }
                        builder.carry(origin.trips()[d]);
                        builder.endDestination();
                    }
                    moved[number] = builder.build();
                }
            };
        });
        return new Routing(List.of(moved));
    }

    /** Saves this routing and returns it, or returns the stored one, which must carry the region's trips. */
    public Routing sync(Archive archive, Routings region) {
        List<Paths> synced = archive.sync(
                paths,
                Paths.none(0),
                each -> new Paths(
                        archive.sync(each.firstPath()),
                        archive.sync(each.firstLink()),
                        archive.sync(each.links()),
                        archive.sync(each.flow())));
        archive.require(synced.size() == region.origins.size(), "its paths do not fit its trips");
        for (int origin = 0; archive.isLoading() && origin < synced.size(); origin++) {
            archive.require(
                    carries(region, synced.get(origin), region.origins.get(origin)), "its paths do not fit its trips");
        }
        return new Routing(synced);
    }

    private static boolean isUntouched(Paths paths, Origin before, Origin now, Routings region) {
        return before.equals(now)
                && (region.closed.isEmpty() || Arrays.stream(paths.links()).noneMatch(region.closed::get));
    }

    private static Paths renumbered(Paths old, int[] newLink) {
        int[] links = old.links().clone();
        for (int i = 0; i < links.length; i++) {
            links[i] = newLink[links[i]];
        }
        return new Paths(old.firstPath(), old.firstLink(), links, old.flow());
    }

    private static void keepDrivable(Routings region, Paths old, int pair, int start, int end, Paths.Builder into) {
        for (int path = old.firstPath()[pair]; path < old.firstPath()[pair + 1]; path++) {
            if (old.flow()[path] > 0 && isDrivable(region, old, path, start, end)) {
                into.add(old.links(), old.firstLink()[path], old.firstLink()[path + 1], old.flow()[path]);
            }
        }
    }

    private static boolean carries(Routings region, Paths paths, Origin origin) {
        for (int d = 0; d < origin.destinations().length; d++) {
            double carried = 0;
            for (int path = paths.firstPath()[d]; path < paths.firstPath()[d + 1]; path++) {
                if (paths.flow()[path] < 0
                        || !isDrivable(region, paths, path, origin.node(), origin.destinations()[d])) {
                    return false;
                }
                carried += paths.flow()[path];
            }
            if (!(Math.abs(carried - origin.trips()[d]) <= 1e-9 * carried)) {
                return false;
            }
        }
        return paths.firstPath()[0] == 0 && paths.firstPath()[origin.destinations().length] == paths.flow().length;
    }

    private static boolean isDrivable(Routings region, Paths paths, int path, int start, int end) {
        Graph graph = region.graph;
        int[] links = paths.links();
        int vertex = start;
        for (int i = paths.firstLink()[path], last = paths.firstLink()[path + 1]; i < last; i++) {
            int link = links[i];
            if (link < 0 || graph.tail[link] != vertex || region.closed.get(link)) {
                return false;
            }
            vertex = graph.head[link];
        }
        return vertex == graph.arrival[end];
    }
}
