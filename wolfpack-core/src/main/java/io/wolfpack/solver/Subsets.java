package io.wolfpack.solver;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.solver.GreedySet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Chooses a set for a submodular reward. A set is a decision of zeros and ones, whose {@link Decision#support()} is its
 * items. Safe to call from any thread.
 */
public final class Subsets {
    private static final int DRAWS = 16;

    private Subsets() {}

    /**
     * Returns the set that lazy greedy builds (Minoux, 1978): the feasible item that gains most joins, while any gains.
     * On a knapsack it also ranks by gain for each unit of cost, and returns the better set.
     *
     * <p>For a monotone reward that is 0 or more on the empty set, the set is worth 1 - 1/e of the best on
     * {@code pick}, half on a matroid, and (1 - 1/e) / 2 on a knapsack. Otherwise nothing is promised.
     *
     * @throws IllegalArgumentException if the reward is not submodular, or the region not down-closed in the unit cube
     */
    public static Decision greedy(Objective reward, Region region) {
        requireSets(reward, region);
        return GreedySet.grow(reward, region, new int[0]);
    }

    /**
     * Turns a feasible point, such as {@link ContinuousGreedy}'s, into a set: the best of 16 random roundings, to which
     * greedy adds whatever still fits and gains. On a matroid the set's expected value is at least the point's value
     * under the multilinear extension. On a knapsack it may be less.
     *
     * @throws IllegalArgumentException as {@link #greedy} does, or if the region has no {@link Region#rounding()}
     */
    public static Decision round(Objective reward, Region region, Decision point, long seed) {
        requireSets(reward, region);
        Region.Rounding rounding = region.rounding()
                .orElseThrow(
                        () -> new IllegalArgumentException("the region does not stand for sets: it has no rounding"));
        if (point.dimension() != region.dimension()
                || !Arrays.stream(point.toArray()).allMatch(share -> share >= -1e-6 && share <= 1 + 1e-6)) {
            throw new IllegalArgumentException(
                    "the point must have the region's " + region.dimension() + " coordinates, each from 0 to 1");
        }
        Decision best = IntStream.range(0, DRAWS)
                .mapToObj(draw -> rounding.round(point, Noise.derive(seed, draw)))
                .max(Comparator.comparingDouble(reward::value))
                .orElseThrow();
        return GreedySet.grow(reward, region, best.support());
    }

    private static void requireSets(Objective reward, Region region) {
        if (!reward.kind().isSubmodular()) {
            throw new IllegalArgumentException("a set is chosen for a submodular reward, not for a " + reward.kind());
        }
        if (!region.isDownClosed()) {
            throw new IllegalArgumentException("a set is chosen from a down-closed region in the unit cube");
        }
    }
}
