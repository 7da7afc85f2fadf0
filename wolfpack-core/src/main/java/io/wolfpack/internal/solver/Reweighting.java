package io.wolfpack.internal.solver;

import io.wolfpack.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Conjugate gradients on the weights of the active points. Pairwise steps crawl when those points form a thin simplex
 * or number thousands; these steps solve for all weights together, as a fully corrective method would.
 */
final class Reweighting {
    private List<ActiveVertex> lastAtoms = List.of();
    private double[] lastSlopes = new double[0];
    private double[] lastChange = new double[0];

    /** Returns a change of the weights that sums to 0, given each active point's product with the uphill direction. */
    double[] change(ActiveSet active, double[] heights) {
        List<ActiveVertex> atoms =
                IntStream.range(0, heights.length).mapToObj(active::atom).toList();
        double[] slopes = centred(heights.clone());
        double[] before = new double[slopes.length];
        double[] change = new double[slopes.length];
        // Points keep their order, so those that have stayed are found in one pass.
        int stayed = 0;
        for (int old = 0; old < lastAtoms.size() && stayed < slopes.length; old++) {
            if (lastAtoms.get(old).equals(atoms.get(stayed))) {
                before[stayed] = lastSlopes[old];
                change[stayed++] = lastChange[old];
            }
        }
        lastChange = stayed < slopes.length ? slopes : conjugate(slopes, before, centred(change));
        lastSlopes = slopes;
        lastAtoms = atoms;
        return lastChange;
    }

    /** Turns the last direction into Polak and Ribiere's next, in place, and returns it. */
    static double[] conjugate(double[] slopes, double[] lastSlopes, double[] direction) {
        double squares = Vectors.dot(slopes, slopes);
        double beta = (squares - Vectors.dot(slopes, lastSlopes)) / Vectors.dot(lastSlopes, lastSlopes);
        boolean climbs = beta > 0 && Double.isFinite(beta) && squares + beta * Vectors.dot(slopes, direction) > 0;
        Vectors.addTo(1, slopes, Vectors.scale(climbs ? beta : 0, direction));
        return direction;
    }

    /** Subtracts the mean in place. A second pass removes what rounding left of a mean far larger than the spread. */
    private static double[] centred(double[] values) {
        for (int pass = 0; pass < 2; pass++) {
            double sum = 0;
            for (double value : values) {
                sum += value;
            }
            double mean = sum / values.length;
            Arrays.setAll(values, i -> values[i] - mean);
        }
        return values;
    }
}
