package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import java.util.List;

/**
 * How much a linear function varies over a region. Unlike a norm, this ignores whatever is constant there, such as a
 * common cost on the simplex or node potentials on a flow.
 *
 * @param best the vertex where the function is largest
 * @param worst the vertex where it is smallest
 * @param size the difference between the two values
 */
public record Width(Decision best, Decision worst, double size) {
    /** A difference below this share of the values themselves is rounding. */
    private static final double ROUNDING = 1e-13;

    /** Measures the function with these slopes on a support, by two calls of an oracle that is then let go. */
    public static Width of(Region region, int[] support, double[] slopes) {
        Oracle oracle = region.newOracle();
        return of(region, oracle, oracle, support, slopes);
    }

    /** Measures it with one oracle for each end. */
    static Width of(Region region, Oracle up, Oracle down, int[] support, double[] slopes) {
        Decision best = up.bestVertexAlong(Coordinates.spread(region, support, slopes));
        Decision worst = down.bestVertexAlong(Coordinates.spread(region, support, Vectors.scale(-1, slopes.clone())));
        double[] high = best.get(support);
        double[] low = worst.get(support);
        double size = 0;
        double magnitude = 0;
        for (int i = 0; i < slopes.length; i++) {
            size += slopes[i] * (high[i] - low[i]);
            magnitude += Math.abs(slopes[i] * (high[i] - low[i]));
        }
        return new Width(best, worst, size > ROUNDING * magnitude ? size : 0);
    }

    /** Returns the distance between the two vertices. */
    public double span() {
        int[] used = Vectors.union(List.of(best.support(), worst.support()));
        double[] difference = best.get(used);
        Vectors.addTo(-1, worst.get(used), difference);
        return Vectors.scaledNorm(difference);
    }
}
