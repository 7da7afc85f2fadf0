package io.wolfpack.internal.solver;

import io.wolfpack.internal.Vectors;

/**
 * The adaptive step. The first trial comes from the curvature met on the last step; secants on the slope refine it, so
 * a quadratic takes at most two gradients. Slopes stay accurate long after differences of values have drowned in
 * rounding, and a step that ends before the slope turns negative cannot make a concave function worse.
 */
final class LineSearch {
    private static final int MOST_TRIALS = 64;
    private static final double FLAT_ENOUGH = 0.1;
    private static final double ROUNDING = 1e-9;

    /** The point and its uphill direction after the last search that returned a step. */
    final double[] point;

    final double[] uphill;

    private final AscentObjective ascent;
    private final double overshoot;
    private double curvature;

    LineSearch(AscentObjective ascent, int dimension) {
        this(ascent, dimension, ROUNDING, 0);
    }

    private LineSearch(AscentObjective ascent, int dimension, double overshoot, double curvature) {
        this.overshoot = overshoot;
        this.curvature = curvature;
        this.ascent = ascent;
        this.point = new double[dimension];
        this.uphill = new double[dimension];
    }

    /**
     * Returns a search of a like function that starts from this one's curvature. It may end a little past the top,
     * which saves a trial, so its caller must compare values.
     */
    LineSearch loosely(AscentObjective next) {
        return new LineSearch(next, next.size(), FLAT_ENOUGH, overshoot == ROUNDING ? 0 : curvature);
    }

    /** Returns a step from 0 to {@code longest}; 0 means that no progress can be made. */
    double search(double[] x, double[] direction, double slope, double longest) {
        if (!(slope > 0)) {
            return 0;
        }
        double own = ascent.ownStep(x, direction, longest);
        return own >= 0 && !Double.isNaN(slopeAt(x, direction, own)) ? own : secants(x, direction, slope, longest);
    }

    private double secants(double[] x, double[] direction, double slope, double longest) {
        double squaredLength = Vectors.dot(direction, direction);
        double guess = slope / (curvature * squaredLength);
        double step = guess > 0 ? Math.min(longest, guess) : longest;
        double low = 0;
        double lowSlope = slope;
        double high = Double.POSITIVE_INFINITY;
        double highSlope = 0;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double found = slopeAt(x, direction, step);
            if (found >= -overshoot * slope && (found <= FLAT_ENOUGH * slope || step == longest)) {
                curvature = Math.max(0, (slope - found) / (step * squaredLength));
                return step;
            }
            if (found > 0) {
                low = step;
                lowSlope = found;
            } else {
                high = step;
                highSlope = found;
            }
            if (high == Double.POSITIVE_INFINITY) {
                step = found < slope ? Math.min(longest, step * slope / (slope - found)) : longest;
            } else {
                double secant = low + (high - low) * lowSlope / (lowSlope - highSlope);
                // Secants can creep up on the root from one side; every third trial halves the bracket instead.
                step = trial % 3 != 2 && secant > low && secant < high ? secant : (low + high) / 2;
            }
        }
        slopeAt(x, direction, low);
        return low;
    }

    /** Returns NaN outside the objective's domain, which the search treats as a step too far. */
    private double slopeAt(double[] x, double[] direction, double step) {
        for (int i = 0; i < x.length; i++) {
            point[i] = x[i] + step * direction[i];
        }
        ascent.uphill(point, uphill);
        double slope = Vectors.dot(uphill, direction);
        return Double.isFinite(slope) ? slope : Double.NaN;
    }
}
