package io.wolfpack.objective;

import io.wolfpack.internal.submodular.MarginalGains;

/** A set function with the differences that its extension and greedy need. */
interface Marginals extends SetFunction {
    /** Returns the gains at the empty set, among so many items. */
    MarginalGains gains(int items);

    /** Adds {@code weight} times f(set + i) - f(set - i) to each {@code sum[i]}. The set is in rising order. */
    void addDifferences(int[] set, double weight, double[] sum);
}
