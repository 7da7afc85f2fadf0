package io.wolfpack.internal.traffic;

/**
 * The steps between two calls of the oracle: within one pair of zones after another, flow moves from the dearest path in
 * use to the cheapest. Each step sees the costs that the last one left. Not safe to share between threads.
 */
final class PairwiseSteps {
    private static final int FULL_PASSES = 20;
    private static final int SHORT_PASSES = 10;
    private static final int MOST_HALVINGS = 60;

    /** Until a link's flow has moved by this share, its cost follows the tangent, which spares most powers. */
    private static final double STRAIGHT = 0.01;

    private final Bpr costs;
    private final double[] flow;
    private final double[] cost;
    private final double[] slope;
    private final double[] touchedAt;
    private final boolean[] marked;
    private final int[] losing;
    private final int[] gaining;

    /** Takes over the flows and their costs. */
    PairwiseSteps(Bpr costs, double[] flow, double[] cost) {
        this.costs = costs;
        this.flow = flow;
        this.cost = cost;
        slope = new double[flow.length];
        touchedAt = new double[flow.length];
        marked = new boolean[flow.length];
        losing = new int[flow.length];
        gaining = new int[flow.length];
        for (int link = 0; link < flow.length; link++) {
            evaluate(link);
        }
    }

    /** Steps until the trips pay at most {@code enough} more than on their cheapest known paths, or tires. */
    void equalize(Choice[] choices, double enough) {
        Choice[] unequal = new Choice[choices.length];
        double small = enough / choices.length;
        for (int full = 0; full < FULL_PASSES; full++) {
            double excess = 0;
            int count = 0;
            for (Choice choice : choices) {
                double own = step(choice);
                excess += own;
                if (own > small) {
                    unequal[count++] = choice;
                }
            }
            if (excess <= enough) {
                return;
            }
            for (int pass = 0; pass < SHORT_PASSES; pass++) {
                count = pass(unequal, count, small);
            }
        }
    }

    private int pass(Choice[] unequal, int count, double small) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (step(unequal[i]) > small) {
                unequal[kept++] = unequal[i];
            }
        }
        return kept;
    }

    /** Takes one step, and returns by how much the pair's trips paid more than on its cheapest path before it. */
    private double step(Choice choice) {
        int[][] links = choice.links();
        int cheapest = 0;
        int dearest = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        double paid = 0;
        double trips = 0;
        for (int path = 0; path < links.length; path++) {
            double sum = sum(cost, links[path], links[path].length);
            double carried = choice.flow()[choice.first() + path];
            paid += carried * sum;
            trips += carried;
            if (sum < least) {
                least = sum;
                cheapest = path;
            }
            if (sum > most && carried > 0) {
                most = sum;
                dearest = path;
            }
        }
        if (most <= least * (1 + Sweep.ROUNDING)) {
            return 0;
        }
        shift(choice, dearest, cheapest, most - least);
        return paid - trips * least;
    }

    /** Newton's step, halved for as long as it leaves the two paths far apart the other way round. */
    private void shift(Choice choice, int from, int to, double difference) {
        int[][] links = choice.links();
        boolean disjoint = links.length == 2;
        int[] off = disjoint ? links[from] : losing;
        int[] on = disjoint ? links[to] : gaining;
        int offCount = disjoint ? off.length : without(links[from], links[to], off);
        int onCount = disjoint ? on.length : without(links[to], links[from], on);
        double[] trips = choice.flow();
        double curvature = sum(slope, off, offCount) + sum(slope, on, onCount);
        double amount = Math.min(trips[choice.first() + from], difference / curvature);
        double change = amount;
        for (int halvings = 0; ; halvings++) {
            double left = move(off, offCount, -change) - move(on, onCount, change);
            if (left >= -0.9 * difference || halvings == MOST_HALVINGS) {
                break;
            }
            amount /= 2;
            change = -amount;
        }
        trips[choice.first() + from] -= amount;
        trips[choice.first() + to] += amount;
    }

    private int without(int[] links, int[] others, int[] into) {
        for (int link : others) {
            marked[link] = true;
        }
        int count = 0;
        for (int link : links) {
            into[count] = link;
            count += marked[link] ? 0 : 1;
        }
        for (int link : others) {
            marked[link] = false;
        }
        return count;
    }

    /** Adds to the flow of some links, and returns their new cost. */
    private double move(int[] links, int count, double change) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            int link = links[i];
            flow[link] += change;
            if (Math.abs(flow[link] - touchedAt[link]) <= STRAIGHT * touchedAt[link]) {
                cost[link] += slope[link] * change;
            } else {
                evaluate(link);
            }
            sum += cost[link];
        }
        return sum;
    }

    private void evaluate(int link) {
        double congestion = costs.congestion(link, flow[link]);
        cost[link] = costs.base()[link] + congestion;
        slope[link] = costs.slope(link, flow[link], congestion);
        touchedAt[link] = flow[link];
    }

    private static double sum(double[] values, int[] links, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[links[i]];
        }
        return sum;
    }
}
