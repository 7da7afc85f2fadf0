package io.wolfpack.internal.submodular;

import org.jspecify.annotations.Nullable;

/** A monotone submodular function, as the searches see it. Each call ends the use of the last one's result. */
public interface SubmodularFunction {
    /** Returns the gains at a set, of these candidates only, or of any item if they are null. */
    MarginalGains gainsAt(int[] set, int @Nullable [] candidates);

    /** Finds the best exchange of one unpinned item that the set's rules allow. */
    Exchange bestExchange(Selection set);

    /**
     * An exchange of one item for another.
     *
     * @param set the set after it, or the same object if none gains more than rounding could
     * @param value that of the set before it
     */
    record Exchange(Selection set, double value, double gain) {}
}
