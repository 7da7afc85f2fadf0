package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.submodular.LazyGreedy;
import io.wolfpack.internal.submodular.MarginalGains;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.Selection;
import io.wolfpack.internal.submodular.SetPolytope;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Lazy greedy for any objective, on any down-closed region. */
public final class GreedySet {
    private GreedySet() {}

    /** Returns the set grown from those of some distinct items that fit. */
    public static Decision grow(Objective objective, Region region, int[] first) {
        Decision byGain = grow(objective, region, first, false);
        if (!(region instanceof SetPolytope sets && sets.rules().hasBudget())) {
            return byGain;
        }
        // Either order alone can be arbitrarily bad under a budget.
        Decision byCost = grow(objective, region, first, true);
        return objective.value(byCost) > objective.value(byGain) ? byCost : byGain;
    }

    private static Decision grow(Objective objective, Region region, int[] first, boolean perCost) {
        Selection set =
                Selection.empty(region instanceof SetPolytope sets ? sets.rules() : noRules(region.dimension()));
        IntPredicate allowed =
                region instanceof SetPolytope ? item -> true : item -> holds(region, set.toArray(), item);
        MarginalGains gains = new ObjectiveGains(objective, region.dimension());
        for (int item : first) {
            if (allowed.test(item) && set.offer(item)) {
                gains.add(item);
            }
        }
        BitSet held = Arrays.stream(set.toArray()).collect(BitSet::new, BitSet::set, BitSet::or);
        // An item that does not fit never will, so as a gain of 0 it keeps the gains falling.
        MarginalGains feasible = new MarginalGains() {
            @Override
            public int[] candidates() {
                return Arrays.stream(gains.candidates())
                        .filter(item -> !held.get(item))
                        .toArray();
            }

            @Override
            public double gain(int item) {
                return allowed.test(item) ? gains.gain(item) : 0;
            }

            @Override
            public void add(int item) {
                gains.add(item);
            }
        };
        LazyGreedy.extend(feasible, set, perCost);
        return Decision.ofItems(region.dimension(), set.toArray());
    }

    /** A down-closed region holds a set exactly when its best point toward that set has all of it. */
    private static boolean holds(Region region, int[] set, int item) {
        int[] larger = Arrays.copyOf(set, set.length + 1);
        larger[set.length] = item;
        double[] toward = new double[region.dimension()];
        Arrays.fill(toward, -1);
        Arrays.stream(larger).forEach(i -> toward[i] = 1);
        return Arrays.stream(region.bestVertex(toward).get(larger)).allMatch(share -> share >= 1 - 1e-9);
    }

    private static Rules noRules(int items) {
        Rules rules = new Rules(Rules.NO_LIMIT, Rules.NO_LIMIT, Double.POSITIVE_INFINITY);
        IntStream.range(0, items).forEach(item -> rules.add(Rules.NO_GROUP, 0));
        return rules;
    }
}
