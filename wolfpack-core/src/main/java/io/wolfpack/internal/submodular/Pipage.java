package io.wolfpack.internal.submodular;

import io.wolfpack.Decision;
import io.wolfpack.internal.Noise;
import java.util.Arrays;

/**
 * Randomized pipage rounding (Calinescu, Chekuri, Pal and Vondrak, 2011). It shifts weight between two fractional items
 * until one is whole, in a random direction that keeps both means. Pairing within groups first keeps every quota.
 */
final class Pipage {
    /** Weights this near 0 or 1 are whole, so that a sum of k - 1e-16 still gives k items. */
    private static final double WHOLE = 1e-9;

    private final double[] x;
    private final long seed;
    private int tosses;

    private Pipage(double[] x, long seed) {
        this.x = x;
        this.seed = seed;
    }

    static int[] round(Rules rules, Decision point, long seed) {
        int[] items = point.support();
        double[] weights = point.get(items);
        Pipage pipage = new Pipage(weights.clone(), seed);
        long[] byGroup = new long[items.length];
        Arrays.setAll(byGroup, i -> (long) rules.group(items[i]) << 32 | i);
        Arrays.sort(byGroup);
        int openOverall = -1;
        int openInGroup = -1;
        for (int at = 0; at < byGroup.length; at++) {
            openInGroup = pipage.pair(openInGroup, (int) byGroup[at]);
            if (at + 1 == byGroup.length || byGroup[at + 1] >> 32 != byGroup[at] >> 32) {
                openOverall = pipage.pair(openOverall, openInGroup);
                openInGroup = -1;
            }
        }
        if (openOverall >= 0) {
            pipage.x[openOverall] = pipage.toss() < pipage.x[openOverall] ? 1 : 0;
        }
        return resolve(rules, items, weights, pipage.x);
    }

    /** Makes one of two items whole, and returns the one left fractional; -1 stands for none. */
    private int pair(int a, int b) {
        if (b < 0 || isWhole(b)) {
            return a;
        }
        if (a < 0) {
            return b;
        }
        double up = Math.min(1 - x[a], x[b]);
        double down = Math.min(x[a], 1 - x[b]);
        double shift = toss() * (up + down) < down ? up : -down;
        x[a] += shift;
        x[b] -= shift;
        if (!isWhole(a)) {
            return a;
        }
        return isWhole(b) ? -1 : b;
    }

    /**
     * Contention resolution: the drawn set fits a budget only on average, so its items claim room in order of weight.
     * Whole items always stay. They can break only a rule that is newer than the point, and a slate repairs that better.
     */
    private static int[] resolve(Rules rules, int[] items, double[] weights, double[] drawn) {
        Selection uncontended = Selection.empty(rules);
        boolean allFit = true;
        for (int i = 0; i < items.length && allFit; i++) {
            allFit = drawn[i] <= 0.5 || uncontended.offer(items[i]);
        }
        if (allFit) {
            return uncontended.toArray();
        }
        Selection set = Selection.empty(rules);
        Ranking claims = new Ranking();
        for (int i = 0; i < items.length; i++) {
            if (weights[i] > 1 - WHOLE) {
                set.add(items[i]);
            } else if (drawn[i] > 0.5) {
                claims.add(items[i], weights[i]);
            }
        }
        while (!claims.isEmpty()) {
            set.offer(claims.next());
        }
        return set.toArray();
    }

    private boolean isWhole(int i) {
        return x[i] < WHOLE || x[i] > 1 - WHOLE;
    }

    private double toss() {
        return Noise.uniform(seed, tosses++);
    }
}
