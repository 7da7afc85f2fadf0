package io.wolfpack.internal.ensemble;

import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * Follows the member that has been earning most. That can be punished, so the last member is a safe one, and is played
 * whenever the total by which the plays have trailed it passes a few times the root of the summed squared differences.
 * With bounded values, the plays therefore end within order sqrt T of the safe member on any sequence.
 */
public final class GuardedLeader extends Combiner {
    /** Luck alone seldom puts a player this many standard deviations behind. */
    private static final double PATIENCE = 3;

    private double deficit;
    private double spread;

    public GuardedLeader(int members) {
        super(members, 1);
    }

    @Override
    public void score(long round, double[] earned) {
        double safe = earned[earned.length - 1];
        deficit += safe - earned[leader()];
        spread = StrictMath.hypot(spread, safe - earned[best()]);
        Arrays.setAll(scores, m -> fading(round) * scores[m] + (earned[m] - safe));
    }

    @Override
    public int leader() {
        return deficit > PATIENCE * spread ? scores.length - 1 : best();
    }

    @Override
    void sync(Archive archive, int count, int[] storedAt) {
        super.sync(archive, count, storedAt);
        deficit = archive.sync(deficit);
        spread = archive.sync(spread);
    }
}
