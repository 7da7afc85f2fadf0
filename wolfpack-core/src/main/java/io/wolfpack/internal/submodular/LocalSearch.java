package io.wolfpack.internal.submodular;

/**
 * A set found by lazy greedy and then exchanges, which is a local optimum and no more.
 *
 * @param value the set's when it was last judged
 * @param settled whether no exchange improves it
 */
public record LocalSearch(Selection set, double value, boolean settled) {
    /**
     * Improves a set by at most so many exchanges. Items that no longer keep the rules are dropped first.
     *
     * @param trifle an exchange that gains less than this share of the value is the last
     */
    public static LocalSearch improve(SubmodularFunction f, Rules rules, int[] start, int swaps, double trifle) {
        Selection set = Selection.pinned(rules);
        set.offerUnpinned(start);
        LocalSearch best = climb(f, set, false, swaps, trifle);
        if (rules.hasBudget()) {
            // No single exchange trades one dear item for several cheap ones, so value for money gets a fresh start.
            LocalSearch thrifty = climb(f, Selection.pinned(rules), true, swaps, trifle);
            return thrifty.value > best.value ? thrifty : best;
        }
        return best;
    }

    private static LocalSearch climb(SubmodularFunction f, Selection start, boolean perCost, int steps, double trifle) {
        Selection set = start;
        double value = 0;
        for (int step = 0; step < steps; step++) {
            if (!set.isFull()) {
                LazyGreedy.extend(f, set, null, perCost);
            }
            SubmodularFunction.Exchange exchange = f.bestExchange(set);
            value = exchange.value();
            if (exchange.set().equals(set)) {
                return new LocalSearch(set, value, true);
            }
            set = exchange.set();
            if (exchange.gain() < trifle * value) {
                return new LocalSearch(set, value + exchange.gain(), true);
            }
        }
        return new LocalSearch(set, value, false);
    }
}
