package io.wolfpack.internal.slate;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;

/**
 * The weights, none negative, with which the half-lives' shares have best forecast the leading items' values, by least
 * squares. Each item in each round is a test, where a race between learners has only one a round.
 */
final class Blend {
    /** In rounds. */
    private static final double MEMORY = 512;

    /** The fit starts from the last round's, so a few sweeps are enough. */
    private static final int SWEEPS = 4;

    /** The first half-life gets this much more, so it leads while nothing forecasts well. A good fit adds up to 1. */
    private static final double DOUBT = 0.02;

    /** No round counts for more than so many usual ones, or one mistyped quantity would hold the fit for years. */
    private static final double HEAVIEST_ROUND = 8;

    private final int size;
    private double[] products;
    private double[] matches;
    private double[] fitted;
    private double usualValue;

    /** Until there is evidence, the first half-life has all the weight. */
    Blend(int size) {
        this.size = size;
        this.products = new double[size * size];
        this.matches = new double[size];
        this.fitted = new double[size];
    }

    /** Returns the weights, which add up to 1. */
    double[] weights() {
        double sum = 0;
        for (double weight : fitted) {
            sum += weight;
        }
        double[] weights = new double[size];
        for (int h = 0; h < size; h++) {
            weights[h] = (fitted[h] + (h == 0 ? DOUBT : 0)) / (sum + DOUBT);
        }
        return weights;
    }

    /**
     * Learns from one round. Only differences between items matter to a slate, so all is measured from the mean.
     *
     * @param shares each leading item's at each half-life, before the round; they are overwritten
     * @param values what those items were then worth
     */
    void observe(double[][] shares, double[] values) {
        double[] weights = weights();
        double[] precision = new double[values.length];
        double forecast = 0;
        double value = 0;
        for (int i = 0; i < values.length; i++) {
            precision[i] = Vectors.dot(weights, shares[i]);
            forecast += precision[i];
            value += values[i];
        }
        if (!(forecast > 0 && value > 0) || values.length < 2) {
            return;
        }
        double[] mean = new double[size];
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            // The variance of a count grows with its mean, so the top item must not drown the rest.
            precision[i] = 1 / (precision[i] + 0.25 * forecast / values.length);
            sum += precision[i];
            Vectors.addTo(precision[i], shares[i], mean);
        }
        double counted = usualValue > 0 ? Math.min(value, HEAVIEST_ROUND * usualValue) : value;
        usualValue = usualValue > 0 ? usualValue + (counted - usualValue) / HEAVIEST_ROUND : value;
        fade();
        for (int i = 0; i < values.length; i++) {
            Vectors.addTo(-1 / sum, mean, shares[i]);
            add(shares[i], precision[i] * counted * (values[i] / value), precision[i] * counted / forecast);
        }
        fit();
    }

    private void fade() {
        for (int at = 0; at < products.length; at++) {
            products[at] *= 1 - 1 / MEMORY;
        }
        for (int h = 0; h < size; h++) {
            matches[h] *= 1 - 1 / MEMORY;
        }
    }

    private void add(double[] shares, double outcome, double weight) {
        for (int h = 0; h < size; h++) {
            matches[h] += outcome * shares[h];
            for (int g = 0; g < size; g++) {
                products[h * size + g] += weight * shares[h] * shares[g];
            }
        }
    }

    /** Long half-lives are nearly alike, so weight moves between pairs of them as well as into each one alone. */
    private void fit() {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int h = 0; h < size; h++) {
                double curvature = products[h * size + h];
                if (curvature > 0) {
                    fitted[h] = Math.max(0, fitted[h] + slope(h) / curvature);
                }
                for (int g = 0; g < h; g++) {
                    shift(g, h);
                }
            }
        }
    }

    private void shift(int from, int to) {
        double both = products[from * size + from] + products[to * size + to];
        double curvature = both - 2 * products[from * size + to];
        if (curvature > 1e-12 * both && fitted[from] + fitted[to] > 0) {
            double amount = Math.max(-fitted[to], Math.min(fitted[from], (slope(to) - slope(from)) / curvature));
            fitted[from] -= amount;
            fitted[to] += amount;
        }
    }

    private double slope(int h) {
        double slope = matches[h];
        for (int g = 0; g < size; g++) {
            slope -= products[h * size + g] * fitted[g];
        }
        return slope;
    }

    void sync(Archive archive) {
        products = archive.sync(products);
        matches = archive.sync(matches);
        fitted = archive.sync(fitted);
        usualValue = archive.sync(usualValue);
        boolean fits = products.length == size * size && matches.length == size && fitted.length == size;
        fits &= Double.isFinite(usualValue);
        archive.require(
                fits && Vectors.isFinite(products) && Vectors.isFinite(matches) && Vectors.isFinite(fitted),
                "its blend of half-lives is malformed");
    }
}
