package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import java.util.Optional;

/** {0 ≤ x ≤ cap : Σ x = total} if {@code full}, else with Σ x ≤ total. */
record Simplex(int dimension, double total, double cap, boolean full) implements Region {

    /** Fills the best coordinates to the cap until the total is spent. */
    @Override
    public Decision bestVertex(double[] direction) {
        Require.direction(direction, dimension);
        int[] best = Directions.largest(direction, filled());
        double[] shares = new double[best.length];
        for (int i = 0; i < best.length && (full || direction[best[i]] >= 0); i++) {
            shares[i] = Math.min(cap, total - i * cap);
        }
        return Decision.sparse(dimension, best, shares);
    }

    @Override
    public Decision bestVertexAlong(Decision direction) {
        return Directions.bestAmongFew(direction, dimension, filled(), this::withDimension);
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

    /** Returns how many coordinates a full vertex uses; the slack keeps a rounding error from adding one. */
    int filled() {
        return (int) Math.min(dimension, Math.ceil(total / cap * (1 - 1e-15)));
    }
}
