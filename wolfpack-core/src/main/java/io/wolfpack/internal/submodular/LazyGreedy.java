package io.wolfpack.internal.submodular;

import org.jspecify.annotations.Nullable;

/** Lazy greedy (Minoux, 1978). A gain can only fall as the set grows, so an item is judged again only when its old gain leads. */
public final class LazyGreedy {
    private LazyGreedy() {}

    /**
     * Adds to the set, best first, every item that fits and gains something.
     *
     * @param candidates the only items that may join, or null for any
     * @param perCost whether to rank by gain for each unit of cost
     */
    public static void extend(SubmodularFunction f, Selection set, int @Nullable [] candidates, boolean perCost) {
        extend(f.gainsAt(set.toArray(), candidates), set, perCost);
    }

    /** The same, from the gains at the set. Returns what the new items gain in all. */
    public static double extend(MarginalGains gains, Selection set, boolean perCost) {
        double gained = 0;
        Ranking ranking = new Ranking();
        for (int item : gains.candidates()) {
            double gain = gains.gain(item);
            if (gain > 0) {
                ranking.add(item, perCost ? gain / set.rules.cost(item) : gain);
            }
        }
        while (!ranking.isEmpty() && !set.isFull()) {
            int item = ranking.next();
            double gain = set.fits(item) ? gains.gain(item) : 0;
            double merit = perCost ? gain / set.rules.cost(item) : gain;
            if (gain > 0 && ranking.wouldLead(item, merit)) {
                set.offer(item);
                gains.add(item);
                gained += gain;
            } else if (gain > 0) {
                ranking.add(item, merit);
            }
        }
        return gained;
    }
}
