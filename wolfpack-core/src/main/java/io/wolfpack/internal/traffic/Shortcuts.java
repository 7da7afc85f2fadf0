package io.wolfpack.internal.traffic;

import java.util.Arrays;
import java.util.BitSet;

/** The cost of each arc of a {@link Hierarchy} at one set of link costs. All origins share it. Immutable. */
final class Shortcuts {
    final Hierarchy hierarchy;

    /** By edge, and infinite where there is no way. */
    final double[] up;

    final double[] down;

    /** At {@code 2 * arc}, the two arcs that it stands for, or the complement of its link. */
    final int[] parts;

    /** Takes costs that are not negative. */
    Shortcuts(Hierarchy hierarchy, double[] cost, BitSet closed) {
        this.hierarchy = hierarchy;
        up = new double[hierarchy.upper.length];
        down = new double[up.length];
        parts = new int[4 * up.length];
        Arrays.fill(up, Double.POSITIVE_INFINITY);
        Arrays.fill(down, Double.POSITIVE_INFINITY);
        for (int link = 0; link < cost.length; link++) {
            int arc = hierarchy.arcOfLink[link];
            if (arc >= 0 && !closed.get(link)) {
                offer((arc & 1) == 0 ? up : down, arc, cost[link], ~link, 0);
            }
        }
        for (int edge = hierarchy.first[hierarchy.ends]; edge < hierarchy.first[hierarchy.core]; edge++) {
            bypass(edge);
        }
    }

    double cost(int arc) {
        return ((arc & 1) == 0 ? up : down)[arc >> 1];
    }

    /** Offers the ways through an edge's lower end, between its upper end and each neighbour above that. */
    private void bypass(int edge) {
        int[] upper = hierarchy.upper;
        int last = hierarchy.first[hierarchy.lower[edge] + 1];
        int across = hierarchy.first[upper[edge]];
        for (int other = edge + 1; other < last; other++) {
            while (upper[across] != upper[other]) {
                across++;
            }
            offer(up, 2 * across, down[edge] + up[other], 2 * edge + 1, 2 * other);
            offer(down, 2 * across + 1, down[other] + up[edge], 2 * other + 1, 2 * edge);
        }
    }

    private void offer(double[] costs, int arc, double cost, int firstPart, int secondPart) {
        if (cost < costs[arc >> 1]) {
            costs[arc >> 1] = cost;
            parts[2 * arc] = firstPart;
            parts[2 * arc + 1] = secondPart;
        }
    }
}
