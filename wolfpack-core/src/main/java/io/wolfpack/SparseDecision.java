package io.wolfpack;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A point stored as its nonzero coordinates, in rising order. */
final class SparseDecision implements Decision {
    private final int dimension;
    private final int[] coordinates;
    private final double[] values;

    private SparseDecision(int dimension, int[] coordinates, double[] values) {
        for (int i = 0; i < coordinates.length; i++) {
            if (coordinates[i] < 0 || coordinates[i] >= dimension) {
                throw new IllegalArgumentException(
                        "coordinate " + coordinates[i] + " is outside 0 to " + (dimension - 1));
            }
            if (i > 0 && coordinates[i] == coordinates[i - 1]) {
                throw new IllegalArgumentException("coordinate " + coordinates[i] + " is given twice");
            }
        }
        this.dimension = dimension;
        this.coordinates = coordinates;
        this.values = values;
    }

    static SparseDecision ofItems(int dimension, int[] items) {
        int[] sorted = items.clone();
        Arrays.sort(sorted);
        double[] ones = new double[items.length];
        Arrays.fill(ones, 1);
        return new SparseDecision(dimension, sorted, ones);
    }

    static SparseDecision of(int dimension, int[] coordinates, double[] values) {
        if (coordinates.length != values.length) {
            throw new IllegalArgumentException(coordinates.length + " coordinates but " + values.length + " values");
        }
        long[] order = new long[values.length];
        int size = 0;
        for (int i = 0; i < values.length; i++) {
            if (values[i] != 0) {
                order[size++] = ((long) coordinates[i] << 32) | i;
            }
        }
        Arrays.sort(order, 0, size);
        int[] sortedCoordinates = new int[size];
        double[] sortedValues = new double[size];
        for (int i = 0; i < size; i++) {
            sortedCoordinates[i] = (int) (order[i] >> 32);
            sortedValues[i] = values[(int) order[i]];
        }
        return new SparseDecision(dimension, sortedCoordinates, sortedValues);
    }

    /** Returns whether all parts are sparse, and so small that sorting their coordinates beats a dense array. */
    static boolean areFew(List<Decision> parts, int dimension) {
        long nonzeros = 0;
        for (Decision part : parts) {
            nonzeros += part instanceof SparseDecision sparse ? sparse.values.length : dimension;
        }
        return 32 * nonzeros < dimension;
    }

    /** Returns a weighted sum, with the bits that adding the parts in turn to an array gives. */
    static SparseDecision sum(int dimension, double[] weights, List<Decision> parts) {
        int size = 0;
        for (int p = 0; p < weights.length; p++) {
            size += ((SparseDecision) parts.get(p)).values.length;
        }
        long[] order = new long[size];
        double[] terms = new double[size];
        for (int p = 0, at = 0; p < weights.length; p++) {
            SparseDecision part = (SparseDecision) parts.get(p);
            for (int i = 0; i < part.values.length; i++, at++) {
                order[at] = ((long) part.coordinates[i] << 32) | at;
                terms[at] = weights[p] * part.values[i];
            }
        }
        Arrays.sort(order);
        int[] coordinates = new int[size];
        double[] sums = new double[size];
        for (int i = 0, first = 0; i < size; i++) {
            coordinates[i] = (int) (order[i] >> 32);
            first = coordinates[i] == coordinates[first] ? first : i;
            sums[first] += terms[(int) order[i]];
        }
        return of(dimension, coordinates, sums);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double get(int coordinate) {
        int at = Arrays.binarySearch(coordinates, coordinate);
        return at < 0 ? 0 : values[at];
    }

    /** Coordinates are mostly asked for in rising order, and then need no search. */
    @Override
    public double[] get(int[] asked) {
        double[] found = new double[asked.length];
        for (int i = 0, next = 0; i < asked.length; i++) {
            int at = next < coordinates.length && coordinates[next] == asked[i]
                    ? next
                    : Arrays.binarySearch(coordinates, asked[i]);
            found[i] = at < 0 ? 0 : values[at];
            next = at < 0 ? ~at : at + 1;
        }
        return found;
    }

    @Override
    public int[] support() {
        return coordinates.clone();
    }

    @Override
    public void addTo(double weight, double[] sum) {
        for (int i = 0; i < coordinates.length; i++) {
            sum[coordinates[i]] += weight * values[i];
        }
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (int i = 0; i < coordinates.length; i++) {
            text.add(coordinates[i] + "=" + values[i]);
        }
        return text.toString();
    }
}
