package io.wolfpack.internal.traffic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Orders a graph's vertices as a sparse factorization does: the one with the fewest neighbours leaves, and those are
 * joined to each other. Directions are ignored.
 */
final class MinimumDegree {
    /** A vertex with more neighbours stays, which bounds the shortcuts on a graph that is unlike a road map. */
    static final int WIDEST = 128;

    /** Each vertex's place in the order. */
    final int[] rank;

    /** The first {@code degree[v]} are the neighbours that a vertex had when it left, or has in the core. */
    final int[][] neighbours;

    final int[] degree;

    /** The ranks below this have no way in or no way out, so no path crosses them and they join nothing. */
    final int ends;

    /** The ranks from this on never left. */
    final int core;

    private final int[] mark;
    private int ranked;

    MinimumDegree(Graph graph, int widest) {
        int size = graph.vertices;
        rank = new int[size];
        degree = new int[size];
        mark = new int[size];
        neighbours = new int[size][4];
        Arrays.fill(rank, -1);
        boolean[] left = new boolean[size];
        boolean[] entered = new boolean[size];
        for (int link = 0; link < graph.tail.length; link++) {
            left[graph.tail[link]] = true;
            entered[graph.head[link]] = true;
            add(graph.tail[link], graph.head[link]);
            add(graph.head[link], graph.tail[link]);
        }
        for (int vertex = 0; vertex < size; vertex++) {
            dropRepeats(vertex);
        }
        removeAllBut(left);
        removeAllBut(entered);
        ends = ranked;
        eliminate(widest);
        core = ranked;
        for (int vertex = 0; vertex < size; vertex++) {
            if (rank[vertex] < 0) {
                rank[vertex] = ranked++;
            }
        }
    }

    private void add(int vertex, int neighbour) {
        reserve(vertex, degree[vertex] + 1)[degree[vertex]++] = neighbour;
    }

    private int[] reserve(int vertex, int length) {
        if (neighbours[vertex].length < length) {
            neighbours[vertex] = Arrays.copyOf(neighbours[vertex], 2 * length);
        }
        return neighbours[vertex];
    }

    private void dropRepeats(int vertex) {
        int[] list = neighbours[vertex];
        int kept = 0;
        mark[vertex] = ~vertex;
        for (int i = 0; i < degree[vertex]; i++) {
            if (mark[list[i]] != ~vertex) {
                mark[list[i]] = ~vertex;
                list[kept++] = list[i];
            }
        }
        degree[vertex] = kept;
    }

    private void removeAllBut(boolean[] staying) {
        for (int vertex = 0; vertex < rank.length; vertex++) {
            if (!staying[vertex] && rank[vertex] < 0) {
                remove(vertex, 0);
            }
        }
    }

    /** A vertex queues again whenever its degree may have changed, and its stale places are passed over. */
    private void eliminate(int widest) {
        List<ArrayDeque<Integer>> queues = new ArrayList<>();
        for (int width = 0; width <= widest; width++) {
            queues.add(new ArrayDeque<>());
        }
        for (int vertex = 0; vertex < rank.length; vertex++) {
            enqueue(queues, vertex);
        }
        int least = 0;
        while (least <= widest) {
            Integer vertex = queues.get(least).poll();
            if (vertex == null) {
                least++;
            } else if (rank[vertex] < 0 && degree[vertex] == least) {
                remove(vertex, least);
                for (int i = 0; i < least; i++) {
                    enqueue(queues, neighbours[vertex][i]);
                }
                least = Math.max(0, least - 1);
            }
        }
    }

    private void enqueue(List<ArrayDeque<Integer>> queues, int vertex) {
        if (degree[vertex] < queues.size()) {
            queues.get(degree[vertex]).add(vertex);
        }
    }

    /** Takes a vertex out of its neighbours' lists, and puts into each the first {@code joined} of them. */
    private void remove(int vertex, int joined) {
        rank[vertex] = ranked++;
        int[] around = neighbours[vertex];
        mark[vertex] = ranked;
        for (int i = 0; i < joined; i++) {
            mark[around[i]] = ranked;
        }
        for (int i = 0; i < degree[vertex]; i++) {
            rejoin(around[i], around, joined);
        }
    }

    private void rejoin(int vertex, int[] around, int joined) {
        int[] list = reserve(vertex, degree[vertex] + joined);
        int kept = 0;
        for (int i = 0; i < degree[vertex]; i++) {
            if (mark[list[i]] != ranked) {
                list[kept++] = list[i];
            }
        }
        for (int i = 0; i < joined; i++) {
            if (around[i] != vertex) {
                list[kept++] = around[i];
            }
        }
        degree[vertex] = kept;
    }
}
