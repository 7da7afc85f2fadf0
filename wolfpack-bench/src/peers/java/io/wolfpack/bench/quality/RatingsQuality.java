package io.wolfpack.bench.quality;

import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.Round;
import io.wolfpack.input.read.Rounds;
import io.wolfpack.problem.Completion;
import io.wolfpack.problem.Ratings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Untuned {@code auto}, in one pass over a log in file order, beside LibRec's biased factorization tuned on the test
 * ratings themselves. A seed picks the tenth of the ratings that is held out.
 */
public final class RatingsQuality {
    private static final int SEEDS = 5;
    private static final int BATCH = 1000;

    /** Enough of Jester, some two thousand users, for LibRec's grid to finish in a minute. */
    private static final int MOST_RATINGS = 150_000;

    record Rating(int user, int item, double value) {}

    record Split(List<Rating> train, List<Rating> test) {
        static Split of(List<Rating> log, long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            Split split = new Split(new ArrayList<>(), new ArrayList<>());
            log.forEach(rating -> (random.nextInt(10) == 0 ? split.test : split.train).add(rating));
            return split;
        }
    }

    private RatingsQuality() {}

    /** Returns a Markdown table of the root mean squared errors, as mean and standard deviation over the seeds. */
    public static String table(Path data) {
        ReadOptions plain = ReadOptions.DEFAULTS;
        ReadOptions numbered = plain.with("user", 1).with("item", 2).with("value", 3);
        ReadOptions wide = plain.with("wide", true).with("skip-columns", 1).with("missing", 99);
        return "| Log | `auto`, untuned | LibRec BiasedMF, tuned | Splits `auto` wins | LibRec's best settings |\n"
                + "|---|---|---|---|---|\n"
                + row("MovieLens", read(data.resolve("movielens/ratings.csv"), plain))
                + row("MovieTweetings", read(data.resolve("movietweetings/ratings.dat"), numbered))
                + row("Jester, first 150,000 ratings", read(data.resolve("jester/jester-data-1.csv"), wide));
    }

    private static String row(String name, List<Rating> log) {
        BiasedFactorization.Setting best = BiasedFactorization.tune(Split.of(log, 1));
        double[] ours = new double[SEEDS];
        double[] theirs = new double[SEEDS];
        int wins = 0;
        for (int s = 0; s < SEEDS; s++) {
            Split split = Split.of(log, s + 1);
            ours[s] = errorOfAuto(split);
            theirs[s] = BiasedFactorization.error(split, best, s + 1);
            wins += ours[s] < theirs[s] ? 1 : 0;
        }
        return "| " + String.join(" | ", name, spread(ours), spread(theirs), wins + " of " + SEEDS, best.toString())
                + " |\n";
    }

    private static double errorOfAuto(Split split) {
        Completion auto = Completion.builder().build();
        for (int from = 0; from < split.train.size(); from += BATCH) {
            auto.observe(ratings(split.train.subList(from, Math.min(from + BATCH, split.train.size()))));
        }
        return Math.sqrt(auto.decide().squaredError(ratings(split.test)) / split.test.size());
    }

    private static Ratings ratings(List<Rating> part) {
        Ratings.Builder ratings = Ratings.builder();
        part.forEach(rating -> ratings.add("u" + rating.user, "i" + rating.item, rating.value));
        return ratings.build();
    }

    private static List<Rating> read(Path file, ReadOptions options) {
        Map<String, Integer> users = new HashMap<>();
        Map<String, Integer> items = new HashMap<>();
        List<Rating> log = new ArrayList<>();
        try (Rounds rounds = Rounds.ofEntries(List.of(Input.of(file)), options, BATCH)) {
            for (Round round = rounds.next(); round != null && log.size() < MOST_RATINGS; round = rounds.next()) {
                for (int e = 0; e < round.size(); e++) {
                    log.add(new Rating(
                            users.computeIfAbsent(round.userId(e), id -> users.size()),
                            items.computeIfAbsent(round.item(e), id -> items.size()),
                            round.value(e)));
                }
            }
        }
        return log;
    }

    private static String spread(double[] errors) {
        double mean = Arrays.stream(errors).average().orElseThrow();
        double squares = Arrays.stream(errors).map(e -> (e - mean) * (e - mean)).sum();
        return String.format(Locale.ROOT, "%.4f ± %.4f", mean, Math.sqrt(squares / (errors.length - 1)));
    }
}
