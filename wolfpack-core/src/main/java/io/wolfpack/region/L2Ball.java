package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import java.util.Arrays;
import java.util.Optional;

/** {Σ x² ≤ radius²}. */
record L2Ball(int dimension, double radius) implements Region {

    @Override
    public Decision bestVertex(double[] direction) {
        double[] d = Directions.normalized(direction, dimension);
        double length = length(d, 1);
        if (length == 0) {
            return Decision.sparse(dimension, new int[] {0}, new double[] {radius});
        }
        Arrays.setAll(d, i -> radius * (d[i] / length));
        return Decision.of(d);
    }

    @Override
    public Decision bestVertexAlong(Decision direction) {
        return Directions.bestOnSupport(direction, dimension, few -> new L2Ball(few, radius));
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of((from, step) -> {
            double[] y = Directions.moved(from, step);
            return length(y, radius) <= 1 ? Decision.of(y) : bestVertex(y);
        });
    }

    private static double length(double[] x, double unit) {
        double squares = 0;
        for (double value : x) {
            squares += (value / unit) * (value / unit);
        }
        return Math.sqrt(squares);
    }
}
