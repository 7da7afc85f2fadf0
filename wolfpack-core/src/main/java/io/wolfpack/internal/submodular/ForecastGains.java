package io.wolfpack.internal.submodular;

/**
 * An item's gain as its forecast value, which is exact, times the share of its value that the set leaves open, which
 * comes from a sample of users. An item with few users in the sample is given nearly the share of all items together.
 * So a small sample is enough, and where items do not overlap the gains are the forecasts themselves.
 */
final class ForecastGains implements MarginalGains {
    /** The share of all items counts for as much as this many of an item's own users. */
    private static final double PRIOR_USERS = 8;

    private final UserModel model;
    private final Numbering numbering;
    private final UserSample sample;
    private final double[] weights;
    private final int held;
    private final double[] got;
    private final double[] sole;
    private final double[] shared;

    /** Each item's value in the sample, the part still open, and the trust that their ratio deserves. */
    private final double[] total;

    private final double[] open;
    private final double[] trust;

    /** Each item's column lists its users, and its entry in their lists. */
    private final int[] column;

    private final int[] user;
    private final int[] entry;
    private double allTotal;
    private double allOpen;
    private double commonShare = 1;

    /** The numbering holds the set, the first so many items, and then the candidates. */
    ForecastGains(
            UserModel model, Numbering numbering, int held, UserSample sample, double[] weights, Forecast forecast) {
        this.model = model;
        this.numbering = numbering;
        this.sample = sample;
        this.weights = weights;
        this.held = held;
        int items = numbering.size();
        this.got = new double[sample.size];
        this.sole = new double[items];
        this.shared = new double[items];
        this.total = new double[items];
        this.trust = new double[items];
        this.column = new int[items + 1];
        for (int u = 0; u < sample.size; u++) {
            count(u);
        }
        for (int j = 0; j < items; j++) {
            column[j + 1] += column[j];
            sole[j] = forecast.sole(numbering.item(j));
            shared[j] = Math.max(0, forecast.whole(numbering.item(j)) - sole[j]);
            double users = trust[j] > 0 ? total[j] * total[j] / trust[j] : 0;
            trust[j] = users / (users + PRIOR_USERS);
            allTotal += total[j];
        }
        this.open = total.clone();
        this.allOpen = allTotal;
        this.user = new int[column[items]];
        this.entry = new int[user.length];
        for (int u = sample.size - 1; u >= 0; u--) {
            enter(u);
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
        double own = trust[j] > 0 && open[j] > 0 ? open[j] / total[j] : 0;
        return sole[j] + shared[j] * (trust[j] * own + (1 - trust[j]) * commonShare);
    }

    @Override
    public void add(int item) {
        int j = numbering.find(item);
        for (int at = column[j]; at < column[j + 1]; at++) {
            int u = user[at];
            double gain = model.gain(got[u], sample.value[entry[at]]);
            if (gain > 0) {
                serve(u, got[u] + gain);
            }
        }
        // From here on the item is no candidate, and a weight of 0 keeps it out of the sums.
        allOpen -= open[j];
        allTotal -= total[j];
        total[j] = 0;
        commonShare = allTotal > 0 ? Math.min(commonShare, Math.max(1e-9, allOpen / allTotal)) : commonShare;
    }

    /** Raises what a user has got, which closes some of each item that they could still gain from. */
    private void serve(int u, double now) {
        double before = got[u];
        double closed = 0;
        for (int e = sample.start[u], end = sample.start[u + 1]; e < end; e++) {
            double gain = model.gain(before, sample.value[e]);
            if (gain <= 0) {
                break;
            }
            int j = numbering.find(sample.item[e]);
            if (j >= 0 && total[j] > 0) {
                double part = weights[u] * (gain - model.gain(now, sample.value[e]));
                open[j] -= part;
                closed += part;
            }
        }
        allOpen -= closed;
        got[u] = now;
    }

    private void count(int u) {
        for (int e = sample.start[u], end = sample.start[u + 1]; e < end && weights[u] > 0; e++) {
            int j = numbering.find(sample.item[e]);
            if (j >= 0) {
                double part = weights[u] * sample.value[e];
                column[j]++;
                total[j] += part;
                trust[j] += part * part;
            }
        }
    }

    /** Puts a user in their items' columns, which fill from the back. */
    private void enter(int u) {
        for (int e = sample.start[u], end = sample.start[u + 1]; e < end && weights[u] > 0; e++) {
            int j = numbering.find(sample.item[e]);
            if (j >= 0) {
                user[--column[j]] = u;
                entry[column[j]] = e;
            }
        }
    }
}
