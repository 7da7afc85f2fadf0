package io.wolfpack.problem;

import io.wolfpack.internal.Require;
import io.wolfpack.internal.completion.BallPredictor;
import io.wolfpack.internal.completion.Predictor;
import io.wolfpack.internal.completion.RatingsEnsemble;
import io.wolfpack.internal.matrix.SparseMatrix;
import io.wolfpack.internal.registry.Learners;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Names;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.learner.Algorithm;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/**
 * Online matrix completion: each round plays a matrix X of low rank, and pays the sum of (X[user][item] - value)^2 over
 * that round's entries. Users and items may first appear in any round. Not safe to share between threads.
 *
 * <pre>{@code
 * Completion stars = Completion.builder().build();
 * stars.observe(Ratings.builder().add("ann", "Alien", 5).add("bob", "Alien", 4).add("bob", "Up", 2).build());
 * double guess = stars.predict("ann", "Up");
 * }</pre>
 *
 * <p>By default X is a mean for each user and item with a low-rank part on top, whose radius is found from the data.
 * With a {@linkplain Builder#radius radius} or a named learner it is the problem of Chen, Harshaw, Hassani and Karbasi
 * (ICML 2018): there are no means, and the nuclear norm of X itself is bounded.
 */
public final class Completion implements Problem<Ratings, CompletedMatrix> {
    private static final String NAME = "complete";

    private final Algorithm algorithm;
    private final OptionalDouble givenRadius;
    private final Predictor predictor;
    private final Names users = new Names();
    private final Names items = new Names();
    private long rounds;

    private Completion(Algorithm algorithm, OptionalDouble radius) {
        this.algorithm = algorithm;
        this.givenRadius = radius;
        this.predictor = algorithm.name().equals(Learners.AUTO) && radius.isEmpty()
                ? new RatingsEnsemble()
                : new BallPredictor(algorithm.name(), Algorithms.settings(algorithm), radius);
    }

    /** Returns a builder that has the default learner and no radius. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Reads what {@link #save} wrote, to the end of the stream, which it leaves open.
     *
     * @throws IOException if the state is damaged, of another problem, or from a newer version
     */
    public static Completion load(InputStream in) throws IOException {
        return load(in, 1);
    }

    /** Like {@link #load(InputStream)}, with the most threads a round may use, which a state does not hold. */
    public static Completion load(InputStream in, int threads) throws IOException {
        Algorithm blank = Algorithm.auto().withThreads(threads);
        return StateFile.load(NAME, in, archive -> {
            Builder builder = builder().learner(Algorithms.sync(archive, blank));
            double radius = archive.sync(0.0);
            Completion loaded = (radius == 0 ? builder : builder.radius(radius)).build();
            loaded.syncLearned(archive);
            return loaded;
        });
    }

    /** Returns a copy of the matrix, at a cost linear in the users and items. {@link #predict} copies nothing. */
    @Override
    public CompletedMatrix decide() {
        return new CompletedMatrix(users.copy(), items.copy(), predictor.estimate());
    }

    /**
     * Returns one entry of the matrix for the coming round. With means, a new user gets the item's mean, a new item the
     * user's mean, and no prediction leaves the range of the values seen. Without them, a new user or item gets 0.
     */
    public double predict(String user, String item) {
        return predictor.predict(users.find(user, Predictor.UNSEEN), items.find(item, Predictor.UNSEEN));
    }

    @Override
    public double observe(Ratings round) {
        int knownUsers = users.size();
        int knownItems = items.size();
        try {
            double error = predictor.observe(number(round, users, items));
            rounds++;
            return error;
        } catch (IllegalArgumentException e) {
            users.truncate(knownUsers);
            items.truncate(knownItems);
            throw e;
        }
    }

    /** Fits one matrix of the learner's kind to all the rounds. With no given radius, it finds one from them. */
    @Override
    public Hindsight<CompletedMatrix> hindsight(List<Ratings> all) {
        Names rows = new Names();
        Names columns = new Names();
        List<SparseMatrix> numbered = new ArrayList<>();
        for (Ratings round : all) {
            numbered.add(number(round, rows, columns));
        }
        CompletedMatrix best = new CompletedMatrix(rows, columns, predictor.fit(numbered));
        return new Hindsight<>(best, all.stream().map(best::squaredError).toList());
    }

    /** Returns the number of users met so far. */
    public int userCount() {
        return users.size();
    }

    /** Returns the number of items met so far. */
    public int itemCount() {
        return items.size();
    }

    /** Returns whether a round has named this user. */
    public boolean knowsUser(String user) {
        return users.find(user, Predictor.UNSEEN) != Predictor.UNSEEN;
    }

    /** Returns whether a round has named this item. */
    public boolean knowsItem(String item) {
        return items.find(item, Predictor.UNSEEN) != Predictor.UNSEEN;
    }

    /**
     * Passes on the user and item of each entry that is remembered, perhaps more than once. The default learner with no
     * radius remembers at least the latest 1,835,008 entries, and the others remember all.
     */
    public void forEachRated(BiConsumer<String, String> pair) {
        SparseMatrix held = predictor.held();
        for (int e = 0; e < held.size(); e++) {
            pair.accept(users.get(held.row()[e]), items.get(held.column()[e]));
        }
    }

    /** Returns the radius that was set, or nothing if it is found from the data. */
    public OptionalDouble givenRadius() {
        return givenRadius;
    }

    /** Returns the bound on the nuclear norm of the low-rank part: the one that was set, or the one found so far. */
    public double radius() {
        return predictor.radius();
    }

    @Override
    public long rounds() {
        return rounds;
    }

    @Override
    public Algorithm learner() {
        return algorithm;
    }

    @Override
    public Optional<String> following() {
        return predictor.following();
    }

    @Override
    public void save(OutputStream out) throws IOException {
        StateFile.save(
                NAME,
                archive -> {
                    Algorithms.sync(archive, algorithm);
                    archive.sync(givenRadius.orElse(0));
                    syncLearned(archive);
                },
                out);
    }

    private void syncLearned(Archive archive) {
        rounds = archive.sync(rounds);
        archive.require(rounds >= 0, "it has a negative count of rounds");
        users.sync(archive);
        items.sync(archive);
        predictor.sync(archive, users.size(), items.size(), rounds);
    }

    private static SparseMatrix number(Ratings round, Names users, Names items) {
        int[] row = new int[round.size()];
        int[] column = new int[round.size()];
        double[] value = new double[round.size()];
        for (int e = 0; e < value.length; e++) {
            row[e] = users.add(round.user(e));
            column[e] = items.add(round.item(e));
            value[e] = round.value(e);
        }
        return new SparseMatrix(users.size(), items.size(), value.length, row, column, value);
    }

    /** The settings of a {@link Completion}. Not safe to share between threads. */
    public static final class Builder {
        private Algorithm algorithm = Algorithm.auto();
        private OptionalDouble radius = OptionalDouble.empty();

        private Builder() {}

        /** Bounds the nuclear norm of the whole matrix. By default a radius is found from the rounds seen so far. */
        public Builder radius(double radius) {
            this.radius = OptionalDouble.of(Require.positive("radius", radius));
            return this;
        }

        /** Sets the learner. The default is {@link Algorithm#auto()}. */
        public Builder learner(Algorithm algorithm) {
            this.algorithm = Objects.requireNonNull(algorithm, "algorithm");
            return this;
        }

        /**
         * Returns a problem that has seen nothing.
         *
         * @throws IllegalArgumentException if the learner does not fit a convex cost
         */
        public Completion build() {
            return new Completion(algorithm, radius);
        }
    }
}
