package io.wolfpack.internal.baseline;

import io.wolfpack.Region;
import io.wolfpack.internal.learner.Coordinates;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * Stands in for the constants D and G of a textbook step, which nobody knows beforehand. A step made of these is the
 * same whatever the units of the data.
 *
 * @param diameter the largest distance seen between the best and the worst vertex for a gradient
 * @param gradients the root of the summed squared norms of the gradients, which is G sqrt(t)
 */
record StepScale(double diameter, double gradients) {
    static final StepScale NONE = new StepScale(0, 0);

    /** Returns the scale after a round's gradient. The diameter costs two oracle calls, so it is probed seldom. */
    StepScale after(long round, Region region, int[] support, double[] gradient) {
        double norm = Coordinates.norm(gradient);
        boolean probes = norm > 0 && (diameter == 0 || Long.bitCount(round) == 1);
        return new StepScale(
                probes ? Math.max(diameter, span(region, support, gradient)) : diameter,
                StrictMath.hypot(gradients, norm));
    }

    /** Returns {@code value * D / (G sqrt(t))}, or 0 while every gradient has been 0. */
    double scaled(double value) {
        return gradients == 0 ? 0 : value / gradients * diameter;
    }

    private static double span(Region region, int[] support, double[] gradient) {
        double[] direction = new double[region.dimension()];
        double[] difference = new double[direction.length];
        for (int sign = -1; sign <= 1; sign += 2) {
            Arrays.fill(direction, 0);
            Coordinates.scatter(sign, gradient, support, direction);
            region.bestVertex(direction).addTo(sign, difference);
        }
        return Coordinates.norm(difference);
    }

    StepScale sync(Archive archive) {
        return new StepScale(Coordinates.syncLength(archive, diameter), Coordinates.syncLength(archive, gradients));
    }
}
