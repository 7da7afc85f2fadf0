package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;

/** A reusable sum of sparse vectors, which costs what they touch however long it is. */
final class Tally {
    private double[] sums = new double[0];
    private boolean[] isTouched = new boolean[0];
    /** Lists coordinates only until an eighth are touched; past that, passing over all is cheaper. */
    private int[] touched = new int[0];

    private int count;
    private int dimension;

    /** Makes this the zero vector of a dimension. */
    void clear(int dimension) {
        if (dimension > sums.length) {
            sums = new double[dimension + dimension / 4];
            isTouched = new boolean[sums.length];
            touched = new int[sums.length];
        } else if (isDense()) {
            Arrays.fill(sums, 0);
            Arrays.fill(isTouched, false);
        } else {
            for (int i = 0; i < count; i++) {
                sums[touched[i]] = 0;
                isTouched[touched[i]] = false;
            }
        }
        this.dimension = dimension;
        count = 0;
    }

    void add(double weight, int[] coordinates, double[] values) {
        if (weight == 0) {
            return;
        }
        for (int i = 0; i < values.length && !isDense(); i++) {
            if (!isTouched[coordinates[i]]) {
                isTouched[coordinates[i]] = true;
                touched[count++] = coordinates[i];
            }
        }
        Vectors.addTo(weight, values, coordinates, sums);
    }

    double dot(int[] coordinates, double[] values) {
        return Vectors.dot(values, coordinates, sums);
    }

    double[] get(int[] coordinates) {
        return Vectors.gather(sums, coordinates);
    }

    Decision toDecision() {
        if (isDense()) {
            return Decision.of(Arrays.copyOf(sums, dimension));
        }
        Arrays.sort(touched, 0, count); // Later calls then find them nearly in order.
        int[] coordinates = Arrays.copyOf(touched, count);
        return Decision.sparse(dimension, coordinates, get(coordinates));
    }

    private boolean isDense() {
        return count > dimension / 8;
    }
}
