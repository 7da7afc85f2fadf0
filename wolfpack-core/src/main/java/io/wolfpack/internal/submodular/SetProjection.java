package io.wolfpack.internal.submodular;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The Euclidean projection onto a {@link SetPolytope}. Each limit that binds lowers its items by one common amount
 * before they are clipped to [0, 1]: a group's first, then the size's, and outermost the budget's, by cost.
 */
final class SetProjection {
    private final Rules rules;

    SetProjection(Rules rules) {
        this.rules = rules;
    }

    double[] project(double[] target) {
        double[] point = projectAtPrice(target, 0);
        if (rules.hasBudget() && spent(point) > rules.budget()) {
            double highest = IntStream.range(0, target.length)
                    .filter(item -> rules.cost(item) > 0)
                    .mapToDouble(item -> target[item] / rules.cost(item))
                    .max()
                    .orElse(0);
            double price = root(p -> spent(projectAtPrice(target, p)) - rules.budget(), highest, rules.budget());
            return projectAtPrice(target, price);
        }
        return point;
    }

    private double[] projectAtPrice(double[] target, double price) {
        Selection pins = Selection.pinned(rules);
        double[] lowered = new double[target.length];
        Arrays.setAll(lowered, item -> target[item] - price * rules.cost(item));
        int[] free = IntStream.range(0, target.length)
                .filter(item -> lowered[item] > 0 && pins.fits(item) && !rules.isPinned(item))
                .toArray();
        double[] ceiling = new double[target.length];
        Arrays.fill(ceiling, 1);
        Map<Integer, List<Integer>> groups = new HashMap<>();
        for (int item : free) {
            if (rules.group(item) != Rules.NO_GROUP) {
                groups.computeIfAbsent(rules.group(item), g -> new ArrayList<>())
                        .add(item);
            }
        }
        groups.forEach((group, members) -> {
            long taken = Arrays.stream(rules.pinned())
                    .filter(item -> rules.group(item) == group)
                    .count();
            lower(lowered, members.stream().mapToInt(item -> item).toArray(), rules.quota(group) - taken, ceiling);
        });
        lower(lowered, free, rules.pick() - pins.size(), ceiling);
        double[] point = new double[target.length];
        for (int item : free) {
            point[item] = ceiling[item];
        }
        for (int item : rules.pinned()) {
            point[item] = 1;
        }
        return point;
    }

    /** Lowers the ceilings of some items to their targets, less the smallest amount that makes them fit the room. */
    private static void lower(double[] target, int[] items, long room, double[] ceiling) {
        double highest = 0;
        for (int item : items) {
            highest = Math.max(highest, target[item]);
        }
        DoubleUnaryOperator excess = amount -> {
            double sum = 0;
            for (int item : items) {
                sum += clip(target[item] - amount, ceiling[item]);
            }
            return sum - (double) room;
        };
        double amount = root(excess, highest, (double) room);
        for (int item : items) {
            ceiling[item] = clip(target[item] - amount, ceiling[item]);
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

    private double spent(double[] point) {
        double spent = 0;
        for (int item = 0; item < point.length; item++) {
            spent += point[item] * rules.cost(item);
        }
        return spent;
    }
}
