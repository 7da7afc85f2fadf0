package io.wolfpack.internal.portfolio;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.learner.History;
import io.wolfpack.internal.learner.Summary;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * A portfolio leader's summary, after Follow the Approximate Leader (Hazan, Agarwal and Kale, Machine Learning 2007).
 * Log growth has no sufficient statistics, but its second-order expansion near the shares played does: up to a constant
 * it is h . x - (h . x)^2 / 2, where h is each asset's growth over the portfolio's, less 1.
 *
 * <p>A ridge n |x|^2 / 2 holds the n shares near uniform until there is evidence. That is the curvature of entropy
 * there, and it adds at most n / 2 to a regret that no learner can keep below order n log T. With too many assets for
 * a matrix, a growing ridge stands in for it.
 */
final class GrowthModel implements Summary, Objective {
    private final double[] excess;
    private final double[] curvature;

    /** The sum of each round's largest squared h. */
    private final double spread;

    private final double rounds;

    GrowthModel(int assets) {
        this(new double[assets], new double[assets <= History.MOST_ROWS ? assets * assets : 0], 0, 0);
    }

    private GrowthModel(double[] excess, double[] curvature, double spread, double rounds) {
        this.excess = excess;
        this.curvature = curvature;
        this.spread = spread;
        this.rounds = rounds;
    }

    @Override
    public GrowthModel plus(double discount, Objective round, Decision played, long seed) {
        int n = excess.length;
        double newRounds = discount * rounds + 1;
        // Near a share of 0 the expansion is arbitrarily steep, so it is taken a little way toward the uniform shares.
        double blend = 1 / Math.sqrt(newRounds);
        double[] around = new double[n];
        Arrays.fill(around, blend / n);
        played.addTo(1 - blend, around);
        double[] h = new double[n];
        round.gradient(around, h);
        double largest = 0;
        double[] newExcess = new double[n];
        for (int i = 0; i < n; i++) {
            h[i] -= 1;
            largest = Math.max(largest, h[i] * h[i]);
            newExcess[i] = discount * excess[i] + h[i];
        }
        double[] newCurvature = new double[curvature.length];
        for (int row = 0; row * n < curvature.length; row++) {
            for (int j = 0; j < n; j++) {
                newCurvature[row * n + j] = discount * curvature[row * n + j] + h[row] * h[j];
            }
        }
        return new GrowthModel(newExcess, newCurvature, discount * spread + largest, newRounds);
    }

    @Override
    public Objective objective() {
        return this;
    }

    @Override
    public Kind kind() {
        return Kind.CONCAVE_REWARD;
    }

    @Override
    public double value(double[] x) {
        double[] gradient = new double[x.length];
        gradient(x, gradient);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (excess[i] + gradient[i]) * x[i];
        }
        return sum / 2;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        int n = excess.length;
        double ridge = curvature.length > 0 ? n : n + Math.sqrt(spread);
        for (int i = 0; i < n; i++) {
            gradient[i] = excess[i] - ridge * x[i];
        }
        for (int row = 0; row * n < curvature.length; row++) {
            double share = x[row];
            for (int j = 0; j < n; j++) {
                gradient[j] -= share * curvature[row * n + j];
            }
        }
    }

    @Override
    public GrowthModel sync(Archive archive) {
        GrowthModel stored = new GrowthModel(
                archive.sync(excess), archive.sync(curvature), archive.sync(spread), archive.sync(rounds));
        archive.require(
                fits(stored.excess, excess)
                        && fits(stored.curvature, curvature)
                        && stored.spread >= 0
                        && stored.rounds >= 0
                        && Double.isFinite(stored.spread + stored.rounds),
                "the leader's summary does not fit its assets");
        return stored;
    }

    private static boolean fits(double[] stored, double[] own) {
        return stored.length == own.length && Arrays.stream(stored).allMatch(Double::isFinite);
    }
}
