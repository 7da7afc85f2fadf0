package io.wolfpack.internal.submodular;

import io.wolfpack.Decision;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.Arrays;

/**
 * Online gradient ascent on the concave relaxation of the users' values, as Si-Salem, Özcan, Nikolaou, Terzi and
 * Ioannidis (2024) propose. The relaxation is at least a set's value, and the multilinear extension is at least 1 - 1/e
 * of it. So on any sequence the points earn 1 - 1/e of the best fixed set's total, less 2 sqrt(k G), where a set has at
 * most k items and G is the sum of the squared gradient norms.
 *
 * <p>A step only raises the round's items, and the projection only lowers. An item at 0 that the round does not name
 * therefore stays there, and costs nothing.
 */
public final class RelaxedAscent implements Stateful {
    private final Rules rules;

    /** The items whose share is above 0, and every item's share. */
    private int[] held = new int[0];

    private double[] share = new double[0];
    private double rootOfSquares;

    public RelaxedAscent(Rules rules) {
        this.rules = rules;
    }

    public Decision point() {
        return Decision.sparse(rules.size(), held, gather(held));
    }

    /** Moves to a set, before the first round. */
    public void startAt(int[] items) {
        double[] ones = new double[items.length];
        Arrays.fill(ones, 1);
        moveTo(items, ones);
    }

    /** Takes a step, and returns what the point before it earned, by the multilinear extension. */
    public double observe(UtilityObjective round) {
        reserve();
        int[] support = round.support();
        double[] x = gather(support);
        double[] gradient = round.relaxedGradient(x);
        rootOfSquares = StrictMath.hypot(rootOfSquares, Vectors.scaledNorm(gradient));
        double reach = Math.sqrt(mostItems());
        int[] items = Arrays.copyOf(held, held.length + support.length + rules.pinned().length);
        int count = held.length;
        for (int i = 0; i < support.length; i++) {
            if (gradient[i] > 0) {
                count = raise(support[i], reach * (gradient[i] / rootOfSquares), items, count);
            }
        }
        for (int pin : rules.pinned()) {
            count = raise(pin, 1, items, count);
        }
        items = Arrays.copyOf(items, count);
        moveTo(items, new SetProjection(rules, items).project(gather(items)));
        return round.value(x);
    }

    /** Returns the count of the items above 0, to which this one may have been added. */
    private int raise(int item, double amount, int[] items, int count) {
        boolean joins = share[item] == 0 && amount > 0;
        share[item] += amount;
        if (joins) {
            items[count] = item;
        }
        return joins ? count + 1 : count;
    }

    private double mostItems() {
        if (!rules.hasBudget()) {
            return rules.pick();
        }
        double affordable = rules.cheapest() > 0 ? rules.budget() / rules.cheapest() : rules.size();
        return Math.min(Math.min(rules.pick(), rules.size()), affordable);
    }

    private void moveTo(int[] items, double[] shares) {
        reserve();
        int[] kept = new int[items.length];
        int count = 0;
        for (int i = 0; i < items.length; i++) {
            share[items[i]] = shares[i];
            kept[count] = items[i];
            count += shares[i] > 0 ? 1 : 0;
        }
        held = Arrays.copyOf(kept, count);
    }

    private void reserve() {
        if (share.length < rules.size()) {
            share = Arrays.copyOf(share, rules.size() + rules.size() / 4);
        }
    }

    private double[] gather(int[] items) {
        double[] shares = new double[items.length];
        for (int i = 0; i < items.length; i++) {
            shares[i] = share[items[i]];
        }
        return shares;
    }

    @Override
    public void sync(Archive archive) {
        int[] items = archive.sync(held);
        double[] shares = archive.sync(gather(held));
        rootOfSquares = archive.sync(rootOfSquares);
        archive.require(rootOfSquares >= 0, "it has a length that is negative or not a number");
        if (archive.isLoading()) {
            archive.require(
                    items.length == shares.length
                            && Arrays.stream(items).distinct().count() == items.length
                            && Arrays.stream(items).allMatch(item -> item >= 0 && item < rules.size())
                            && Arrays.stream(shares).allMatch(one -> one > 0 && one <= 1),
                    "the safe member's point is malformed");
            moveTo(items, shares);
        }
    }
}
