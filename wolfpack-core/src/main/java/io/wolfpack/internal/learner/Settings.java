package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.state.Archive;
import org.jspecify.annotations.Nullable;

/**
 * A learner's settings, as {@code Algorithm} documents them.
 *
 * @param halfLife in rounds; infinite for no forgetting
 * @param step the multiplier of a gradient learner's default step
 * @param start a feasible point to begin at, or null for any
 */
public record Settings(
        int oracles,
        boolean sampled,
        double halfLife,
        double step,
        long seed,
        int threads,
        @Nullable Decision start) {
    public static final Settings DEFAULT = new Settings(64, false, Double.POSITIVE_INFINITY, 1, 0, 1);

    public Settings {
        if (oracles < 1 || oracles > Limits.MOST_ORACLES) {
            throw new IllegalArgumentException("oracles must be from 1 to " + Limits.MOST_ORACLES + ", not " + oracles);
        }
        if (!(halfLife >= 0.1)) {
            throw new IllegalArgumentException("the half-life must be at least 0.1 rounds, not " + halfLife);
        }
        if (!(step > 0 && Limits.isUsable(step))) {
            throw new IllegalArgumentException("the step must be above 0 and at most 1e30, not " + step);
        }
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
    }

    public Settings(int oracles, boolean sampled, double halfLife, double step, long seed, int threads) {
        this(oracles, sampled, halfLife, step, seed, threads, null);
    }

    public Settings startingAt(@Nullable Decision point) {
        return new Settings(oracles, sampled, halfLife, step, seed, threads, point);
    }

    /** Returns the point to begin at. */
    public Decision first(Region region) {
        return start != null ? start : Coordinates.anyPoint(region);
    }

    /** Returns the factor by which each round shrinks the weight of those before it. */
    public double discount() {
        return StrictMath.pow(0.5, 1 / halfLife);
    }

    /** Returns the settings of one member of an ensemble, with randomness of its own. */
    public Settings forMember(int number, int oracles, double halfLife) {
        return new Settings(oracles, sampled, halfLife, step, Noise.derive(seed, -1L - number), threads, start);
    }

    /** Threads belong to the machine and change no decision, so they are not stored. */
    public Settings sync(Archive archive) {
        return new Settings(
                archive.sync(oracles),
                archive.sync(sampled),
                archive.sync(halfLife),
                archive.sync(step),
                archive.sync(seed),
                threads);
    }
}
