package io.wolfpack.internal.slate;

import io.wolfpack.internal.Noise;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * Each item's marginal gain for one user, as a gamma distribution. A gain is a rare jump, so its variance is taken to
 * be a dispersion times its mean. The dispersion and the prior are fitted to the items seen so far (empirical Bayes),
 * which leaves nothing to tune and no unit to assume.
 */
final class GainEstimates {
    /** Limits on the prior's shape: it is never so sure that a new item gets no trial. */
    private static final double VAGUEST = 0.25;

    private static final double SUREST = 2;

    private final double halfLife;

    private double[] gain = new double[0];
    private double[] users = new double[0];
    private double[] lastShown = new double[0];
    private double squaredResiduals;
    private double predicted;
    private int slateSize;
    private double priorGain;
    private double priorUsers;

    GainEstimates(double halfLife) {
        this.halfLife = halfLife;
    }

    /**
     * Returns a draw for each of some items, by Wilson and Hilferty's cube of a normal variable. Among many items the highest
     * draws are all luck, so the variance shrinks with the share of the items that one slate can show.
     */
    double[] draw(int[] items, long seed) {
        double[] draws = new double[items.length];
        double temper = Math.min(0.5, (double) slateSize / items.length);
        for (int i = 0; i < items.length; i++) {
            int item = items[i];
            if (priorGain > 0) {
                double variance = temper * dispersion() / (9 * (priorGain + at(gain, item)));
                double root = Math.max(0, 1 - variance + Math.sqrt(variance) * bell(Noise.derive(seed, item)));
                draws[i] = mean(item) * root * root * root;
            } else {
                draws[i] = Noise.uniform(seed, item);
            }
        }
        return draws;
    }

    /** Learns the shown items' total gains from so many users, and returns the squared error of its prediction. */
    double observe(int[] shown, double[] gains, int count, long round) {
        int needed = Arrays.stream(shown).max().orElse(-1) + 1;
        if (needed > gain.length) {
            gain = Arrays.copyOf(gain, needed);
            users = Arrays.copyOf(users, needed);
            lastShown = Arrays.copyOf(lastShown, needed);
        }
        double error = 0;
        double average = Arrays.stream(gains).average().orElse(0);
        for (int i = 0; i < shown.length; i++) {
            double expected = priorGain > 0 ? count * mean(shown[i]) : average;
            double residual = (gains[i] - expected) * (gains[i] - expected);
            error += residual / count;
            // Part of a residual is the estimate's own error, which is no dispersion.
            squaredResiduals += priorGain > 0 ? residual / (1 + count / (priorUsers + users[shown[i]])) : residual;
            predicted += expected;
        }
        for (int i = 0; i < shown.length; i++) {
            // Old news fades only when there is new, or every poor item would soon look promising again.
            double discount = StrictMath.pow(0.5, (round - lastShown[shown[i]]) / halfLife);
            lastShown[shown[i]] = round;
            gain[shown[i]] = discount * gain[shown[i]] + Math.max(0, gains[i]);
            users[shown[i]] = discount * users[shown[i]] + count;
        }
        slateSize = shown.length;
        fitPrior();
        return error;
    }

    /** Matches the mean of the items' rates, and the part of their variance that chance does not explain. */
    private void fitPrior() {
        double items = 0;
        double sum = 0;
        double squares = 0;
        for (int item = 0; item < gain.length; item++) {
            if (users[item] > 0) {
                double rate = gain[item] / users[item];
                double weight = users[item] / (users[item] + priorUsers);
                items += weight;
                sum += weight * rate;
                squares += weight * rate * (rate - dispersion() / users[item]);
            }
        }
        if (sum > 0 && dispersion() > 0) {
            double mean = sum / items;
            double spread = squares / items / mean / mean - 1;
            priorGain = dispersion() / Math.min(1 / VAGUEST, Math.max(1 / SUREST, spread));
            priorUsers = priorGain / mean;
        }
    }

    double mean(int item) {
        return priorGain > 0 ? (priorGain + at(gain, item)) / (priorUsers + at(users, item)) : 0;
    }

    private double dispersion() {
        // The floor matters only if every prediction so far has been exact.
        return predicted > 0 ? Math.max(squaredResiduals / predicted, 1e-9 * predicted) : 0;
    }

    private static double at(double[] values, int item) {
        return item < values.length ? values[item] : 0;
    }

    /** Returns a nearly normal number: the standardized sum of the four quarters of a hash. */
    private static double bell(long bits) {
        long sum = (bits & 0xffff) + (bits >>> 16 & 0xffff) + (bits >>> 32 & 0xffff) + (bits >>> 48);
        return ((double) sum / 0xffff - 2) * Math.sqrt(3);
    }

    void sync(Archive archive, int catalogueSize) {
        gain = archive.sync(gain);
        users = archive.sync(users);
        lastShown = archive.sync(lastShown);
        archive.require(lastShown.length == gain.length, "its estimates are malformed");
        archive.require(gain.length == users.length && gain.length <= catalogueSize, "its estimates are malformed");
        squaredResiduals = archive.sync(squaredResiduals);
        predicted = archive.sync(predicted);
        slateSize = archive.sync(slateSize);
        priorGain = archive.sync(priorGain);
        priorUsers = archive.sync(priorUsers);
    }
}
