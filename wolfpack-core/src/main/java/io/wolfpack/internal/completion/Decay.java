package io.wolfpack.internal.completion;

import java.util.Arrays;

/** The weight that is left after a number of rounds, from a table since every entry asks in every pass. */
final class Decay {

    /** After this many half-lives a weight counts as 0. */
    private static final int HORIZON = 32;

    private final double halfLife;
    private final double[] table;

    Decay(double halfLife) {
        this.halfLife = halfLife;
        if (forgets() && !(halfLife > 0 && halfLife <= 1 << 16)) {
            throw new IllegalArgumentException("a half-life of " + halfLife + " rounds is out of range");
        }
        table = new double[forgets() ? (int) (HORIZON * halfLife) : 0];
        Arrays.setAll(table, rounds -> StrictMath.pow(0.5, rounds / halfLife));
    }

    boolean forgets() {
        return halfLife < Double.POSITIVE_INFINITY;
    }

    double after(int rounds) {
        if (rounds >= 0 && rounds < table.length) {
            return table[rounds];
        }
        return forgets() ? 0 : 1;
    }
}
