package io.wolfpack.internal.submodular;

/** A submodular function at a set that grows. A gain can only fall as it does. */
public interface MarginalGains {
    /** Returns the items outside the first set that may gain something. */
    int[] candidates();

    /** Returns what a candidate would add to the set. */
    double gain(int item);

    /** Puts a candidate in the set. */
    void add(int item);
}
