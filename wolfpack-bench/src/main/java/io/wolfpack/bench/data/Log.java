package io.wolfpack.bench.data;

import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.Rounds;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A public log as the rounds of a slate, held in memory. Its arrays must not be modified.
 *
 * @param ids the items, numbered in the order in which they become known
 * @param pick the size of a slate
 * @param coverage whether a user gets 1 - product of (1 - value), not the best value
 */
public record Log(String name, List<String> ids, List<Round> rounds, int pick, boolean coverage) {
    public static final ReadOptions JESTER_OPTIONS =
            new ReadOptions(Map.of("wide", "true", "skip-columns", "1", "missing", "99", "shift", "10", "batch", "40"));

    private static final int PICK = 10;

    /**
     * One round, for the library and as plain arrays.
     *
     * @param items each user's items, best first
     * @param values the values of those items
     * @param known how many items, counting from item 0, a slate may hold in this round
     */
    public record Round(Audience audience, int[][] items, double[][] values, int known) {
        public int users() {
            return items.length;
        }
    }

    /** Forty users a round, with ratings moved from [-10, 10] to [0, 20]. */
    public static Log jester(Path data) {
        return read("Jester", jesterFiles(data), JESTER_OPTIONS);
    }

    public static List<Path> jesterFiles(Path data) {
        return Stream.of(1, 2, 3)
                .map(part -> data.resolve("jester/jester-data-" + part + ".csv"))
                .toList();
    }

    /** A day a round. */
    public static Log tweets(Path data) {
        return read(
                "MovieTweetings",
                List.of(data.resolve("movietweetings/ratings.dat")),
                new ReadOptions(Map.of("user", "1", "item", "2", "value", "3", "time", "4", "every", "1d")));
    }

    /** Thirty days a round. */
    public static Log movielens(Path data) {
        return read(
                "MovieLens", List.of(data.resolve("movielens/ratings.csv")), ReadOptions.DEFAULTS.with("every", "30d"));
    }

    /** An influence cascade a round. */
    public static Log epinions(Path data) {
        return read(
                "Epinions",
                List.of(data.resolve("epinions/epinions-cascades.csv")),
                ReadOptions.DEFAULTS.with("round", "round"));
    }

    /** An hour a round, valued by quantity, without returns and unnamed customers. */
    public static Log retail(Path data) {
        return read(
                "Retail",
                Stream.of(1, 2, 3)
                        .map(day -> data.resolve("retail/2010-12-0" + day + ".csv"))
                        .toList(),
                ReadOptions.DEFAULTS.with("every", "1h").with("skip-bad-rows", true));
    }

    /** The paper's coverage experiment: each round draws 50 articles into 50 places, and 45 places cover 10 topics. */
    public static Log topics(Path data) {
        List<double[]> articles = NumberTable.rows(data.resolve("reuters/reuters-lda10.csv"), 1);
        List<String> places = IntStream.range(0, 50).mapToObj(String::valueOf).toList();
        SplittableRandom random = new SplittableRandom(1);
        Gatherer log = new Gatherer();
        for (int round = 0; round < 1000; round++) {
            int[] drawn = random.ints(0, articles.size())
                    .distinct()
                    .limit(places.size())
                    .toArray();
            List<Map<String, Double>> topics = emptyUsers(articles.get(0).length);
            for (int topic = 0; topic < topics.size(); topic++) {
                for (int place = 0; place < drawn.length; place++) {
                    topics.get(topic).put(places.get(place), articles.get(drawn[place])[topic]);
                }
            }
            log.add(places, topics);
        }
        return log.finish("Reuters", 45, true);
    }

    /** Returns a log of these rounds of users, in which no item is known at first. */
    public static Log of(String name, List<List<Map<String, Double>>> rounds, int pick, boolean coverage) {
        Gatherer log = new Gatherer();
        rounds.forEach(users -> log.add(List.of(), users));
        return log.finish(name, pick, coverage);
    }

    /** Starts a slate with this log's rules and the items known before its first round. */
    public Slate.Builder slate(Algorithm learner) {
        return Slate.pick(pick)
                .coverage(coverage)
                .items(ids.subList(0, rounds.get(0).known()))
                .learner(learner);
    }

    /** Returns what a fresh slate earns over all the rounds. */
    public double total(Slate.Builder rules) {
        Slate slate = rules.build();
        double total = 0;
        for (Round round : rounds) {
            total += slate.observe(round.audience());
        }
        return total;
    }

    private static Log read(String name, List<Path> files, ReadOptions options) {
        Gatherer log = new Gatherer();
        try (Rounds rounds = Rounds.ofUsers(files.stream().map(Input::of).toList(), options, 1)
                .refusing(Rounds.NOT_NEGATIVE)) {
            for (var rows = rounds.next(); rows != null; rows = rounds.next()) {
                List<Map<String, Double>> users = emptyUsers(rows.users());
                for (int row = 0; row < rows.size(); row++) {
                    users.get(rows.user(row)).merge(rows.item(row), rows.value(row), Math::max);
                }
                log.add(rows.newItems(), users);
            }
        }
        return log.finish(name, PICK, false);
    }

    private static List<Map<String, Double>> emptyUsers(int count) {
        return Stream.<Map<String, Double>>generate(LinkedHashMap::new)
                .limit(count)
                .toList();
    }

    private static final class Gatherer {
        private final Map<String, Integer> numbers = new HashMap<>();
        private final List<String> ids = new ArrayList<>();
        private final List<Round> rounds = new ArrayList<>();

        void add(List<String> declared, List<Map<String, Double>> users) {
            declared.forEach(this::number);
            int known = ids.size();
            int[][] items = new int[users.size()][];
            double[][] values = new double[users.size()][];
            for (int user = 0; user < users.size(); user++) {
                List<Map.Entry<String, Double>> wishes =
                        new ArrayList<>(users.get(user).entrySet());
                wishes.sort(Map.Entry.<String, Double>comparingByValue().reversed());
                items[user] =
                        wishes.stream().mapToInt(wish -> number(wish.getKey())).toArray();
                values[user] = wishes.stream().mapToDouble(Map.Entry::getValue).toArray();
            }
            rounds.add(new Round(Audience.of(users), items, values, known));
        }

        private int number(String id) {
            return numbers.computeIfAbsent(id, unknown -> {
                ids.add(id);
                return ids.size() - 1;
            });
        }

        Log finish(String name, int pick, boolean coverage) {
            return new Log(name, List.copyOf(ids), List.copyOf(rounds), pick, coverage);
        }
    }
}
