package io.wolfpack.internal.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects trips in any order. Not safe to share between threads. */
public final class TripList {
    private int[] from = new int[16];
    private int[] to = new int[16];
    private double[] trips = new double[16];
    private int size;

    public int size() {
        return size;
    }

    /** Takes trips, above 0, between two different nodes. */
    public void add(int origin, int destination, double count) {
        if (size == from.length) {
            from = Arrays.copyOf(from, 2 * size);
            to = Arrays.copyOf(to, 2 * size);
            trips = Arrays.copyOf(trips, 2 * size);
        }
        from[size] = origin;
        to[size] = destination;
        trips[size++] = count;
    }

    /** Returns the trips by rising origin, with those of a repeated pair added up. */
    public List<Origin> origins(int nodes) {
        int[] counts = new int[nodes];
        for (int i = 0; i < size; i++) {
            counts[from[i]]++;
        }
        long[][] rows = new long[nodes][];
        Arrays.setAll(rows, node -> new long[counts[node]]);
        for (int i = size - 1; i >= 0; i--) {
            rows[from[i]][--counts[from[i]]] = (long) to[i] << Integer.SIZE | i;
        }
        List<Origin> origins = new ArrayList<>();
        for (int node = 0; node < nodes; node++) {
            if (rows[node].length > 0) {
                origins.add(origin(node, rows[node]));
            }
        }
        return List.copyOf(origins);
    }

    /** Each of the row's entries is a destination above its place in the list. */
    private Origin origin(int node, long[] row) {
        Arrays.sort(row);
        int[] destinations = new int[row.length];
        double[] sums = new double[row.length];
        int count = 0;
        for (long entry : row) {
            if (count == 0 || destinations[count - 1] != to[(int) entry]) {
                destinations[count++] = to[(int) entry];
            }
            sums[count - 1] += trips[(int) entry];
        }
        return new Origin(node, Arrays.copyOf(destinations, count), Arrays.copyOf(sums, count));
    }
}
