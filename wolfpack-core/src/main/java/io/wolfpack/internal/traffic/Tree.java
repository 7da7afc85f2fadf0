package io.wolfpack.internal.traffic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;

/**
 * The shortest paths from one origin at a time. It climbs the hierarchy once, and descends only toward the vertices that
 * are asked for. Not safe to share between threads.
 */
final class Tree {
    /** If one vertex in so many is asked for, a plain pass over all beats finding out which are needed. */
    private static final int WORTH_WHOLE = 12;

    private static final int UNKNOWN = -1;

    /** The links that {@link #trace} found last. */
    final int[] path;

    private final Shortcuts shortcuts;
    private final Hierarchy hierarchy;
    private final double[] cost;
    private final int[] via;
    private final boolean[] settled;
    private final int[] stack;

    /** By vertex, the paths traced so far as a tree: the last link, and how many there are. */
    private final int[] last;

    private final int[] depth;

    private final BitSet above = new BitSet();
    private boolean whole;

    private record Label(double cost, int rank) implements Comparable<Label> {
        @Override
        public int compareTo(Label other) {
            return Double.compare(cost, other.cost);
        }
    }

    Tree(Shortcuts shortcuts) {
        this.shortcuts = shortcuts;
        hierarchy = shortcuts.hierarchy;
        int size = hierarchy.rank.length;
        path = new int[size];
        cost = new double[size];
        via = new int[size];
        settled = new boolean[size];
        stack = new int[2 * size];
        last = new int[size];
        depth = new int[size];
    }

    /** Takes how many vertices will be asked for. */
    void growFrom(int vertex, int wanted) {
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
        Arrays.fill(settled, false);
        int start = hierarchy.rank[vertex];
        cost[start] = 0;
        above.clear();
        markAbove(start);
        if (start < hierarchy.ends) {
            for (int edge = hierarchy.first[start]; edge < hierarchy.first[start + 1]; edge++) {
                markAbove(hierarchy.upper[edge]);
            }
        }
        for (int r = above.nextSetBit(0); r >= 0; r = above.nextSetBit(r + 1)) {
            climb(r);
        }
        if (hierarchy.core < cost.length) {
            searchCore();
        }
        whole = (long) wanted * WORTH_WHOLE > cost.length;
        if (whole) {
            descendAll();
        }
        Arrays.fill(depth, UNKNOWN);
        depth[vertex] = 0;
    }

    /** Returns the least cost to a vertex, which is infinite if no path leads there. */
    double costTo(int vertex) {
        int r = hierarchy.rank[vertex];
        if (whole) {
            return cost[r];
        }
        if (r >= hierarchy.ends) {
            settle(r);
            return cost[r];
        }
        for (int edge = hierarchy.first[r]; edge < hierarchy.first[r + 1]; edge++) {
            settle(hierarchy.upper[edge]);
        }
        descend(r);
        return cost[r];
    }

    /** Writes into {@link #path} the way to a vertex whose {@link #costTo} was finite, and returns its length. */
    int trace(int vertex) {
        int[] tail = hierarchy.graph.tail;
        int height = 0;
        for (int r = hierarchy.rank[vertex]; depth[hierarchy.vertex[r]] == UNKNOWN; r = hierarchy.tail(via[r])) {
            stack[height++] = via[r];
        }
        unpack(height);
        int length = depth[vertex];
        for (int place = length - 1, at = vertex; place >= 0; place--) {
            path[place] = last[at];
            at = tail[last[at]];
        }
        return length;
    }

    /** A vertex keeps the first way to it. That also cuts out any loop of no cost by which shortcuts tie. */
    private void unpack(int arcs) {
        int[] parts = shortcuts.parts;
        Graph graph = hierarchy.graph;
        int height = arcs;
        while (height > 0) {
            int arc = stack[--height];
            while (parts[2 * arc] >= 0) {
                stack[height++] = parts[2 * arc + 1];
                arc = parts[2 * arc];
            }
            int link = ~parts[2 * arc];
            if (depth[graph.head[link]] == UNKNOWN) {
                depth[graph.head[link]] = depth[graph.tail[link]] + 1;
                last[graph.head[link]] = link;
            }
        }
    }

    /** The neighbours above a vertex were all joined, so they lie on the chain of each one's lowest neighbour above. */
    private void markAbove(int rank) {
        int[] first = hierarchy.first;
        for (int r = rank;
                r < hierarchy.core && !above.get(r) && first[r] < first[r + 1];
                r = hierarchy.upper[first[r]]) {
            above.set(r);
        }
    }

    private void climb(int r) {
        double here = cost[r];
        for (int edge = hierarchy.first[r]; edge < hierarchy.first[r + 1]; edge++) {
            int upper = hierarchy.upper[edge];
            double there = here + shortcuts.up[edge];
            if (there < cost[upper]) {
                cost[upper] = there;
                via[upper] = 2 * edge;
            }
        }
    }

    /** Dijkstra's algorithm, from wherever the climb entered. */
    private void searchCore() {
        PriorityQueue<Label> queue = new PriorityQueue<>();
        for (int r = hierarchy.core; r < cost.length; r++) {
            if (cost[r] < Double.POSITIVE_INFINITY) {
                queue.add(new Label(cost[r], r));
            }
        }
        for (Label next = queue.poll(); next != null; next = queue.poll()) {
            if (next.cost > cost[next.rank]) {
                continue;
            }
            for (int arc : hierarchy.coreArcs[next.rank - hierarchy.core]) {
                int head = hierarchy.tail(arc ^ 1);
                double there = next.cost + shortcuts.cost(arc);
                if (there < cost[head]) {
                    cost[head] = there;
                    via[head] = arc;
                    queue.add(new Label(there, head));
                }
            }
        }
    }

    /** Descends the chain above a vertex, as far as that has not been done. */
    private void settle(int rank) {
        int[] first = hierarchy.first;
        int height = 0;
        int r = rank;
        while (r < hierarchy.core && !settled[r] && first[r] < first[r + 1]) {
            settled[r] = true;
            stack[height++] = r;
            r = hierarchy.upper[first[r]];
        }
        while (height > 0) {
            descend(stack[--height]);
        }
    }

    private void descendAll() {
        for (int r = hierarchy.core - 1; r >= 0; r--) {
            descend(r);
        }
    }

    private void descend(int r) {
        int[] upper = hierarchy.upper;
        double[] down = shortcuts.down;
        double least = cost[r];
        int arc = via[r];
        for (int edge = hierarchy.first[r], end = hierarchy.first[r + 1]; edge < end; edge++) {
            double here = cost[upper[edge]] + down[edge];
            if (here < least) {
                least = here;
                arc = 2 * edge + 1;
            }
        }
        cost[r] = least;
        via[r] = arc;
    }
}
