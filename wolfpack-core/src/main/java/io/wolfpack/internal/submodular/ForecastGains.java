package io.wolfpack.internal.submodular;

import java.util.Arrays;

/**
 * Gains from exact forecasts and a sample of users. An item keeps all its value to those who want nothing else, and of
 * the rest, the share that the set leaves open in the sample. An item with few users there is given nearly the share of
 * all items together. So a small sample is enough, and where items do not overlap the gains are the forecasts.
 */
final class ForecastGains implements MarginalGains {
    /** An item's own share counts for half once so many of its users would still be open at the common share. */
    private static final double PRIOR_USERS = 4;

    /** Where nearly all users are served, what is left is in small parts of many of them, not in a few whole ones. */
    private static final double LEAST_SHARE = 0.1;

    private final UserModel model;
    private final Numbering numbering;
    private final UserSample sample;
    private final double[] weights;
    private final int held;
    private final double[] got;
    private final double[] sole;
    private final double[] shared;

    /** Each item's value in the sample, the part still open, and how many users of equal value would tell as much. */
    private double[] total;

    private final double[] open;
    private double[] users;

    /** Where each item's users begin in {@link #user}. */
    private int[] column;

    private final int[] user;
    private double allTotal;
    private double allOpen;
    private double commonShare = 1;

    /**
     * The numbering holds the set, which is its first so many items, and then the candidates.
     *
     * @param alsoSampled whether the sample's items are candidates too
     */
    ForecastGains(
            UserModel model,
            Numbering numbering,
            int held,
            boolean alsoSampled,
            UserSample.Weighted weighted,
            Forecast forecast) {
        this.model = model;
        this.numbering = numbering;
        this.sample = weighted.sample();
        this.weights = weighted.weights();
        this.held = held;
        this.got = new double[sample.size];
        this.total = new double[numbering.size() + 64];
        this.users = new double[total.length];
        this.column = new int[total.length];
        for (int u = 0; u < sample.size; u++) {
            if (weights[u] > 0) {
                count(u, alsoSampled);
            }
        }
        int items = numbering.size();
        column = Arrays.copyOf(column, items + 1);
        this.sole = new double[items];
        this.shared = new double[items];
        for (int j = 0; j < items; j++) {
            column[j + 1] += column[j];
            sole[j] = forecast.sole(numbering.item(j));
            shared[j] = Math.max(0, forecast.whole(numbering.item(j)) - sole[j]);
            users[j] = users[j] > 0 ? total[j] * total[j] / users[j] : 0;
            allTotal += total[j];
        }
        this.open = total.clone();
        this.allOpen = allTotal;
        this.user = new int[column[items]];
        for (int u = sample.size - 1; u >= 0; u--) {
            if (weights[u] > 0) {
                enter(u);
            }
        }
        for (int j = 0; j < held; j++) {
            add(numbering.item(j));
        }
    }

    @Override
    public int[] candidates() {
        return numbering.items(held);
    }

    @Override
    public double gain(int item) {
        int j = numbering.find(item);
        double own = users[j] > 0 && open[j] > 0 ? open[j] / total[j] : 0;
        double prior = PRIOR_USERS / (commonShare > LEAST_SHARE ? commonShare : LEAST_SHARE);
        return sole[j] + shared[j] * (users[j] * own + prior * commonShare) / (users[j] + prior);
    }

    @Override
    public void add(int item) {
        int j = numbering.find(item);
        for (int at = column[j]; at < column[j + 1]; at++) {
            serve(user[at], item);
        }
        // From here on the item is no candidate, and a total of 0 keeps it out of the sums.
        allOpen -= open[j];
        allTotal -= total[j];
        total[j] = 0;
        if (allTotal > 0) {
            commonShare = Math.min(commonShare, Math.max(1e-9, allOpen / allTotal));
        }
    }

    /** Gives a user one of their items, which closes some of each item that they could still gain from. */
    private void serve(int u, int item) {
        int[] items = sample.item;
        float[] values = sample.value;
        double before = got[u];
        double useless = model == UserModel.COVERAGE ? 0 : before;
        int place = sample.start[u];
        while (items[place] != item && values[place] > useless) {
            place++;
        }
        if (values[place] <= useless) {
            return;
        }
        double now = before + model.gain(before, values[place]);
        double closed = 0;
        for (int e = sample.start[u], end = sample.start[u + 1]; e < end && values[e] > useless; e++) {
            int j = numbering.find(items[e]);
            if (j >= 0 && total[j] > 0) {
                double part = weights[u] * (model.gain(before, values[e]) - model.gain(now, values[e]));
                open[j] -= part;
                closed += part;
            }
        }
        allOpen -= closed;
        got[u] = now;
    }

    private void count(int u, boolean any) {
        for (int e = sample.start[u], end = sample.start[u + 1]; e < end; e++) {
            int j = any ? numbering.number(sample.item[e]) : numbering.find(sample.item[e]);
            if (j >= total.length) {
                total = Arrays.copyOf(total, 2 * j);
                users = Arrays.copyOf(users, 2 * j);
                column = Arrays.copyOf(column, 2 * j);
            }
            if (j >= 0) {
                double part = weights[u] * sample.value[e];
                column[j]++;
                total[j] += part;
                users[j] += part * part;
            }
        }
    }

    /** Puts a user in their items' columns, which fill from the back. */
    private void enter(int u) {
        for (int e = sample.start[u], end = sample.start[u + 1]; e < end; e++) {
            int j = numbering.find(sample.item[e]);
            if (j >= 0) {
                user[--column[j]] = u;
            }
        }
    }
}
