package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.matrix.NuclearBall;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Makes a caller's start feasible, since the duality gap certifies nothing outside the region. */
public final class Start {
    private static final int MOST_STEPS = 1000;

    /** A point this near the region, as a share of its own length, is in it up to rounding. */
    private static final double ROUNDING = 1e-9;

    /** From a point outside, the walk ends once its gap is this share of its squared distance. */
    private static final double NEAR_ENOUGH = 0.01;

    private Start() {}

    /**
     * Returns the point itself if it is found feasible, and else a feasible one near it.
     *
     * @param hasTime ends a search with the oracle early, at a feasible point that is less near
     */
    public static ActiveSet near(Region region, Decision point, BooleanSupplier hasTime) {
        ActiveSet given = ActiveSet.of(region, point);
        if (region.membership().filter(inside -> inside.test(point)).isPresent()) {
            return given;
        }
        double[] target = new double[region.dimension()];
        // A nuclear ball projects only small matrices.
        Optional<Region.Projection> projection = region.projection().filter(any -> !(region instanceof NuclearBall));
        if (projection.isPresent()) {
            return ActiveSet.of(region, projection.get().project(point, target));
        }
        point.addTo(1, target);
        Climb walk = Climb.of(
                FrankWolfeIteration.Rule.CORRECTIVE,
                new Distance(target),
                ActiveSet.of(region, region.bestVertex(target)));
        double inside = ROUNDING * ROUNDING * Vectors.dot(target, target);
        for (int step = 0; walk.value() > inside; step++) {
            if (step == MOST_STEPS
                    || walk.gap() <= NEAR_ENOUGH * walk.value()
                    || !hasTime.getAsBoolean()
                    || !walk.step()) {
                return walk.point();
            }
        }
        return given;
    }

    private record Distance(double[] target) implements Objective {
        @Override
        public Kind kind() {
            return Kind.CONVEX_COST;
        }

        @Override
        public double value(double[] x) {
            double[] away = new double[x.length];
            gradient(x, away);
            return Vectors.dot(away, away) / 2;
        }

        @Override
        public void gradient(double[] x, double[] gradient) {
            Arrays.setAll(gradient, i -> x[i] - target[i]);
        }
    }
}
