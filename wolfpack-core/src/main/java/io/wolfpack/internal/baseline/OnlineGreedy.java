package io.wolfpack.internal.baseline;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.learner.Coordinates;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Online greedy (Streeter and Golovin, NIPS 2008). Each slot of the set runs Hedge over the items, and is paid what each
 * item would have added to the slots before it. A slot draws among the items that still fit, with odds exp(eta * pay);
 * eta = sqrt(8 ln n / sum of each round's largest pay squared), times the step setting.
 */
public final class OnlineGreedy extends OnlineLearner {
    private final Predicate<Decision> feasible;
    private List<Hedge> hedges = new ArrayList<>();

    public OnlineGreedy(Region region, Kind kind, Settings settings) {
        super(region, kind, settings);
        boolean holdsSets = region.rounding().isPresent() || region.isDownClosed();
        feasible = region.membership()
                .filter(test -> holdsSets && kind == Kind.MONOTONE_REWARD)
                .orElseThrow(
                        () -> new IllegalArgumentException("'online-greedy' needs a monotone reward on a region of sets"
                                + " that can test them; choose a learner such as meta-fw"));
    }

    @Override
    public Decision decide() {
        return Decision.ofItems(region.dimension(), fill());
    }

    /** Returns the required items, then each slot's draw. */
    private int[] fill() {
        int[] required = itemsOfVertex(-1);
        int dimension = region.dimension();
        int[] chosen = Arrays.copyOf(required, itemsOfVertex(1).length);
        boolean[] taken = new boolean[dimension];
        for (int item : required) {
            taken[item] = true;
        }
        for (int size = required.length; size < chosen.length; size++) {
            int item = draw(size - required.length, chosen, size, taken);
            if (item < 0) {
                return Arrays.copyOf(chosen, size);
            }
            chosen[size] = item;
            taken[item] = true;
        }
        return chosen;
    }

    /** Where every item is worth -1 these are the items of every set; where 1, no set has more. */
    private int[] itemsOfVertex(double worth) {
        double[] direction = new double[region.dimension()];
        Arrays.fill(direction, worth);
        return region.bestVertex(direction).support();
    }

    /** The largest log-odds plus Gumbel noise is a draw by the odds, and few items need the test of fit. */
    private int draw(int slot, int[] chosen, int size, boolean[] taken) {
        Hedge hedge = slot < hedges.size() ? hedges.get(slot) : new Hedge();
        double rate = settings.step() * Math.sqrt(8 * StrictMath.log(taken.length));
        long seed = Noise.derive(roundSeed(), slot);
        int best = -1;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int item = 0; item < taken.length; item++) {
            double logOdds = rate * hedge.standing(item);
            double u = Noise.uniform(seed, item);
            // The noise is under -ln(1 - u), so a bound from its exponent spares most items two logarithms.
            if (taken[item] || logOdds - 0.7 * Math.getExponent(1 - u) < bestScore) {
                continue;
            }
            double score = logOdds - StrictMath.log(-StrictMath.log(u));
            chosen[size] = item;
            if ((best < 0 || score > bestScore)
                    && feasible.test(Decision.ofItems(taken.length, Arrays.copyOf(chosen, size + 1)))) {
                best = item;
                bestScore = score;
            }
        }
        return best;
    }

    @Override
    protected Runnable study(Objective objective) {
        int[] support = supportOf(objective);
        int[] chosen = fill();
        int required = itemsOfVertex(-1).length;
        Limits.requireRoom(
                (double) Double.BYTES * chosen.length * (region.dimension() + support.length),
                "online greedy's weights",
                "use fewer items, another learner");
        List<double[]> gains = new ArrayList<>();
        for (int size = required; size < chosen.length; size++) {
            gains.add(gains(objective, support, Decision.ofItems(region.dimension(), Arrays.copyOf(chosen, size))));
        }
        return () -> {
            for (int slot = 0; slot < gains.size(); slot++) {
                if (slot == hedges.size()) {
                    hedges.add(new Hedge());
                }
                hedges.get(slot).pay(support, gains.get(slot));
            }
        };
    }

    /** At a set, the multilinear extension's slope along an absent item is that item's marginal gain. */
    private double[] gains(Objective objective, int[] support, Decision set) {
        double[] gains = ascent(objective, set, roundSeed());
        for (int i = 0; i < gains.length; i++) {
            gains[i] *= 1 - set.get(support[i]);
        }
        return gains;
    }

    @Override
    protected void syncLearned(Archive archive) {
        hedges = archive.sync(hedges, new Hedge(), hedge -> (archive.isLoading() ? new Hedge() : hedge).sync(archive));
    }

    /** One slot's account of every item. */
    private final class Hedge {
        private double[] paid = new double[0];
        private double scale;

        double standing(int item) {
            return item < paid.length && scale > 0 ? paid[item] / scale : 0;
        }

        void pay(int[] support, double[] gains) {
            paid = Coordinates.grown(paid, region);
            Vectors.addTo(1, gains, support, paid);
            scale = StrictMath.hypot(scale, Vectors.largestMagnitude(gains));
        }

        Hedge sync(Archive archive) {
            paid = Coordinates.sync(archive, region, paid);
            scale = Coordinates.syncLength(archive, scale);
            return this;
        }
    }
}
