package io.wolfpack.internal.ability;

import io.wolfpack.internal.kernel.Dither;

/**
 * The exchange of the noise in every lane's sum for a fresh draw.
 *
 * @param coordinates not to be modified; the old noise lies on a prefix of those that get the fresh
 */
public record Redraw(int[] coordinates, Draw old, Draw fresh) {
    /** Changes nothing. */
    public static final Redraw NONE = new Redraw(new int[0], Draw.NONE, Draw.NONE);

    /** Noise on the first {@code count} coordinates, uniform from 0 to twice the amplitude. */
    public record Draw(long seed, int count, double amplitude) {
        public static final Draw NONE = new Draw(0, 0, 0);

        public Draw times(double factor) {
            return new Draw(seed, count, factor * amplitude);
        }
    }

    /** Returns how many of the coordinates change. */
    public int count() {
        return fresh.count;
    }

    /**
     * Writes what each lane gains at one of the coordinates, counted from 0.
     *
     * @param centre 1 for noise of mean 0, or 0 for noise that is never negative
     */
    public void change(int position, double centre, double[] lanes) {
        int from = Dither.offset(old.seed, coordinates[position]);
        int to = Dither.offset(fresh.seed, coordinates[position]);
        double gone = position < old.count ? old.amplitude : 0;
        for (int k = 0; k < lanes.length; k++) {
            lanes[k] = fresh.amplitude * (Dither.UNIFORM.factor(to, k) - centre)
                    - gone * (Dither.UNIFORM.factor(from, k) - centre);
        }
    }
}
