package io.wolfpack.problem;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.portfolio.PortfolioLearners;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import io.wolfpack.solver.FrankWolfe;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Shares of a budget, chosen anew each round to maximize the log of wealth (Cover, "Universal Portfolios", Mathematical
 * Finance 1991). Not safe to share between threads.
 *
 * <pre>{@code
 * Portfolio fund = Portfolio.builder(List.of("gold", "oil", "cash")).maxWeight(0.5).build();
 * Map<String, Double> shares = fund.decide();
 * double logGrowth = fund.observe(new double[] {1.02, 0.97, 1});
 * }</pre>
 *
 * <p>A round is one price relative for each asset, in the order of {@link #assets()}: its price at the round's end over
 * its price at the start. The shares x are held from that start, and the round's value is ln(relatives . x). Trading is
 * free, and no share is negative.
 */
public final class Portfolio implements Problem<double[], Map<String, Double>> {
    private static final String NAME = "portfolio";

    private final List<String> assets;
    private final double maxWeight;
    private final Algorithm algorithm;
    private final Region region;
    private final Decision uniform;
    private final OnlineLearner learner;

    private Portfolio(List<String> assets, double maxWeight, Algorithm algorithm) {
        requireNames(assets);
        int n = assets.size();
        if (!(maxWeight > 0 && maxWeight <= 1)) {
            throw new IllegalArgumentException("the max weight must be above 0 and at most 1, not " + maxWeight);
        }
        if (maxWeight < 1.0 / n) {
            throw new IllegalArgumentException("with a max weight of " + maxWeight + ", " + n
                    + " assets cannot hold the whole budget; it must be at least " + 1.0 / n);
        }
        this.assets = List.copyOf(assets);
        this.maxWeight = maxWeight;
        this.algorithm = algorithm;
        region = maxWeight == 1 ? Regions.probabilitySimplex(n) : Regions.cappedSimplex(n, 1, maxWeight);
        double[] equal = new double[n];
        Arrays.fill(equal, 1.0 / n);
        uniform = Decision.of(equal);
        learner = PortfolioLearners.ALL.start(
                algorithm.name(),
                region,
                Kind.CONCAVE_REWARD,
                Algorithms.settings(algorithm).startingAt(uniform));
    }

    /** Starts building a portfolio of these assets, whose names are distinct. */
    public static Builder builder(List<String> assets) {
        return new Builder(assets);
    }

    /** Reads what {@link #save} wrote, leaving the stream open. */
    public static Portfolio load(InputStream in) throws IOException {
        return load(in, 1);
    }

    /** Like {@link #load(InputStream)}, with the most threads a round may use, which a state does not hold. */
    public static Portfolio load(InputStream in, int threads) throws IOException {
        Algorithm blank = Algorithm.auto().withThreads(threads);
        return StateFile.load(NAME, in, archive -> {
            Portfolio portfolio =
                    new Portfolio(syncAssets(archive, List.of()), archive.sync(1.0), Algorithms.sync(archive, blank));
            portfolio.learner.sync(archive);
            portfolio.requireFeasible(archive);
            return portfolio;
        });
    }

    @Override
    public void save(OutputStream out) throws IOException {
        StateFile.save(
                NAME,
                archive -> {
                    syncAssets(archive, assets);
                    archive.sync(maxWeight);
                    Algorithms.sync(archive, algorithm);
                    learner.sync(archive);
                },
                out);
    }

    /** Returns each asset's share for the coming round, in the order of {@link #assets()}. They sum to 1. */
    @Override
    public Map<String, Double> decide() {
        return named(shares(learner.decide()));
    }

    /** Learns from a round's price relatives, each from 1e-30 to 1e30, and returns the log of the growth in it. */
    @Override
    public double observe(double[] relatives) {
        Objective growth = Objectives.logGrowth(checked(relatives, rounds() + 1));
        double value = growth.value(shares(learner.decide()));
        learner.observe(growth);
        return value;
    }

    /** Returns the best constant rebalanced portfolio: the shares, restored every round, that end with most wealth. */
    @Override
    public Hindsight<Map<String, Double>> hindsight(List<double[]> rounds) {
        double[][] rows = rounds.toArray(double[][]::new);
        for (int t = 0; t < rows.length; t++) {
            checked(rows[t], t + 1L);
        }
        double[] best = shares(
                rows.length == 0
                        ? uniform
                        : FrankWolfe.blendedPairwise()
                                .solve(Objectives.logGrowth(rows), region, uniform)
                                .decision());
        return new Hindsight<>(
                named(best),
                Arrays.stream(rows)
                        .map(row -> Objectives.logGrowth(row).value(best))
                        .toList());
    }

    @Override
    public long rounds() {
        return learner.round() - 1;
    }

    @Override
    public Algorithm learner() {
        return algorithm;
    }

    @Override
    public Optional<String> following() {
        return learner.following();
    }

    /** Returns the names of the assets. */
    public List<String> assets() {
        return assets;
    }

    /** Returns the largest share that an asset may have. */
    public double maxWeight() {
        return maxWeight;
    }

    /** Clips the rounding that could leave a share a hair outside its bounds. */
    private double[] shares(Decision decision) {
        double[] shares = decision.toArray();
        for (int i = 0; i < shares.length; i++) {
            shares[i] = Math.max(0, Math.min(maxWeight, shares[i]));
        }
        return shares;
    }

    private Map<String, Double> named(double[] shares) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < shares.length; i++) {
            named.put(assets.get(i), shares[i]);
        }
        return Collections.unmodifiableMap(named);
    }

    private double[] checked(double[] relatives, long round) {
        if (relatives.length != assets.size()) {
            throw new IllegalArgumentException(
                    "round " + round + ": " + relatives.length + " price relatives for " + assets.size() + " assets");
        }
        for (int i = 0; i < relatives.length; i++) {
            if (!(relatives[i] >= 1e-30 && Limits.isUsable(relatives[i]))) {
                throw new IllegalArgumentException("round " + round + ": the price relative of '" + assets.get(i)
                        + "' is " + relatives[i] + "; it must be from 1e-30 to 1e30");
            }
        }
        return relatives;
    }

    private void requireFeasible(Archive archive) {
        Decision next = learner.decide();
        archive.require(
                next.dimension() == assets.size()
                        && Math.abs(Arrays.stream(shares(next)).sum() - 1) < 1e-6,
                "its shares do not sum to 1");
    }

    private static List<String> syncAssets(Archive archive, List<String> assets) {
        return archive.sync(assets, "", asset -> archive.sync(asset));
    }

    private static void requireNames(List<String> assets) {
        if (assets.isEmpty()) {
            throw new IllegalArgumentException("a portfolio needs at least one asset");
        }
        Set<String> seen = new HashSet<>();
        for (String asset : assets) {
            if (!seen.add(asset)) {
                throw new IllegalArgumentException("the asset '" + asset + "' is named twice");
            }
            Require.text("an asset's name", asset);
        }
    }

    /** The settings of a portfolio. Not safe to share between threads. */
    public static final class Builder {
        private final List<String> assets;
        private double maxWeight = 1;
        private Algorithm algorithm = Algorithm.auto();

        private Builder(List<String> assets) {
            this.assets = List.copyOf(assets);
        }

        /** Caps every share, at no less than 1 over the number of assets. The default is 1. */
        public Builder maxWeight(double share) {
            maxWeight = share;
            return this;
        }

        /** Sets the learner. The default is {@link Algorithm#auto()}. */
        public Builder learner(Algorithm learner) {
            algorithm = learner;
            return this;
        }

        /** Returns a portfolio that has seen no round, or refuses settings that cannot be met. */
        public Portfolio build() {
            return new Portfolio(assets, maxWeight, algorithm);
        }
    }
}
