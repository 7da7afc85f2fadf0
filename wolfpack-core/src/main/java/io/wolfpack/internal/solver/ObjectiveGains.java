package io.wolfpack.internal.solver;

import io.wolfpack.Objective;
import io.wolfpack.internal.objective.WeightedSum;
import io.wolfpack.internal.submodular.EveryItem;
import io.wolfpack.internal.submodular.Incremental;
import io.wolfpack.internal.submodular.MarginalGains;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The marginal gains of any objective: the sum of its terms' own, or of differences of their values. */
final class ObjectiveGains implements MarginalGains {
    private final Map<Integer, List<Use>> uses = new HashMap<>();

    /** An item's place in one term. */
    private record Use(double weight, MarginalGains gains, int position) {}

    ObjectiveGains(Objective objective, int dimension) {
        for (WeightedSum.Term term : WeightedSum.termsOf(objective)) {
            Objective part = term.objective();
            int size = new AscentObjective(part, dimension).size();
            MarginalGains own = part instanceof Incremental incremental ? incremental.gains(size) : null;
            MarginalGains gains = own == null ? new Differences(part, size) : own;
            int[] support = part.support();
            for (int i = 0; i < size; i++) {
                uses.computeIfAbsent(support == null ? i : support[i], item -> new ArrayList<>(1))
                        .add(new Use(term.weight(), gains, i));
            }
        }
    }

    @Override
    public int[] candidates() {
        return uses.keySet().stream().mapToInt(item -> item).sorted().toArray();
    }

    @Override
    public double gain(int item) {
        double gain = 0;
        for (Use use : uses.getOrDefault(item, List.of())) {
            gain += use.weight * use.gains.gain(use.position);
        }
        if (!Double.isFinite(gain)) {
            throw new IllegalArgumentException("the gain of item " + item + " is " + gain);
        }
        return gain;
    }

    @Override
    public void add(int item) {
        uses.getOrDefault(item, List.of()).forEach(use -> use.gains.add(use.position));
    }

    private static final class Differences extends EveryItem {
        private final Objective objective;
        private final double[] set;
        private double value;

        Differences(Objective objective, int items) {
            super(items);
            this.objective = objective;
            set = new double[items];
            value = objective.value(set);
        }

        @Override
        public double gain(int item) {
            set[item] = 1;
            double gain = objective.value(set) - value;
            set[item] = 0;
            return gain;
        }

        @Override
        public void add(int item) {
            set[item] = 1;
            value = objective.value(set);
        }
    }
}
