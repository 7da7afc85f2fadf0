package io.wolfpack.lp;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The points that meet linear constraints. Every question starts from the same vertex, found once, so no call repeats
 * phase one, and an answer depends on nothing but its direction.
 */
record Polytope(StandardForm form, PrimalSimplex start, boolean isDownClosed) implements Region {
    @Override
    public int dimension() {
        return form.dimension();
    }

    @Override
    public Decision bestVertex(double[] direction) {
        if (direction.length != dimension() || !Arrays.stream(direction).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the direction must be " + dimension() + " finite numbers");
        }
        double[] cost = normalized(Arrays.copyOf(direction, form.columns.length));
        Arrays.setAll(cost, j -> cost[j] * form.scale[j]);
        PrimalSimplex simplex = new PrimalSimplex(start);
        PrimalSimplex.require(simplex.maximize(normalized(cost)).isEmpty());
        double[] x = Arrays.copyOf(simplex.point(), dimension());
        Arrays.setAll(x, j -> x[j] * form.scale[j]);
        return Decision.of(x);
    }

    @Override
    public Optional<Predicate<Decision>> membership() {
        return Optional.of(point -> {
            double[] x = new double[dimension()];
            Arrays.setAll(x, j -> point.get(j) / form.scale[j]);
            return form.holds(x);
        });
    }

    private static double[] normalized(double[] values) {
        int shift = -Math.getExponent(PrimalSimplex.largest(values));
        Arrays.setAll(values, j -> Math.scalb(values[j], shift));
        return values;
    }
}
