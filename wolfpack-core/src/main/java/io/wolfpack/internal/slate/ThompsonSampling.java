package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.ensemble.Ensemble;
import io.wolfpack.internal.ensemble.LeastError;
import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.Ranking;
import io.wolfpack.internal.submodular.SetPolytope;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The leader when only shown items are seen: it estimates what each item adds to the rest of the slate, for each user
 * who was shown it, and plays the best set for a random draw from those estimates, as in Thompson sampling. Dividing by
 * the users shown, not by all users, keeps an item's estimate from growing with how often it is played.
 *
 * <p>With several half-lives it follows the one that has predicted the latest rounds best.
 */
final class ThompsonSampling implements Feedback {
    /** The share of rounds that try any item, however poor it looks, since tastes may have changed. */
    private static final double RETRIAL = 0.125;

    private final SetPolytope region;
    private final long seed;
    private final Ensemble<GainEstimates> ensemble;
    private long rounds;

    ThompsonSampling(SetPolytope region, long seed, double... halfLives) {
        this.region = region;
        this.seed = seed;
        this.ensemble = new Ensemble<>(
                new Lineup<>(Member.of("leader", halfLives), (number, member) -> new GainEstimates(member.halfLife())),
                LeastError::new);
    }

    @Override
    public Decision propose() {
        return propose(IntStream.range(0, region.dimension()).toArray());
    }

    @Override
    public Decision propose(int[] available) {
        long roundSeed = Noise.derive(seed, rounds + 1);
        double[] draws = ensemble.leader().draw(available, roundSeed);
        if (draws.length > 0 && Noise.uniform(roundSeed, -1) < RETRIAL) {
            draws[(int) (Noise.uniform(roundSeed, -2) * draws.length)] +=
                    Arrays.stream(draws).sum();
        }
        double[] direction = new double[region.dimension()];
        Arrays.fill(direction, -1);
        for (int i = 0; i < available.length; i++) {
            direction[available[i]] = draws[i];
        }
        return region.round(region.bestVertex(direction), ~roundSeed);
    }

    /** The latest users were not shown every item, so they would rank a newcomer last whatever is known of it. */
    @Override
    public Optional<int[]> order(int[] set) {
        GainEstimates estimates = ensemble.leader();
        Ranking ranking = new Ranking();
        for (int item : set) {
            ranking.add(item, estimates.mean(item));
        }
        int[] ordered = new int[set.length];
        Arrays.setAll(ordered, place -> ranking.next());
        return Optional.of(ordered);
    }

    @Override
    public Runnable study(UtilityObjective seen, double[] weights) {
        double[] gains = seen.marginalGains();
        return () -> {
            rounds++;
            int users = seen.utilities().users();
            if (users > 0) {
                double[] errors = ensemble.members().stream()
                        .mapToDouble(member -> member.observe(seen.support(), gains, users, rounds))
                        .toArray();
                ensemble.combiner().score(rounds, errors);
            }
        };
    }

    @Override
    public Optional<String> following() {
        return ensemble.following();
    }

    @Override
    public void sync(Archive archive) {
        rounds = archive.sync(rounds);
        archive.require(rounds >= 0, "it has a negative count of rounds");
        ensemble.sync(archive).forEach(member -> member.sync(archive, region.dimension()));
    }
}
