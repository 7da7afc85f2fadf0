package io.wolfpack.internal;

import io.wolfpack.Kind;
import io.wolfpack.Region;
import java.nio.charset.StandardCharsets;

/** The checks of arguments that several packages share. Each throws {@link IllegalArgumentException}. */
public final class Require {
    private Require() {}

    /** Refuses a name that could not be saved and read back. */
    public static void text(String what, String name) {
        for (int i = 0; i < name.length(); i++) {
            if (Character.isSurrogate(name.charAt(i))) {
                if (!StandardCharsets.UTF_8.newEncoder().canEncode(name)) {
                    throw new IllegalArgumentException(what + " holds half of a surrogate pair, so it is not text");
                }
                return;
            }
        }
    }

    /** Returns a size, such as a radius, that is usable and above 0. */
    public static double positive(String name, double value) {
        if (!(value > 0 && Limits.isUsable(value))) {
            throw new IllegalArgumentException("the " + name + " must be above 0 and at most 1e30, not " + value);
        }
        return value;
    }

    /** Refuses a direction that no vertex is best in. */
    public static void direction(double[] direction, int dimension) {
        length(direction, dimension);
        for (int i = 0; i < dimension; i++) {
            if (!Double.isFinite(direction[i])) {
                throw new IllegalArgumentException("the direction is " + direction[i] + " at coordinate " + i);
            }
        }
    }

    public static void length(double[] direction, int dimension) {
        length(direction.length, dimension);
    }

    public static void length(int ofDirection, int dimension) {
        if (ofDirection != dimension) {
            throw new IllegalArgumentException(
                    "the direction has " + ofDirection + " coordinates but the region has " + dimension);
        }
    }

    /** Refuses a region on which this kind of objective cannot be optimized. */
    public static void fit(Region region, Kind kind) {
        if (kind == Kind.NON_MONOTONE_REWARD && !region.isDownClosed()) {
            throw new IllegalArgumentException(
                    "a non-monotone reward needs a box, or a down-closed region in the unit cube");
        }
    }
}
