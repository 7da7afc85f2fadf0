package io.wolfpack.lp;

import java.util.Arrays;

/** The constraint lower ≤ terms . x ≤ upper. Either side may be infinite. */
record Row(SparseVector terms, double lower, double upper) {
    /** Returns whether lowering a coordinate of a point with none negative can never break the constraint. */
    boolean isPacking() {
        return (lower <= 0 && Arrays.stream(terms.values()).allMatch(value -> value > 0))
                || (upper >= 0 && Arrays.stream(terms.values()).allMatch(value -> value < 0));
    }
}
