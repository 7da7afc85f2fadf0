package io.wolfpack.internal.matrix;

import io.wolfpack.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An orthonormal basis of some unit vectors' span, by Gram-Schmidt with a second pass where the first one cancels
 * (Daniel, Gragg, Kaufman and Stewart, 1976). Unlike a library's QR it takes ragged vectors and skips dependent ones.
 */
final class OrthonormalBasis {
    private final List<double[]> axes = new ArrayList<>();
    private final List<double[]> coordinates = new ArrayList<>();
    private final int length;

    OrthonormalBasis(List<double[]> vectors) {
        length = vectors.stream().mapToInt(vector -> vector.length).max().orElse(0);
        for (double[] vector : vectors) {
            double[] rest = Arrays.copyOf(vector, length);
            double[] along = new double[axes.size() + 1];
            removeAxes(rest, along);
            if (axes.size() < length && Vectors.dot(rest, rest) < 0.5) {
                removeAxes(rest, along);
            }
            along[axes.size()] = Vectors.normalize(rest);
            if (axes.size() < length && along[axes.size()] > 1e-13) {
                axes.add(rest);
            }
            coordinates.add(Arrays.copyOf(along, axes.size()));
        }
    }

    int size() {
        return axes.size();
    }

    /** Returns the coordinates of one of the given vectors, without trailing zeros. */
    double[] coordinatesOf(int vector) {
        return coordinates.get(vector);
    }

    /** Returns the vector that has these coordinates. */
    double[] combine(double[] weights) {
        double[] sum = new double[length];
        for (int i = 0; i < weights.length; i++) {
            Vectors.addTo(weights[i], axes.get(i), sum);
        }
        return sum;
    }

    private void removeAxes(double[] rest, double[] along) {
        for (int i = 0; i < axes.size(); i++) {
            double overlap = Vectors.dot(axes.get(i), rest);
            Vectors.addTo(-overlap, axes.get(i), rest);
            along[i] += overlap;
        }
    }
}
