package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.RelaxedAscent;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.SetPolytope;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.Optional;

/**
 * The slate's default learner: a leader on a blend of half-lives, and a safe member. The leader plays, except while the
 * total by which the plays have trailed the safe member is over a few times the root of the summed squared differences.
 * With bounded values, the plays therefore end within order sqrt T of the safe member on any sequence.
 */
final class SlateAuto implements Feedback {
    /** Powers of four, so that any pace of change is within a factor of two of one of them. */
    static final double[] HALF_LIVES = {Member.NEVER, 256, 64, 16, 4, 1};

    /** Luck alone seldom puts a player this many standard deviations behind. */
    private static final double PATIENCE = 3;

    private final SlateLeader leader;
    private final RelaxedAscent safe;
    private final SetPolytope region;
    private final boolean fractional;
    private final long seed;
    private double deficit;
    private double spread;

    SlateAuto(SlateLeader leader, Rules rules, boolean fractional, long seed) {
        this.leader = leader;
        this.safe = new RelaxedAscent(rules);
        this.region = new SetPolytope(rules);
        this.fractional = fractional;
        this.seed = seed;
    }

    @Override
    public Decision propose() {
        if (!playsSafe()) {
            return leader.propose();
        }
        return fractional ? safe.point() : region.round(safe.point(), Noise.derive(seed, leader.rounds()));
    }

    @Override
    public Optional<int[]> order(int[] set) {
        return leader.order(set);
    }

    @Override
    public Optional<String> following() {
        if (playsSafe()) {
            return Optional.of("its safe member");
        }
        return Optional.of(new Member("leader", leader.halfLife()).toString());
    }

    @Override
    public Runnable study(UtilityObjective seen, double[] weights) {
        Runnable lead = leader.study(seen, weights);
        return () -> {
            double byLeader = seen.value(leader.propose());
            double played = playsSafe() ? seen.value(propose()) : byLeader;
            double bySafe = safe.observe(seen);
            deficit += bySafe - played;
            spread = StrictMath.hypot(spread, bySafe - byLeader);
            lead.run();
        };
    }

    /** Starts the safe member from an earlier learner's set. */
    void resume(int[] items) {
        safe.startAt(items);
    }

    private boolean playsSafe() {
        return deficit > PATIENCE * spread;
    }

    @Override
    public void sync(Archive archive) {
        leader.sync(archive);
        safe.sync(archive);
        deficit = archive.sync(deficit);
        spread = archive.sync(spread);
        archive.require(Double.isFinite(deficit) && spread >= 0, "its members' scores are malformed");
    }
}
