package io.wolfpack.internal.objective;

import io.wolfpack.Objective;
import java.util.Arrays;

/** An objective applied to chosen coordinates of a larger region. */
public final class Restricted extends Forwarding {
    private final int[] support;

    private Restricted(int[] support, Objective inner) {
        super(inner);
        this.support = support;
    }

    /** Returns the objective whose coordinate i is the region's {@code coordinates[i]}. */
    public static Restricted to(int[] coordinates, Objective inner) {
        if (Arrays.stream(coordinates).filter(i -> i >= 0).distinct().count() < coordinates.length) {
            throw new IllegalArgumentException("the coordinates of an objective must be distinct and not negative");
        }
        int[] own = inner.support();
        if (own == null) {
            return new Restricted(coordinates.clone(), inner);
        }
        if (Arrays.stream(own).anyMatch(i -> i < 0 || i >= coordinates.length)) {
            throw new IllegalArgumentException(
                    "the objective uses more than the " + coordinates.length + " coordinates given");
        }
        return new Restricted(Arrays.stream(own).map(i -> coordinates[i]).toArray(), inner);
    }

    /** For a support that already allows for the inner objective's own. */
    static Restricted restored(int[] support, Objective inner) {
        return new Restricted(support, inner);
    }

    /** Refuses a point whose length is not the objective's. */
    public static void requireDimension(int own, int given) {
        if (own != given) {
            throw new IllegalArgumentException("the objective has " + own + " coordinates but the point has " + given);
        }
    }

    @Override
    public int[] support() {
        return support;
    }
}
