package io.wolfpack.internal.ensemble;

import java.util.Arrays;
import java.util.Optional;

/**
 * For log growth: each of N members invests an equal stake and keeps its proceeds, as in Cover's universal portfolio.
 * Wealth is then the mean of theirs, so on any sequence its log is within ln N of the best.
 */
public final class Wealth extends Combiner {
    public Wealth(int members) {
        super(members, 1);
    }

    @Override
    public void score(long round, double[] logGrowth) {
        addAndCentre(logGrowth);
    }

    @Override
    public Optional<double[]> shares() {
        double most = scores[best()];
        double[] wealth =
                Arrays.stream(scores).map(log -> StrictMath.exp(log - most)).toArray();
        double total = Arrays.stream(wealth).sum();
        return Optional.of(Arrays.stream(wealth).map(own -> own / total).toArray());
    }
}
