package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import java.util.Arrays;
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

    /** Returns clamp(y - t) for the t that meets the total. The sum is linear in t between its 2n bends. */
    double[] nearest(double[] y) {
        if (!full && sum(y, 0) <= total) {
            return clamped(y, 0);
        }
        // The answer's t lies within one cap of this pivot, so measuring from it keeps a far point precise.
        double pivot = y[Directions.largest(y, filled())[filled() - 1]];
        double[] z = new double[dimension];
        double[] bends = new double[2 * dimension];
        for (int i = 0; i < dimension; i++) {
            z[i] = Math.max(-cap, Math.min(cap, y[i] - pivot));
            bends[2 * i] = z[i];
            bends[2 * i + 1] = z[i] - cap;
        }
        Arrays.sort(bends);
        int low = 0;
        int high = bends.length - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (sum(z, bends[middle]) >= total) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double above = sum(z, bends[low]);
        double share = above <= total ? 0 : (above - total) / (above - sum(z, bends[high]));
        return clamped(z, bends[low] + share * (bends[high] - bends[low]));
    }

    /** Returns how many coordinates a full vertex uses; the slack keeps a rounding error from adding one. */
    int filled() {
        return (int) Math.min(dimension, Math.ceil(total / cap * (1 - 1e-15)));
    }

    private double sum(double[] y, double t) {
        double sum = 0;
        for (double value : y) {
            sum += clamp(value - t);
        }
        return sum;
    }

    private double[] clamped(double[] y, double t) {
        return Arrays.stream(y).map(value -> clamp(value - t)).toArray();
    }

    private double clamp(double value) {
        return Math.max(0, Math.min(cap, value));
    }
}
