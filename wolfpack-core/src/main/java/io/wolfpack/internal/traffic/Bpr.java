package io.wolfpack.internal.traffic;

import io.wolfpack.Kind;
import io.wolfpack.Objective;

/**
 * Link costs {@code base + delay * (flow / capacity)^power}, the form of the Bureau of Public Roads. As an objective it
 * is Beckmann's, the sum of their integrals, so its gradient is the costs. It owns its arrays.
 *
 * @param delay 0 where the cost is constant; capacity and power are then not read
 */
public record Bpr(double[] base, double[] delay, double[] capacity, double[] power) implements Objective {
    /** Costs up to this leave room for their sums and squares. */
    private static final double LARGEST_COST = 1e100;

    /** A power below 1 is infinitely steep at no flow, so slopes are taken at no less than this share of capacity. */
    private static final double LEAST_LOAD = 1e-30;

    @Override
    public Kind kind() {
        return Kind.CONVEX_COST;
    }

    @Override
    public double value(double[] flow) {
        double sum = 0;
        for (int link = 0; link < base.length; link++) {
            sum += flow[link] * (base[link] + congestion(link, flow[link]) / (power[link] + 1));
        }
        return sum;
    }

    @Override
    public void gradient(double[] flow, double[] cost) {
        for (int link = 0; link < base.length; link++) {
            cost[link] = base[link] + congestion(link, flow[link]);
        }
    }

    /** Returns the costs at these flows. */
    public double[] costs(double[] flow) {
        double[] cost = new double[base.length];
        gradient(flow, cost);
        return cost;
    }

    /** Returns what one more trip costs everyone. It has the same form, and its objective is the total travel time. */
    public Bpr marginal() {
        double[] steeper = new double[delay.length];
        for (int link = 0; link < steeper.length; link++) {
            steeper[link] = delay[link] * (power[link] + 1);
        }
        return withDelay(steeper);
    }

    /** Returns the costs with each capacity multiplied by its factor. */
    public Bpr withCapacityTimes(double[] factors) {
        double[] scaled = new double[delay.length];
        for (int link = 0; link < scaled.length; link++) {
            scaled[link] = delay[link] == 0 ? 0 : delay[link] / raised(factors[link], power[link]);
        }
        return withDelay(scaled);
    }

    /** Returns the costs that lie a share of the way from these to another day's. Only their delays differ. */
    public Bpr toward(Bpr day, double share) {
        double[] mean = new double[delay.length];
        for (int link = 0; link < mean.length; link++) {
            mean[link] = (1 - share) * delay[link] + share * day.delay[link];
        }
        return withDelay(mean);
    }

    /** Returns the first link whose cost at this flow is too large to compute with, or -1. */
    public int firstOverflowing(double flow) {
        for (int link = 0; link < base.length; link++) {
            if (!(congestion(link, flow) <= LARGEST_COST)) {
                return link;
            }
        }
        return -1;
    }

    Bpr withDelay(double[] other) {
        return new Bpr(base, other, capacity, power);
    }

    /** Returns what the flow adds to the base. Rounding can leave a flow a hair below zero. */
    double congestion(int link, double flow) {
        return delay[link] == 0 || flow <= 0 ? 0 : delay[link] * raised(flow / capacity[link], power[link]);
    }

    /** Returns the cost's derivative, given the {@link #congestion} at that flow. */
    double slope(int link, double flow, double congestion) {
        if (delay[link] == 0) {
            return 0;
        }
        double least = LEAST_LOAD * capacity[link];
        if (flow > least) {
            return power[link] * congestion / flow;
        }
        return power[link] > 1 ? 0 : power[link] * congestion(link, least) / least;
    }

    private static double raised(double load, double power) {
        if (power == 4) {
            return (load * load) * (load * load);
        }
        return StrictMath.pow(load, power);
    }
}
