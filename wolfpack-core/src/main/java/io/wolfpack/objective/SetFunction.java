package io.wolfpack.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;

/**
 * A submodular reward, known only by the value of a set.
 *
 * <p>{@link #lift} makes it an objective: the multilinear extension F(x) = E f(R), where the random set R holds each
 * item i with chance x<sub>i</sub>. Its gradient is estimated as f(R + i) - f(R - i) (Chen, Harshaw, Hassani and
 * Karbasi, ICML 2018), at the cost of one value for each item. The function must not change, and must be safe to share
 * between threads if a learner is given more than one.
 */
@FunctionalInterface
public interface SetFunction {

    /** Returns the value of the items, which are distinct, in rising order and in an array of their own. */
    double value(int[] items);

    /** Returns the extension with the one-sample gradient; see {@link #lift(Kind, int)}. */
    default Objective lift(Kind kind) {
        return lift(kind, 1);
    }

    /**
     * Returns the extension, over as many items as the region has.
     *
     * <p>Its gradient is a mean over {@code samples} sets and its value a mean over at least 256. Each is exact when
     * x leaves no more sets possible than that, so the value of a set always is.
     *
     * @param kind {@link Kind#MONOTONE_REWARD} if adding an item never lowers the value, else
     *     {@link Kind#NON_MONOTONE_REWARD}
     */
    default Objective lift(Kind kind, int samples) {
        if (!kind.isSubmodular()) {
            throw new IllegalArgumentException("a set function lifts to a submodular reward, not to a " + kind);
        }
        if (samples < 1) {
            throw new IllegalArgumentException("samples must be at least 1, not " + samples);
        }
        return new MultilinearExtension(new ByValue(this), kind, samples);
    }
}
