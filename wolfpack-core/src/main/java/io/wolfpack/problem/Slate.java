package io.wolfpack.problem;

import io.wolfpack.internal.slate.Catalogue;
import io.wolfpack.internal.slate.SlateEngine;
import io.wolfpack.internal.slate.SlateHindsight;
import io.wolfpack.internal.slate.SlateSettings;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.UserModel;
import io.wolfpack.learner.Algorithm;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Learns which set of items to show. Each user gets the value of their best item in the set (facility location), or
 * with {@link Builder#coverage} 1 - product of (1 - value), and a round is worth the sum over its users.
 *
 * <pre>{@code
 * Slate front = Slate.pick(10).atMostPerGroup(2, genreOfFilm).build();
 * for (List<Map<String, Double>> viewers : days) {
 *     show(front.decide());
 *     front.observe(viewers);
 * }
 * }</pre>
 *
 * <p>A slate holds only known items: those declared, and those met in earlier rounds. A call that throws
 * {@link IllegalArgumentException} has changed nothing. Not safe to share between threads, even to decide.
 */
public final class Slate implements Problem<Audience, List<String>> {
    private static final String NAME = "slate";

    private final Algorithm algorithm;
    private final Catalogue catalogue;
    private final SlateEngine engine;
    private SlateSettings settings;

    private Slate(SlateSettings settings, Algorithm algorithm, Catalogue catalogue) {
        this.settings = settings;
        this.algorithm = algorithm;
        this.catalogue = catalogue;
        this.engine = new SlateEngine(settings, catalogue, algorithm.name(), Algorithms.settings(algorithm));
    }

    /** Starts a slate of this many items, or as many as the rules and the known items allow. */
    public static Builder pick(int items) {
        return new Builder(OptionalInt.of(items));
    }

    /** Starts a slate of 10 items, or of any number if it is given a budget. */
    public static Builder builder() {
        return new Builder(OptionalInt.empty());
    }

    /**
     * Reads a slate that {@link #save} wrote, to the end of the stream. It goes on exactly as the saved one would.
     *
     * @throws IOException if the bytes are damaged, from a newer version, or not a slate's
     */
    public static Slate load(InputStream in) throws IOException {
        return load(in, 1);
    }

    /** Like {@link #load(InputStream)}, with the most threads that a large round may use. */
    public static Slate load(InputStream in, int threads) throws IOException {
        Algorithm blank = Algorithm.auto().withThreads(threads);
        return StateFile.load(NAME, in, archive -> {
            SlateSettings settings = SlateSettings.BLANK.sync(archive);
            Algorithm algorithm = Algorithms.sync(archive, blank);
            Catalogue catalogue = SlateEngine.newCatalogue(settings);
            catalogue.sync(archive);
            Slate slate = new Slate(settings, algorithm, catalogue);
            slate.engine.sync(archive);
            return slate;
        });
    }

    @Override
    public void save(OutputStream out) throws IOException {
        StateFile.save(NAME, this::write, out);
    }

    private void write(Archive archive) {
        settings.sync(archive);
        Algorithms.sync(archive, algorithm);
        catalogue.sync(archive);
        engine.sync(archive);
    }

    /** Returns the items to show, by marginal gain, best first. Calling it changes nothing. */
    @Override
    public List<String> decide() {
        return List.copyOf(engine.weights().keySet());
    }

    /** Like {@link #decide()}, from these items alone; a pinned item that is not among them is left out. */
    public List<String> decide(Collection<String> available) {
        return List.copyOf(feedbackWeights(available).keySet());
    }

    /** Returns the share of each item of {@link #decide()}, in order: all 1, unless the slate is fractional. */
    public Map<String, Double> weights() {
        return engine.weights();
    }

    /**
     * Returns the items of {@link #decide()} in order, each with the weight that makes its feedback unbiased. Keep this
     * for {@link #observeShown} if the feedback may come after other rounds.
     */
    public Map<String, Double> feedbackWeights() {
        return engine.show(null, true);
    }

    /** Like {@link #feedbackWeights()}, for {@link #decide(Collection)}. */
    public Map<String, Double> feedbackWeights(Collection<String> available) {
        return engine.show(available, true);
    }

    @Override
    public double observe(Audience round) {
        return engine.observe(round.round());
    }

    /** Learns from one map of item to value for each user, and returns what {@link #decide()} earned from them. */
    public double observe(List<? extends Map<String, ? extends Number>> users) {
        return observe(Audience.of(users));
    }

    /** Learns from a round in which {@link #decide(Collection)} was shown, and returns what that earned. */
    public double observe(Audience round, Collection<String> available) {
        return observeShown(round, engine.show(available, false));
    }

    /** Learns from users who were shown an earlier result of {@link #feedbackWeights}, and returns what it earned. */
    public double observeShown(Audience round, Map<String, Double> feedbackWeights) {
        return engine.observe(round.round(), feedbackWeights);
    }

    /** Returns the best fixed set found by lazy greedy and then swaps, which need not be the optimum. */
    @Override
    public Hindsight<List<String>> hindsight(List<Audience> rounds) {
        SlateHindsight best = SlateHindsight.find(
                settings, catalogue, rounds.stream().map(Audience::round).toList());
        return new Hindsight<>(best.items(), best.values());
    }

    /** Makes items known before any round names them. Under a budget, use {@link #setCosts} instead. */
    public void add(Collection<String> items) {
        catalogue.add(items);
    }

    /** Keeps items out of every slate until they are restored. They keep their history and go on adding to it. */
    public void retire(Collection<String> items) {
        catalogue.retire(items);
    }

    /** Lets retired items be shown again. */
    public void restore(Collection<String> items) {
        catalogue.restore(items);
    }

    /** Puts items in every slate, where they count toward its limits. Pins that break a limit are refused. */
    public void pin(Collection<String> items) {
        catalogue.pin(items);
    }

    /** Lets pinned items compete like the rest. */
    public void unpin(Collection<String> items) {
        catalogue.unpin(items);
    }

    /** Changes the most items in a slate. What was learned stays; a limit that the pins break is refused. */
    public void setPick(int items) {
        setLimits(settings.withLimits(items, settings.perGroup(), settings.budget()), Map.of());
    }

    /** Sets or changes the most items from one group, as {@link #setPick} does for the whole slate. */
    public void setPerGroup(int most) {
        setLimits(settings.withLimits(settings.pick(), most, settings.budget()), Map.of());
    }

    /** Changes the budget as {@link #setPick} does the size, along with any costs given. The slate must have one. */
    public void setBudget(double most, Map<String, ? extends Number> costOfItem) {
        setLimits(settings.withLimits(settings.pick(), settings.perGroup(), most), costOfItem);
    }

    private void setLimits(SlateSettings limits, Map<String, ? extends Number> costOfItem) {
        catalogue.setLimits(limits, costOfItem);
        settings = limits;
    }

    /** Sets the costs of some items, new or known. The slate must have a budget. */
    public void setCosts(Map<String, ? extends Number> costOfItem) {
        catalogue.setCosts(costOfItem);
    }

    /** Sets the groups of some items, new or known. The slate must have a limit for each group. */
    public void setGroups(Map<String, String> groupOfItem) {
        catalogue.setGroups(groupOfItem);
    }

    /** Refuses now, and not once most are learned, a stream in which users will want more items than the heap holds. */
    public void requireRoomFor(long items) {
        engine.requireRoom(items);
    }

    /** Returns every known item, retired ones too. */
    public List<String> items() {
        return catalogue.ids(item -> true);
    }

    /** Returns the pinned items. */
    public List<String> pinned() {
        return catalogue.ids(catalogue.rules().pinned());
    }

    /** Returns the retired items. */
    public List<String> retired() {
        return catalogue.ids(catalogue.rules()::isRetired);
    }

    /** Returns the group of each item that has one. */
    public Map<String, String> groups() {
        return catalogue.groups();
    }

    /** Returns the cost of each item, or nothing without a budget. */
    public Map<String, Double> costs() {
        return catalogue.costs();
    }

    /** Returns the most items in a slate, if that is limited. */
    public OptionalInt pick() {
        return limit(settings.pick());
    }

    /** Returns the most items from one group, if that is limited. */
    public OptionalInt perGroup() {
        return limit(settings.perGroup());
    }

    /** Returns the most a slate may cost, if that is limited. */
    public OptionalDouble budget() {
        return catalogue.rules().hasBudget() ? OptionalDouble.of(settings.budget()) : OptionalDouble.empty();
    }

    /** Returns whether the objective is coverage. */
    public boolean coverage() {
        return settings.model() == UserModel.COVERAGE;
    }

    /** Returns whether the slate plays shares of items. */
    public boolean fractional() {
        return settings.fractional();
    }

    /** Returns whether the slate learns only from the items it showed. */
    public boolean shownOnly() {
        return settings.shownOnly();
    }

    @Override
    public long rounds() {
        return engine.rounds();
    }

    @Override
    public Algorithm learner() {
        return algorithm;
    }

    @Override
    public Optional<String> following() {
        return engine.following();
    }

    private static OptionalInt limit(int most) {
        return most == Rules.NO_LIMIT ? OptionalInt.empty() : OptionalInt.of(most);
    }

    /** A slate's rules and settings. Not safe to share between threads. */
    public static final class Builder {
        private final OptionalInt pick;
        private final List<String> items = new ArrayList<>();
        private Map<String, String> groups = Map.of();
        private Map<String, ? extends Number> costs = Map.of();
        private int perGroup = Rules.NO_LIMIT;
        private double budget = Double.POSITIVE_INFINITY;
        private boolean coverage;
        private boolean fractional;
        private boolean shownOnly;
        private Algorithm algorithm = Algorithm.auto();

        private Builder(OptionalInt pick) {
            this.pick = pick;
        }

        /** Allows at most so many items from each group. An item with no group is not limited. */
        public Builder atMostPerGroup(int most, Map<String, String> groupOfItem) {
            perGroup = most;
            groups = new HashMap<>(groupOfItem);
            return this;
        }

        /** Keeps every slate's total cost within a budget. Every item then needs a cost. */
        public Builder budget(double most, Map<String, ? extends Number> costOfItem) {
            budget = most;
            costs = new HashMap<>(costOfItem);
            return this;
        }

        /** Makes items known from the start. */
        public Builder items(Collection<String> known) {
            items.addAll(known);
            return this;
        }

        /** Takes each value as the chance, from 0 to 1, that the item reaches the user. */
        public Builder coverage(boolean on) {
            coverage = on;
            return this;
        }

        /** Plays the learner's point itself, without rounding, and scores it by the multilinear extension. */
        public Builder fractional(boolean on) {
            fractional = on;
            return this;
        }

        /** Learns only from the values of the items shown, and explores. No other value affects any decision. */
        public Builder shownOnly(boolean on) {
            shownOnly = on;
            return this;
        }

        /** Sets the learner. The default is {@link Algorithm#auto()}. */
        public Builder learner(Algorithm learner) {
            algorithm = learner;
            return this;
        }

        /**
         * Returns a slate that has learned nothing.
         *
         * @throws IllegalArgumentException if a limit or a cost makes no sense, or an item has no cost under a budget
         */
        public Slate build() {
            int most = pick.orElse(Double.isFinite(budget) ? Rules.NO_LIMIT : 10);
            SlateSettings settings = new SlateSettings(
                    most,
                    perGroup,
                    budget,
                    coverage ? UserModel.COVERAGE : UserModel.FACILITY_LOCATION,
                    fractional,
                    shownOnly);
            Catalogue catalogue = SlateEngine.newCatalogue(settings);
            if (!costs.isEmpty()) {
                catalogue.setCosts(costs);
            }
            if (!groups.isEmpty()) {
                catalogue.setGroups(groups);
            }
            catalogue.add(items);
            return new Slate(settings, algorithm, catalogue);
        }
    }
}
