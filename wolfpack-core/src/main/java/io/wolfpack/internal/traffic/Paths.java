package io.wolfpack.internal.traffic;

import java.util.Arrays;

/**
 * The paths from one origin, packed in a few arrays. Only the solver that has just built it changes its flows.
 *
 * @param firstPath the paths to the origin's destination {@code d} are {@code firstPath[d]} to {@code firstPath[d + 1]}
 * @param firstLink the links of path {@code p} lie in {@code links} from {@code firstLink[p]} to {@code firstLink[p + 1]}
 * @param flow each path's trips, perhaps 0
 */
public record Paths(int[] firstPath, int[] firstLink, int[] links, double[] flow) {
    static Paths none(int destinations) {
        return new Paths(new int[destinations + 1], new int[1], new int[0], new double[0]);
    }

    /** Returns a path's links, in a new array. */
    public int[] linksOf(int path) {
        return Arrays.copyOfRange(links, firstLink[path], firstLink[path + 1]);
    }

    /** Returns the first destination that has no path, or -1. */
    int firstWithout() {
        for (int d = 0; d + 1 < firstPath.length; d++) {
            if (firstPath[d] == firstPath[d + 1]) {
                return d;
            }
        }
        return -1;
    }

    double cost(int path, double[] costs) {
        double sum = 0;
        for (int i = firstLink[path], last = firstLink[path + 1]; i < last; i++) {
            sum += costs[links[i]];
        }
        return sum;
    }

    void addTo(double[] linkFlows) {
        for (int path = 0; path < flow.length; path++) {
            add(path, linkFlows);
        }
    }

    private void add(int path, double[] linkFlows) {
        double trips = flow[path];
        for (int i = firstLink[path], last = firstLink[path + 1]; i < last; i++) {
            linkFlows[links[i]] += trips;
        }
    }

    /** Collects paths destination by destination. It keeps its space from one origin to the next. */
    static final class Builder {
        private int[] firstPath = new int[16];
        private int[] firstLink = new int[16];
        private int[] links = new int[16];
        private double[] flow = new double[16];
        private int destinations;
        private int paths;

        void add(int[] source, int from, int to, double trips) {
            int start = firstLink[paths];
            if (links.length < start + to - from) {
                links = Arrays.copyOf(links, 2 * (start + to - from));
            }
            if (paths + 1 == firstLink.length) {
                firstLink = Arrays.copyOf(firstLink, 2 * firstLink.length);
                flow = Arrays.copyOf(flow, firstLink.length);
            }
            System.arraycopy(source, from, links, start, to - from);
            flow[paths++] = trips;
            firstLink[paths] = start + to - from;
        }

        /** Scales the present destination's paths, if it has any, to carry its trips. */
        void carry(double trips) {
            double carried = 0;
            for (int path = firstPath[destinations]; path < paths; path++) {
                carried += flow[path];
            }
            for (int path = firstPath[destinations]; path < paths && carried != trips; path++) {
                flow[path] = flow[path] / carried * trips;
            }
        }

        void endDestination() {
            if (++destinations == firstPath.length) {
                firstPath = Arrays.copyOf(firstPath, 2 * destinations);
            }
            firstPath[destinations] = paths;
        }

        /** Returns what was collected, and starts again. */
        Paths build() {
            Paths built = new Paths(
                    Arrays.copyOf(firstPath, destinations + 1),
                    Arrays.copyOf(firstLink, paths + 1),
                    Arrays.copyOf(links, firstLink[paths]),
                    Arrays.copyOf(flow, paths));
            destinations = 0;
            paths = 0;
            return built;
        }
    }
}
