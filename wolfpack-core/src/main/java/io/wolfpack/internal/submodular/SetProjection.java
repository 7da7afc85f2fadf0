package io.wolfpack.internal.submodular;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The Euclidean projection onto a {@link SetPolytope}, of a target that is 0 outside some items. Each limit that binds
 * lowers its items by one common amount before they are clipped to [0, 1]: a group's first, then the size's, and
 * outermost the budget's, by cost.
 */
final class SetProjection {
    private final Rules rules;
    private final int[] items;
    private final Selection pins;

    /** The places among the items of those that could join the pins, group by group, and their costs. */
    private final int[] free;

    private final double[] cost;

    /** The items are distinct, and the pinned ones are among them. */
    SetProjection(Rules rules, int[] items) {
        this.rules = rules;
        this.items = items;
        this.pins = Selection.pinned(rules);
        long[] byGroup = new long[items.length];
        int count = 0;
        for (int i = 0; i < items.length; i++) {
            if (pins.fits(items[i]) && !rules.isPinned(items[i])) {
                byGroup[count++] = (long) rules.group(items[i]) << 32 | i;
            }
        }
        Arrays.sort(byGroup, 0, count);
        this.free = new int[count];
        this.cost = new double[count];
        for (int at = 0; at < count; at++) {
            free[at] = (int) byGroup[at];
            cost[at] = rules.cost(items[free[at]]);
        }
    }

    /** The target and the result have one number for each of the items. */
    double[] project(double[] target) {
        double[] shares = new double[free.length];
        double[] lowered = new double[free.length];
        double highest = 0;
        for (int at = 0; at < free.length; at++) {
            highest = cost[at] > 0 ? Math.max(highest, target[free[at]] / cost[at]) : highest;
        }
        DoubleUnaryOperator overspent = price -> spend(target, price, lowered, shares) - rules.budget();
        spend(target, rules.hasBudget() ? root(overspent, highest, rules.budget()) : 0, lowered, shares);
        double[] point = new double[items.length];
        for (int i = 0; i < items.length; i++) {
            point[i] = rules.isPinned(items[i]) ? 1 : 0;
        }
        for (int at = 0; at < free.length; at++) {
            point[free[at]] = shares[at];
        }
        return point;
    }

    /** Writes the free items' shares when cost is charged at a price, and returns what the point costs. */
    private double spend(double[] target, double price, double[] lowered, double[] shares) {
        for (int at = 0; at < free.length; at++) {
            lowered[at] = target[free[at]] - price * cost[at];
            shares[at] = clip(lowered[at], 1);
        }
        for (int to = free.length, from = to; to > 0 && group(to - 1) != Rules.NO_GROUP; to = from) {
            while (from > 0 && group(from - 1) == group(to - 1)) {
                from--;
            }
            lower(lowered, from, to, pins.roomIn(group(from)), shares);
        }
        lower(lowered, 0, free.length, rules.pick() - pins.size(), shares);
        double spent = pins.spent();
        for (int at = 0; at < free.length; at++) {
            spent += shares[at] * cost[at];
        }
        return spent;
    }

    private int group(int at) {
        return rules.group(items[free[at]]);
    }

    /** Lowers some shares to their targets, less the smallest amount that makes them fit the room. */
    private static void lower(double[] target, int from, int to, int room, double[] shares) {
        if (to - from <= room) {
            return;
        }
        double highest = 0;
        for (int at = from; at < to; at++) {
            highest = target[at] > highest ? target[at] : highest;
        }
        DoubleUnaryOperator excess = amount -> {
            double sum = 0;
            for (int at = from; at < to; at++) {
                sum += clip(target[at] - amount, shares[at]);
            }
            return sum - room;
        };
        double amount = root(excess, highest, room);
        for (int at = from; at < to; at++) {
            shares[at] = clip(target[at] - amount, shares[at]);
        }
    }

    private static double clip(double value, double ceiling) {
        return value < 0 ? 0 : (value > ceiling ? ceiling : value);
    }

    /** Returns where a falling, piecewise linear function first reaches 0 in [0, high], by the Illinois method. */
    private static double root(DoubleUnaryOperator f, double highest, double scale) {
        double low = 0;
        double high = highest;
        double atLow = f.applyAsDouble(low);
        if (atLow <= 0) {
            return 0;
        }
        double atHigh = f.applyAsDouble(high);
        int lastSide = 0;
        for (int step = 0; step < 200 && atHigh < 0; step++) {
            double middle = (low * atHigh - high * atLow) / (atHigh - atLow);
            double atMiddle = f.applyAsDouble(middle);
            if (Math.abs(atMiddle) <= 1e-13 * scale) {
                return middle;
            }
            if (atMiddle > 0) {
                low = middle;
                atLow = atMiddle;
                atHigh /= lastSide > 0 ? 2 : 1;
            } else {
                high = middle;
                atHigh = atMiddle;
                atLow /= lastSide < 0 ? 2 : 1;
            }
            lastSide = atMiddle > 0 ? 1 : -1;
        }
        return high;
    }
}
