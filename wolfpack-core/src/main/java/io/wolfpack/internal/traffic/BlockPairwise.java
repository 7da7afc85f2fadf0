package io.wolfpack.internal.traffic;

import io.wolfpack.internal.Vectors;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Blended pairwise Frank-Wolfe, block by block. The region is a sum of simplices, one for each pair of zones, whose
 * vertices are paths. A {@link Sweep} calls the oracle for all of them, which gives the gap; {@link PairwiseSteps} then
 * work on the paths that are known.
 *
 * @param gap the relative gap at which to stop
 * @param progress is told the gap of each iteration, from the start's to the one returned
 */
public record BlockPairwise(double gap, int iterationLimit, DoubleConsumer progress) {
    /** The steps aim at this share of the gap, since the next sweep's paths would undo finer work. */
    private static final double SHARE_OF_GAP = 0.003;

    /** After so many iterations without a smaller gap, rounding has the last word. */
    private static final int PATIENCE = 30;

    /** A routing, its flows summed afresh, and the gap that the oracle measured at exactly those. */
    public record Solved(Routing routing, double[] flow, double gap, int iterations) {}

    /** Leaves the start as it is, and refuses trips that no path can carry. */
    public Solved solve(Routings region, Bpr costs, Routing start) {
        Paths[] paths = region.completed(start, () -> costs.costs(region.flows(start)))
                .paths()
                .toArray(new Paths[0]);
        double smallest = Double.POSITIVE_INFINITY;
        int smallestAt = 0;
        for (int iterations = 0; ; iterations++) {
            double[] flow = region.flows(new Routing(List.of(paths)));
            double[] cost = costs.costs(flow);
            Sweep sweep = new Sweep(region, paths, cost);
            double paid = Vectors.dot(flow, cost);
            double reached = paid == 0 ? 0 : Math.max(0, 1 - sweep.least() / paid);
            progress.accept(reached);
            if (reached < smallest) {
                smallest = reached;
                smallestAt = iterations;
            }
            if (reached <= gap || iterations == iterationLimit || iterations == smallestAt + PATIENCE) {
                return new Solved(new Routing(List.of(paths)), flow, reached, iterations);
            }
            new PairwiseSteps(costs, flow, cost)
                    .equalize(sweep.choices(), Math.max(SHARE_OF_GAP * reached, gap / 10) * sweep.least());
        }
    }
}
