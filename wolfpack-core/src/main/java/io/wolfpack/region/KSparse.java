package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.ability.TopCoordinates;
import java.util.Arrays;
import java.util.Optional;

/** The points whose magnitudes lie in a simplex: the k-sparse polytope, which for k = 1 is the L1 ball. */
record KSparse(Simplex magnitudes) implements Region, TopCoordinates {

    @Override
    public int dimension() {
        return magnitudes.dimension();
    }

    @Override
    public Decision bestVertex(double[] direction) {
        int[] best = magnitudes.bestVertex(abs(direction)).support();
        double[] values = new double[best.length];
        Arrays.setAll(values, i -> direction[best[i]] < 0 ? -magnitudes.cap() : magnitudes.cap());
        return Decision.sparse(dimension(), best, values);
    }

    @Override
    public Decision bestVertexAlong(Decision direction) {
        return Directions.bestAlong(direction, dimension(), this);
    }

    @Override
    public Decision bestAmong(int[] few, double[] direction) {
        return Directions.spread(
                new KSparse(magnitudes.withDimension(few.length)).bestVertex(direction), few, dimension());
    }

    @Override
    public int most() {
        return magnitudes.most();
    }

    @Override
    public boolean isSigned() {
        return true;
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of((from, step) -> {
            double[] y = Directions.moved(from, step);
            double[] nearest = magnitudes.nearest(abs(y));
            Arrays.setAll(nearest, i -> Math.copySign(nearest[i], y[i]));
            return Decision.of(nearest);
        });
    }

    private static double[] abs(double[] values) {
        double[] magnitudes = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            magnitudes[i] = Math.abs(values[i]);
        }
        return magnitudes;
    }
}
