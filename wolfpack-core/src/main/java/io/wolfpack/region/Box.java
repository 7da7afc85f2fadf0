package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.ability.UnitForm;
import java.util.Arrays;
import java.util.Optional;

/** {lower ≤ x ≤ upper}. */
record Box(double[] lower, double[] upper) implements Region, UnitForm.Source {

    @Override
    public int dimension() {
        return lower.length;
    }

    @Override
    public Decision bestVertex(double[] direction) {
        Require.direction(direction, dimension());
        double[] corner = new double[dimension()];
        Arrays.setAll(corner, i -> direction[i] < 0 ? lower[i] : upper[i]);
        return Decision.of(corner);
    }

    @Override
    public boolean isDownClosed() {
        return Arrays.stream(lower).allMatch(bound -> bound == 0)
                && Arrays.stream(upper).allMatch(bound -> bound <= 1);
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of((from, step) -> {
            double[] y = Directions.moved(from, step);
            Arrays.setAll(y, i -> Math.max(lower[i], Math.min(upper[i], y[i])));
            return Decision.of(y);
        });
    }

    @Override
    public Optional<UnitForm> unitForm() {
        double[] ones = new double[dimension()];
        Arrays.fill(ones, 1);
        double[] range = new double[dimension()];
        Arrays.setAll(range, i -> upper[i] - lower[i]);
        return Optional.of(new UnitForm(new Box(new double[dimension()], ones), lower, range));
    }
}
