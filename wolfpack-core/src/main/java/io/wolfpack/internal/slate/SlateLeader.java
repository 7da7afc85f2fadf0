package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.Forecast;
import io.wolfpack.internal.submodular.LazyGreedy;
import io.wolfpack.internal.submodular.MarginalGains;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.Selection;
import io.wolfpack.internal.submodular.UserFunctions;
import io.wolfpack.internal.submodular.UserSample;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the leader for slates: the greedy set for a forecast of the next round, which weighs the past by a
 * {@link Blend} of half-lives. It searches again only once the forecasts have moved or much is new, so a
 * long memory costs no more than a short one.
 */
final class SlateLeader implements Feedback, Judge {
    /** A newcomer must be this much better than an item on the slate, so that near ties do not flicker. */
    private static final double LOYALTY = 1.03;

    /** A search of so many entries waits until all of the forecast has moved, and one of a hundredth, until 10% has. */
    private static final double DEAREST_SEARCH = 1 << 22;

    /** The blend may change, so the sample is kept as if every half-life had this much more weight. */
    private static final double HEDGE = 0.05;

    private final Rules rules;
    private final UserFunctions functions;
    private final long seed;
    private final double[] halfLives;
    private final ItemTotals totals;
    private final Blend blend;
    private final UserSample sample = new UserSample();
    private final LeadingItems leading = new LeadingItems();
    private double[] weights;
    private Decision set = Decision.ofItems(0);
    private long rounds;

    /** The set's items by marginal gain, as the last search found them. */
    private int[] order = new int[0];

    /** The round of the last search, and the entries and the distinct items that have come since. */
    private long searched;

    private long news;
    private int[] named = new int[0];
    private long version;

    /** The half-lives are in falling order. */
    SlateLeader(Rules rules, UserFunctions functions, long seed, double... halfLives) {
        this.rules = rules;
        this.functions = functions;
        this.seed = seed;
        this.halfLives = halfLives;
        this.totals = new ItemTotals(halfLives);
        this.blend = new Blend(halfLives.length);
        this.weights = blend.weights();
    }

    @Override
    public Decision propose() {
        return set;
    }

    @Override
    public Optional<String> following() {
        return Optional.empty();
    }

    @Override
    public Optional<int[]> order(int[] items) {
        boolean same = items.length == order.length;
        for (int item : items) {
            same &= set.get(item) > 0;
        }
        return same ? Optional.of(order.clone()) : Optional.empty();
    }

    long rounds() {
        return rounds;
    }

    /** Returns the half-life with the most weight. */
    double halfLife() {
        int most = 0;
        for (int h = 1; h < weights.length; h++) {
            most = weights[h] > weights[most] ? h : most;
        }
        return halfLives[most];
    }

    @Override
    public MarginalGains gainsAt(int[] items, int @Nullable [] candidates) {
        return gainsAt(items, candidates, 1);
    }

    @Override
    public Runnable study(UtilityObjective seen, double[] feedbackWeights) {
        return () -> {
            learn(rounds + 1, seen, 1);
            if (isStale()) {
                search();
            }
        };
    }

    /** Learns from the users of a round that is not before the last, each of whom stands for so many. */
    void learn(long round, UtilityObjective users, double standsFor) {
        rounds = round;
        if (users.utilities().entries() == 0) {
            return;
        }
        int[] items = users.support();
        double[] values = users.utilities().totals(standsFor);
        if (weights.length > 1) {
            blend.observe(totals.shares(leading.items()), leading.valuesIn(items, values));
            weights = blend.weights();
        }
        int[] more = Arrays.copyOf(named, named.length + items.length);
        int count = named.length;
        for (int item : items) {
            more[count] = item;
            count += totals.isNamedAfter(item, searched) ? 0 : 1;
        }
        named = Arrays.copyOf(more, count);
        totals.add(round, items, values, users.utilities().soleTotals(standsFor));
        int slateSize = rules.hasBudget() ? set.support().length : Math.min(rules.pick(), rules.size());
        leading.admit(items, 3 * slateSize + 16, this::forecast);
        double[] hedged = weights.clone();
        for (int h = 0; h < hedged.length; h++) {
            hedged[h] += HEDGE;
        }
        sample.add(round, users, standsFor, slateSize, age -> userWeight(age, hedged), Noise.derive(seed, round));
        news += users.utilities().entries();
    }

    /** Takes over the set and the count of rounds of an earlier learner. */
    void resume(long roundsPlayed, int[] items) {
        rounds = roundsPlayed;
        set = Decision.ofItems(rules.size(), items);
        version = -1;
    }

    /** Which items go together changes more slowly than what each is worth, so users fade at half the pace. */
    private double userWeight(int age, double[] blended) {
        return Math.sqrt(totals.weight(age, blended));
    }

    private double forecast(int item) {
        return totals.forecast(item, weights);
    }

    /** The overlap may change while no forecast moves, so a quarter of the rounds or a sample's worth is news too. */
    private boolean isStale() {
        return version != rules.version()
                || 4 * (rounds - searched) > rounds
                || news > sample.entries()
                || leading.moved(this::forecast) > Math.sqrt(sample.entries() / DEAREST_SEARCH);
    }

    private void search() {
        Selection best = Selection.pinned(rules);
        double gained = LazyGreedy.extend(gainsAt(rules.pinned(), null, LOYALTY), best, false);
        if (rules.hasBudget()) {
            // The best items may be too dear, and those that are best for their cost may leave no room for a better.
            Selection thrifty = Selection.pinned(rules);
            best = LazyGreedy.extend(gainsAt(rules.pinned(), null, LOYALTY), thrifty, true) > gained ? thrifty : best;
        }
        set = Decision.ofItems(rules.size(), best.toArray());
        // Pins and costs put items out of turn; otherwise greedy has chosen them in the order of their gains.
        order = best.toArray();
        if (rules.hasBudget() || rules.pinned().length > 0) {
            Selection ordered = Selection.empty(rules);
            LazyGreedy.extend(gainsAt(new int[0], order), ordered, false);
            order = ordered.toArray();
        }
        leading.mark(this::forecast);
        searched = rounds;
        news = 0;
        named = new int[0];
        version = rules.version();
    }

    /** Under quotas or a budget, an item far down the ranking may be the best to add, so any that rose must be tried. */
    private int[] contenders() {
        if (version != rules.version()) {
            return IntStream.range(0, rules.size()).toArray();
        }
        int[][] parts = {set.support(), leading.items(), named};
        int[] all = new int[parts[0].length + parts[1].length + parts[2].length];
        int end = 0;
        for (int[] part : parts) {
            System.arraycopy(part, 0, all, end, part.length);
            end += part.length;
        }
        return all;
    }

    private MarginalGains gainsAt(int[] items, int @Nullable [] candidates, double loyalty) {
        Forecast favouring = new Forecast() {
            @Override
            public double whole(int item) {
                return forecast(item) * favour(item);
            }

            @Override
            public double sole(int item) {
                return totals.soleForecast(item, weights) * favour(item);
            }

            private double favour(int item) {
                return set.get(item) > 0 ? loyalty : 1;
            }
        };
        UserSample.Weighted users = sample.weighted(age -> userWeight(age, weights));
        return candidates == null
                ? functions.gainsAt(items, contenders(), true, users, favouring)
                : functions.gainsAt(items, candidates, false, users, favouring);
    }

    @Override
    public void sync(Archive archive) {
        rounds = archive.sync(rounds);
        archive.require(rounds >= 0, "it has a negative count of rounds");
        totals.sync(archive, rules.size());
        blend.sync(archive);
        weights = blend.weights();
        sample.sync(archive, rules.size());
        leading.sync(archive, rules.size());
        set = DecisionFormat.syncPlain(archive, set);
        archive.require(set.dimension() <= rules.size(), "the leader's set does not fit its items");
        order = archive.sync(order);
        searched = archive.sync(searched);
        news = archive.sync(news);
        named = archive.sync(named);
        for (int item : order) {
            archive.require(set.get(item) > 0, "the leader's order does not fit its set");
        }
        for (int item : named) {
            archive.require(item >= 0 && item < rules.size(), "the leader names an unknown item");
        }
        version = archive.sync(version);
    }
}
