package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import java.util.Arrays;

/** One point of a mixture, with its nonzero coordinates laid out for fast products. Immutable. */
final class ActiveVertex {
    final Decision decision;
    private final int[] coordinates;
    private final double[] values;

    ActiveVertex(Decision decision, int dimension) {
        if (decision.dimension() > dimension) {
            throw new IllegalArgumentException(
                    "a point has " + decision.dimension() + " coordinates but the region has " + dimension);
        }
        double[] dense = new double[dimension];
        decision.addTo(1, dense);
        int[] nonzero = new int[dimension];
        int size = 0;
        for (int i = 0; i < dimension; i++) {
            if (!Double.isFinite(dense[i])) {
                throw new IllegalArgumentException("a point of the region is " + dense[i] + " at coordinate " + i);
            }
            if (dense[i] != 0) {
                nonzero[size] = i;
                dense[size++] = dense[i];
            }
        }
        this.decision = decision;
        this.coordinates = Arrays.copyOf(nonzero, size);
        this.values = Arrays.copyOf(dense, size);
    }

    int nonzeros() {
        return values.length;
    }

    double dot(double[] direction) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * direction[coordinates[i]];
        }
        return sum;
    }

    void addTo(double weight, double[] sum) {
        for (int i = 0; i < values.length; i++) {
            sum[coordinates[i]] += weight * values[i];
        }
    }

    boolean coincides(ActiveVertex other) {
        return Arrays.equals(coordinates, other.coordinates) && Arrays.equals(values, other.values);
    }
}
