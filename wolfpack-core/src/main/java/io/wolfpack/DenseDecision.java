package io.wolfpack;

import java.util.Arrays;

/** A point stored coordinate by coordinate. It owns its array. */
final class DenseDecision implements Decision {
    private final double[] values;

    DenseDecision(double[] values) {
        this.values = values;
    }

    @Override
    public int dimension() {
        return values.length;
    }

    @Override
    public double get(int coordinate) {
        return coordinate < values.length ? values[coordinate] : 0;
    }

    @Override
    public int[] support() {
        int[] support = new int[values.length];
        int size = 0;
        for (int i = 0; i < values.length; i++) {
            support[size] = i;
            size += values[i] != 0 ? 1 : 0;
        }
        return Arrays.copyOf(support, size);
    }

    @Override
    public void addTo(double weight, double[] sum) {
        for (int i = 0; i < values.length; i++) {
            sum[i] += weight * values[i];
        }
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
