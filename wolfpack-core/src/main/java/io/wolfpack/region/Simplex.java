package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.ability.TopCoordinates;
import java.util.Optional;

/** {0 ≤ x ≤ cap : Σ x = total} if {@code full}, else with Σ x ≤ total. */
record Simplex(int dimension, double total, double cap, boolean full) implements Region, TopCoordinates {

    /** Fills the best coordinates to the cap until the total is spent. */
    @Override
    public Decision bestVertex(double[] direction) {
        Require.direction(direction, dimension);
        int[] best = Directions.largest(direction, most());
        double[] shares = new double[best.length];
        for (int i = 0; i < best.length && (full || direction[best[i]] >= 0); i++) {
            shares[i] = Math.min(cap, total - i * cap);
        }
        return Decision.sparse(dimension, best, shares);
    }

    @Override
    public Decision bestVertexAlong(Decision direction) {
        return Directions.bestAlong(direction, dimension, this);
    }

    @Override
    public Decision bestAmong(int[] few, double[] direction) {
        return Directions.spread(withDimension(few.length).bestVertex(direction), few, dimension);
    }

    @Override
    public boolean isSigned() {
        return false;
    }

    Simplex withDimension(int changed) {
        return new Simplex(changed, total, cap, full);
    }

    @Override
    public boolean isDownClosed() {
        return !full && cap <= 1;
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of((from, step) -> Decision.of(nearest(Directions.moved(from, step))));
    }

    double[] nearest(double[] y) {
        return Cut.nearest(y, i -> cap, total, full);
    }

    /** The slack keeps a rounding error from adding a coordinate. */
    @Override
    public int most() {
        return (int) Math.min(dimension, Math.ceil(total / cap * (1 - 1e-15)));
    }
}
