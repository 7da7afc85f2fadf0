package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/** {Σ |x|^p ≤ radius^p} for 1 &lt; p &lt; ∞. Hölder's inequality is tight where |x| grows as |d|^(1 / (p - 1)). */
record LpBall(int dimension, double p, double radius) implements Region {

    @Override
    public Decision bestVertex(double[] direction) {
        double[] x = Directions.normalized(direction, dimension);
        double powers = 0;
        for (int i = 0; i < dimension; i++) {
            double d = x[i];
            x[i] = Math.copySign(StrictMath.pow(Math.abs(d), 1 / (p - 1)), d);
            powers += x[i] * d;
        }
        if (powers == 0) {
            return Decision.sparse(dimension, new int[] {0}, new double[] {radius});
        }
        double scale = radius / StrictMath.pow(powers, 1 / p);
        Arrays.setAll(x, i -> scale * x[i]);
        return Decision.of(x);
    }

    @Override
    public Decision bestVertexAlong(Decision direction) {
        return Directions.bestOnSupport(direction, dimension, few -> new LpBall(few, p, radius));
    }

    @Override
    public Optional<Predicate<Decision>> membership() {
        return Optional.of(point -> Arrays.stream(point.toArray())
                        .map(x -> StrictMath.pow(Math.abs(x) / (radius * (1 + 1e-9)), p))
                        .sum()
                <= 1);
    }
}
