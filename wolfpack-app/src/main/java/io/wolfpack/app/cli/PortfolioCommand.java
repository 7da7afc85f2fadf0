package io.wolfpack.app.cli;

import static io.wolfpack.app.cli.Persisted.Change.ALWAYS;
import static io.wolfpack.app.cli.Persisted.Change.IF_UNSET;

import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.Prices;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Portfolio;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plays a {@link Portfolio} on tables of prices. */
@Command(
        name = "portfolio",
        description = {
            "Shares a budget among assets each round, to maximize the log of wealth.",
            "A row is a round and a column is an asset, with an optional date column; or rows are Date,Ticker,Close."
                    + " The weights of a round are chosen before its row is seen, and 'next' is for the row after the last."
        },
        footer = {
            "",
            "Examples:",
            "  wolfpack portfolio relatives.csv",
            "  wolfpack portfolio closes.csv --prices --max-weight 0.2 --state fund.state"
        })
final class PortfolioCommand extends ProblemCommand<double[], Map<String, Double>, Portfolio> {
    private static final List<String> SAMPLE_ASSETS = List.of("cash", "bonds", "stocks", "gold", "oil");
    private static final int SAMPLE_DAYS = 1000;

    @Parameters(
            paramLabel = "FILE",
            description = "Price relatives, such as 1.02 for a rise of 2%%. - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Persisted
    @Option(
            names = "--prices",
            description = "Cells are prices. The first row only sets the start, so round 1 ends at the second.")
    private boolean prices;

    @Persisted(ALWAYS)
    @Option(
            names = "--returns",
            negatable = true,
            description = "Cells are returns, such as 0.02 or 2%% for a rise of 2%%.")
    private @Nullable Boolean returns;

    @Option(names = "--max-weight", paramLabel = "W", description = "No share exceeds W (default: 1).")
    private double maxWeight = 1;

    @Persisted(IF_UNSET)
    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "The date column, by header or number from 1. It is usually detected.")
    private @Nullable String time;

    @Persisted
    @Option(names = "--skip-columns", paramLabel = "N", description = "The first N columns are not assets.")
    private @Nullable Integer skipColumns;

    @Mixin
    private final FormatOptions format = new FormatOptions();

    private List<String> assets = SAMPLE_ASSETS;
    private Listed market = new Listed(new BitSet());
    private double uniformTotal;

    PortfolioCommand() {
        super("portfolio", Score.REWARD);
    }

    @Override
    RoundSource<double[], Portfolio> open(RunContext context, @Nullable Portfolio resumed) {
        if (files.isEmpty() && resumed == null) {
            context.sample(SAMPLE_DAYS + " generated days of " + SAMPLE_ASSETS.size() + " assets");
            return feed -> playSample(scoringUniform(feed));
        }
        ReadOptions read = format.read().with("time", time).with("skip-columns", skipColumns);
        List<Input> inputs = context.unlearned(files);
        Prices reader = new Prices(
                inputs, resumed == null ? List.of() : resumed.assets(), cells(), read, context.memory(), context::note);
        assets = reader.assets();
        return feed -> {
            Consumer<double[]> round = scoringUniform(feed);
            long rounds = reader.read(
                    context.isForced(),
                    day -> {
                        feed.change(portfolio -> market = new Listed(day.unlisted()));
                        if (!day.label().isEmpty()) {
                            feed.label(day.label());
                        }
                        round.accept(day.relatives());
                    },
                    feed::progress);
            Listed now = new Listed(Prices.unlisted(context.memory()));
            feed.change(portfolio -> market = now);
            format.rememberDateOrder(reader.dateOrder());
            if (rounds == 0 && !context.isSaved()) {
                throw new IllegalArgumentException(
                        inputs.get(0).name() + ": one row of prices makes no round; --prices needs at least two");
            }
        };
    }

    private Prices.Cells cells() {
        if (prices && Boolean.TRUE.equals(returns)) {
            throw new IllegalArgumentException("the cells are either --prices or --returns; give one");
        }
        if (prices || returns == null) {
            return prices ? Prices.Cells.PRICES : Prices.Cells.UNSAID;
        }
        return returns ? Prices.Cells.RETURNS : Prices.Cells.RELATIVES;
    }

    @Override
    void recall(Portfolio portfolio, Map<String, String> memory) {
        market = new Listed(Prices.unlisted(memory));
    }

    @Override
    double observe(Portfolio portfolio, double[] relatives) {
        return portfolio.observe(market.credited(portfolio, relatives));
    }

    @Override
    Portfolio start(Algorithm learner) {
        Footprint.ofPortfolio(assets.size(), learner, options);
        return Portfolio.builder(assets).maxWeight(maxWeight).learner(learner).build();
    }

    @Override
    Portfolio load(InputStream in, int threads) throws IOException {
        return Portfolio.load(in, threads);
    }

    @Override
    Map<String, Object> settings(Portfolio portfolio) {
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("assets", portfolio.assets().size());
        settings.put("--max-weight", portfolio.maxWeight());
        return settings;
    }

    @Override
    DecisionView next(Portfolio portfolio) {
        return new DecisionView.Weights(market.held(portfolio.decide(), portfolio.maxWeight()));
    }

    @Override
    DecisionView view(Portfolio portfolio, Map<String, Double> shares) {
        return new DecisionView.Weights(shares);
    }

    @Override
    Map<String, Double> rivals(double[] relatives) {
        return Map.of("equal shares", uniform(relatives));
    }

    @Override
    boolean compounds() {
        return true;
    }

    private static double uniform(double[] relatives) {
        return StrictMath.log(Arrays.stream(relatives).sum() / relatives.length);
    }

    @Override
    Map<String, Double> baselines() {
        return Map.of("uniform", uniformTotal);
    }

    @Override
    Map<String, Double> figures(double total) {
        return Map.of("wealth", Math.exp(total));
    }

    private Consumer<double[]> scoringUniform(RoundSource.Feed<double[], Portfolio> feed) {
        return relatives -> {
            uniformTotal += uniform(relatives);
            feed.round(relatives);
        };
    }

    /** Independent log-normal days. */
    private static void playSample(Consumer<double[]> round) {
        double[] drift = {0, 1e-4, 6e-4, 2e-4, 1e-4};
        double[] volatility = {0, 0.003, 0.012, 0.01, 0.025};
        Random random = new Random(1);
        for (int day = 0; day < SAMPLE_DAYS; day++) {
            double[] relatives = new double[drift.length];
            Arrays.setAll(relatives, i -> StrictMath.exp(drift[i] + volatility[i] * random.nextGaussian()));
            round.accept(relatives);
        }
    }
}
