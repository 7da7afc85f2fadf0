package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.UnitForm;
import io.wolfpack.internal.submodular.Ranking;
import java.util.Arrays;
import java.util.Optional;

/** {lower ≤ x ≤ upper : Σ x ≤ total}, where {@code spare} is what the lower bounds leave of the total. */
record Budget(double[] lower, double[] upper, double spare) implements Region, UnitForm.Source {
    @Override
    public int dimension() {
        return lower.length;
    }

    /** Fills the best channels in turn, from their lower bounds, until the total is spent. */
    @Override
    public Decision bestVertex(double[] direction) {
        Require.direction(direction, dimension());
        Ranking ranking = new Ranking();
        for (int i = 0; i < direction.length; i++) {
            if (direction[i] >= 0) {
                ranking.add(i, direction[i]);
            }
        }
        double[] x = lower.clone();
        for (double left = spare; left > 0 && !ranking.isEmpty(); ) {
            int i = ranking.next();
            x[i] = Math.min(upper[i], lower[i] + left);
            left -= upper[i] - lower[i];
        }
        return Decision.of(x);
    }

    @Override
    public boolean isDownClosed() {
        return new Box(lower, upper).isDownClosed();
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of((from, step) -> {
            double[] y = Directions.moved(from, step);
            double[] room = upper.clone();
            Vectors.addTo(-1, lower, y);
            Vectors.addTo(-1, lower, room);
            double[] x = Cut.nearest(y, i -> room[i], spare, false);
            Arrays.setAll(x, i -> Math.min(upper[i], lower[i] + x[i]));
            return Decision.of(x);
        });
    }

    @Override
    public Optional<UnitForm> unitForm() {
        return new Box(lower, upper)
                .unitForm()
                .map(box -> new UnitForm(new Shares(this, box.range()), lower, box.range()));
    }

    /** The share of each channel's range that is spent. */
    private record Shares(Budget budget, double[] range) implements Region {
        @Override
        public int dimension() {
            return range.length;
        }

        @Override
        public Decision bestVertex(double[] direction) {
            double[] perUnit = new double[range.length];
            Arrays.setAll(perUnit, i -> range[i] > 0 ? direction[i] / range[i] : 0);
            double[] x = budget.bestVertex(perUnit).toArray();
            Arrays.setAll(x, i -> range[i] > 0 ? (x[i] - budget.lower[i]) / range[i] : 0);
            return Decision.of(x);
        }

        @Override
        public boolean isDownClosed() {
            return true;
        }
    }
}
