package io.wolfpack.internal.submodular;

import java.util.Arrays;

/**
 * Finds the best exchange of one item for another in one pass over the users, by fast interchange (Whitaker, 1983).
 * Bringing j in for i is worth add[j] - loss[i] + refund[j][i], where the refund is the part of i's loss that j repays.
 */
final class FastInterchange {
    /** Refunds beyond this many are left out, which can only understate an exchange. */
    private static final int MOST_REFUNDS = 1 << 22;

    private final Numbering numbering;
    private final Selection set;
    private final int held;
    private final double[] loss;
    private double value;
    private double[] add;
    private int[] refundRow;
    private double[] refund;
    private int refundEnd;

    /** The numbering holds the set and no other item. */
    FastInterchange(UserModel model, Numbering numbering, WeightedUsers crowd, Selection set) {
        this.numbering = numbering;
        this.set = set;
        held = set.size();
        loss = new double[held];
        add = new double[Math.min(set.rules.size(), held + 256)];
        refundRow = new int[add.length];
        // A row ends with its sum. The first row stays zero, for the items with no refund.
        refund = new double[16 * (held + 1)];
        refundEnd = held + 1;
        double[] missWithout = new double[held + 1];
        int[] members = new int[held];
        for (int u = 0; u < crowd.users().length; u++) {
            switch (model) {
                case COVERAGE -> surveyCoverage(crowd.users()[u], crowd.weights()[u], members, missWithout);
                case FACILITY_LOCATION -> surveyBest(crowd.users()[u], crowd.weights()[u]);
            }
        }
    }

    SubmodularFunction.Exchange best() {
        int[] items = set.toArray();
        int pins = set.rules.pinned().length;
        double bestGain = 1e-12 * value;
        int in = -1;
        int out = -1;
        double leastLoss = Arrays.stream(loss, pins, held).min().orElse(Double.POSITIVE_INFINITY);
        for (int j = held; j < numbering.size(); j++) {
            // No one refund is larger than their sum, which rules out most items at a glance.
            if (add[j] - leastLoss + refund[refundRow[j] + held] <= bestGain) {
                continue;
            }
            for (int i = pins; i < held; i++) {
                double gain = add[j] - loss[i] + refund[refundRow[j] + i];
                if (gain > bestGain && set.fitsInPlaceOf(numbering.item(j), items[i])) {
                    bestGain = gain;
                    in = j;
                    out = i;
                }
            }
        }
        Selection better = Selection.pinned(set.rules);
        if (in >= 0) {
            items[out] = numbering.item(in);
        }
        return new SubmodularFunction.Exchange(in >= 0 && better.offerUnpinned(items) ? better : set, value, bestGain);
    }

    /** Only items above the user's second best in the set can matter. */
    private void surveyBest(User user, double weight) {
        int first = nextHeld(user, user.from);
        int second = nextHeld(user, Math.min(first + 1, user.to));
        double best = first < user.to ? user.values[first] : 0;
        double next = second < user.to ? user.values[second] : 0;
        int member = first < user.to ? numbering.find(user.items[first]) : -1;
        value += weight * best;
        for (int e = user.from; e < first; e++) {
            int j = candidate(user.items[e]);
            add[j] += weight * (user.values[e] - best);
            if (member >= 0) {
                refund(j, member, weight * (best - next));
            }
        }
        for (int e = first + 1; e < second; e++) {
            refund(candidate(user.items[e]), member, weight * (user.values[e] - next));
        }
        if (member >= 0) {
            loss[member] += weight * (best - next);
        }
    }

    private void surveyCoverage(User user, double weight, int[] members, double[] lost) {
        int count = 0;
        double miss = 1;
        // Products from both ends give the chance of a miss without each member, with no division.
        for (int e = nextHeld(user, user.from); e < user.to; e = nextHeld(user, e + 1)) {
            members[count] = e;
            lost[count++] = miss;
            miss *= 1 - user.values[e];
        }
        double after = 1;
        for (int m = count - 1; m >= 0; m--) {
            double chance = user.values[members[m]];
            lost[m] *= weight * chance * after;
            after *= 1 - chance;
            members[m] = numbering.find(user.items[members[m]]);
            loss[members[m]] += lost[m];
        }
        value += weight * (1 - miss);
        for (int e = user.from; e < user.to; e++) {
            int j = candidate(user.items[e]);
            add[j] += weight * miss * user.values[e];
            for (int m = 0; j >= held && m < count; m++) {
                refund(j, members[m], user.values[e] * lost[m]);
            }
        }
    }

    private int nextHeld(User user, int from) {
        int e = from;
        while (e < user.to && Integer.compareUnsigned(numbering.find(user.items[e]), held) >= 0) {
            e++;
        }
        return e;
    }

    private int candidate(int item) {
        int j = numbering.number(item);
        if (j >= add.length) {
            add = Arrays.copyOf(add, 2 * j);
            refundRow = Arrays.copyOf(refundRow, 2 * j);
        }
        return j;
    }

    private void refund(int j, int member, double amount) {
        if (refundRow[j] == 0) {
            if (refundEnd > MOST_REFUNDS) {
                return;
            }
            refund = refundEnd + held >= refund.length ? Arrays.copyOf(refund, 2 * refundEnd) : refund;
            refundRow[j] = refundEnd;
            refundEnd += held + 1;
        }
        refund[refundRow[j] + member] += amount;
        refund[refundRow[j] + held] += amount;
    }
}
