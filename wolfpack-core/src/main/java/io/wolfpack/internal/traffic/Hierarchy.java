package io.wolfpack.internal.traffic;

import java.util.Arrays;

/**
 * The part of a customizable contraction hierarchy that does not depend on costs: the graph and its shortcuts, with
 * vertices numbered by rank. Every shortest path has a twin here that climbs, perhaps crosses the core, and descends.
 * Edge {@code e} holds the upward arc {@code 2e} and the downward arc {@code 2e + 1}. Immutable.
 */
final class Hierarchy {
    final Graph graph;
    final int[] rank;

    /** By rank. */
    final int[] vertex;

    final int ends;
    final int core;

    /** The edges from rank {@code r} upward are {@code first[r]} to {@code first[r + 1]}, by rising upper end. */
    final int[] first;

    final int[] upper;
    final int[] lower;

    /** Each link's arc, or -1 for a loop. */
    final int[] arcOfLink;

    /** The arcs that leave each vertex of the core for another. */
    final int[][] coreArcs;

    Hierarchy(Graph graph, int widest) {
        MinimumDegree order = new MinimumDegree(graph, widest);
        this.graph = graph;
        rank = order.rank;
        ends = order.ends;
        core = order.core;
        int[][] above = new int[rank.length][];
        coreArcs = new int[rank.length - core][];
        vertex = new int[rank.length];
        for (int v = 0; v < rank.length; v++) {
            vertex[rank[v]] = v;
            above[rank[v]] = ranksAbove(order, v);
            if (rank[v] >= core) {
                coreArcs[rank[v] - core] = new int[order.degree[v]];
            }
        }
        first = new int[rank.length + 1];
        for (int r = 0; r < rank.length; r++) {
            first[r + 1] = first[r] + above[r].length;
        }
        upper = new int[first[rank.length]];
        lower = new int[upper.length];
        for (int r = 0; r < rank.length; r++) {
            System.arraycopy(above[r], 0, upper, first[r], above[r].length);
            Arrays.fill(lower, first[r], first[r + 1], r);
        }
        arcOfLink = new int[graph.tail.length];
        for (int link = 0; link < arcOfLink.length; link++) {
            arcOfLink[link] = arc(rank[graph.tail[link]], rank[graph.head[link]]);
        }
        int[] filled = new int[coreArcs.length];
        for (int arc = 2 * first[core]; arc < 2 * upper.length; arc++) {
            coreArcs[tail(arc) - core][filled[tail(arc) - core]++] = arc;
        }
    }

    int tail(int arc) {
        return (arc & 1) == 0 ? lower[arc >> 1] : upper[arc >> 1];
    }

    private int[] ranksAbove(MinimumDegree order, int vertex) {
        int[] ranks = new int[order.degree[vertex]];
        int count = 0;
        for (int i = 0; i < ranks.length; i++) {
            int other = rank[order.neighbours[vertex][i]];
            if (other > rank[vertex]) {
                ranks[count++] = other;
            }
        }
        Arrays.sort(ranks, 0, count);
        return Arrays.copyOf(ranks, count);
    }

    private int arc(int from, int to) {
        int low = Math.min(from, to);
        int edge = Arrays.binarySearch(upper, first[low], first[low + 1], Math.max(from, to));
        return from == to ? -1 : 2 * edge + (from == low ? 0 : 1);
    }
}
