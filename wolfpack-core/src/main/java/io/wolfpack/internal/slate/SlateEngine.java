package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.registry.Learners;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.SetPolytope;
import io.wolfpack.internal.submodular.UserFunctions;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Plays a slate's rounds: the feedback proposes a set, the repair completes it, and the round teaches them both. */
public final class SlateEngine implements Stateful {
    private static final double[] SHOWN_HALF_LIVES = {Double.POSITIVE_INFINITY, 256, 64, 16};

    private final SlateSettings slate;
    private final Catalogue catalogue;
    private final Rules rules;
    private final SetPolytope region;
    private final SlateRepair repair;
    private final Feedback feedback;

    /** A leader's forecast also fills and orders the slate. Without one, the latest rounds are kept for that. */
    private final @Nullable SlateLeader leader;

    private final LatestRounds latest = new LatestRounds();
    private final long seed;
    private final Settings settings;
    private final int bytesPerItem;
    private long rounds;

    public SlateEngine(SlateSettings slate, Catalogue catalogue, String learner, Settings settings) {
        this.slate = slate;
        this.settings = settings;
        this.catalogue = catalogue;
        this.rules = catalogue.rules();
        this.region = new SetPolytope(rules);
        this.seed = Noise.derive(settings.seed(), Long.MAX_VALUE);
        UserFunctions functions = new UserFunctions(slate.model(), rules);
        boolean auto = learner.equals(Learners.AUTO);
        double[] halfLives = {settings.halfLife()};
        if (!auto && !learner.equals(Learners.LEADER)) {
            OnlineLearner named =
                    new Learners(Map.of(), !slate.fractional()).start(learner, region, Kind.MONOTONE_REWARD, settings);
            this.feedback = slate.shownOnly() ? new InversePropensity(named, rules, ~seed) : new FullFeedback(named);
            this.leader = null;
            this.bytesPerItem = Float.BYTES * Learners.lanes(learner, settings);
        } else if (slate.shownOnly()) {
            this.feedback = new ThompsonSampling(region, ~seed, auto ? SHOWN_HALF_LIVES : halfLives);
            this.leader = null;
            this.bytesPerItem = 0;
        } else {
            this.leader = new SlateLeader(rules, functions, seed, auto ? SlateAuto.HALF_LIVES : halfLives);
            this.feedback = auto ? new SlateAuto(leader, rules, slate.fractional(), ~seed) : leader;
            this.bytesPerItem = ItemTotals.bytesPerItem(auto ? SlateAuto.HALF_LIVES.length : 1);
        }
        Judge onLatest = (set, candidates) -> functions.of(latest.crowd()).gainsAt(set, candidates);
        this.repair = new SlateRepair(rules, leader == null ? onLatest : leader);
    }

    public static Catalogue newCatalogue(SlateSettings slate) {
        return new Catalogue(slate.newRules());
    }

    public long rounds() {
        return rounds;
    }

    public Optional<String> following() {
        return feedback.following();
    }

    /** Returns the share of each item played, best first. */
    public Map<String, Double> weights() {
        Decision played = played();
        Map<String, Double> weights = new LinkedHashMap<>();
        int[] items = slate.fractional() ? played.support() : order(played.support());
        Arrays.stream(items)
                .boxed()
                .sorted(Comparator.comparingDouble(item -> -played.get(item)))
                .forEach(item -> weights.put(catalogue.id(item), played.get(item)));
        return Collections.unmodifiableMap(weights);
    }

    /** Returns the set to show from the available ids, or from all if null, best first, with the feedback's weights. */
    public Map<String, Double> show(@Nullable Collection<String> available, boolean ordered) {
        int[] known = available == null
                ? null
                : available.stream()
                        .mapToInt(catalogue::find)
                        .filter(item -> item >= 0)
                        .sorted()
                        .distinct()
                        .toArray();
        int[] set = repair.complete(asSet(known == null ? feedback.propose() : feedback.propose(known)), known);
        int[] items = ordered ? order(set) : set;
        double[] weights = feedback.weights(items);
        Map<String, Double> shown = new LinkedHashMap<>();
        for (int i = 0; i < items.length; i++) {
            shown.put(catalogue.id(items[i]), weights[i]);
        }
        // An available item may be new to the catalogue. Nothing is known of it, so it comes last.
        for (String id : unknown(available)) {
            catalogue.requireNoBudget(id);
            if (shown.size() < rules.pick()) {
                shown.put(id, 1.0);
            }
        }
        return Collections.unmodifiableMap(shown);
    }

    private int[] order(int[] set) {
        return feedback.order(set).orElseGet(() -> repair.order(set));
    }

    private List<String> unknown(@Nullable Collection<String> ids) {
        return ids == null
                ? List.of()
                : ids.stream().filter(id -> catalogue.find(id) < 0).sorted().toList();
    }

    /** Learns from a round in which the slate's own decision was played. */
    public double observe(Round round) {
        if (slate.shownOnly()) {
            return observe(round, show(null, false));
        }
        Decision played = played();
        return admitting(() -> {
            UtilityObjective objective = round.objective(slate.model(), catalogue);
            double value = objective.value(played);
            learn(objective, new double[0]);
            return value;
        });
    }

    /** Learns from a round in which these items were shown. */
    public double observe(Round round, Map<String, Double> shown) {
        Map<String, Double> weights = new TreeMap<>(new LinkedHashMap<>(shown));
        weights.forEach((id, weight) -> {
            if (!(weight >= 0 && Limits.isUsable(weight))) {
                throw new IllegalArgumentException("item '" + id + "' has the feedback weight " + weight);
            }
        });
        return admitting(() -> {
            UtilityObjective whole = round.objective(slate.model(), catalogue);
            int[] items = catalogue.add(weights.keySet());
            Decision set = Decision.ofItems(rules.size(), items);
            UtilityObjective seen = slate.shownOnly() ? restrict(round, List.copyOf(weights.keySet()), items) : whole;
            double value = seen.value(set);
            learn(
                    seen,
                    weights.values().stream().mapToDouble(Double::doubleValue).toArray());
            return value;
        });
    }

    /** Keeps only what was shown; nothing after this point can depend on the rest. */
    private UtilityObjective restrict(Round round, List<String> shownIds, int[] shown) {
        int[] renumbered = new int[round.ids().size()];
        Arrays.fill(renumbered, -1);
        for (int i = 0; i < shown.length; i++) {
            int place = Collections.binarySearch(round.ids(), shownIds.get(i));
            if (place >= 0) {
                renumbered[place] = i;
            }
        }
        return new UtilityObjective(round.utilities().restrict(renumbered, shown.length), shown, slate.model());
    }

    /** Refuses so many items if users want them all; no other item takes memory in the lanes. */
    public void requireRoom(long items) {
        if (!Limits.hasRoom((double) items * bytesPerItem)) {
            Limits.requireRoom(
                    (double) items * bytesPerItem,
                    (leader == null ? settings.oracles() + " oracles on " : "the totals of ") + items + " items",
                    leader == null ? "use fewer oracles" : "use fewer items");
        }
    }

    private void learn(UtilityObjective seen, double[] weights) {
        requireRoom(repair.wantedAfter(seen));
        feedback.study(seen, weights).run();
        repair.observe(seen);
        if (leader == null) {
            latest.add(seen);
        }
        rounds++;
    }

    /** Runs work that may add items, and takes them back if it is refused. */
    private double admitting(DoubleSupplier work) {
        int size = rules.size();
        try {
            return work.getAsDouble();
        } catch (IllegalArgumentException e) {
            catalogue.truncate(size);
            throw e;
        }
    }

    private Decision played() {
        Decision proposal = feedback.propose();
        // A point from before the first items, or before a change of rules, gives way to a set.
        if (slate.fractional() && proposal.support().length > 0 && region.contains(proposal)) {
            return proposal;
        }
        return Decision.ofItems(rules.size(), repair.complete(asSet(proposal), null));
    }

    private int[] asSet(Decision proposal) {
        return (slate.fractional() ? region.round(proposal, Noise.derive(~seed, rounds)) : proposal).support();
    }

    @Override
    public void sync(Archive archive) {
        rounds = archive.sync(rounds);
        archive.require(rounds >= 0, "it has a negative count of rounds");
        // Version 1 kept the latest rounds for every learner.
        (leader == null ? latest : new LatestRounds()).sync(archive, rules.size());
        repair.sync(archive);
        if (leader == null || archive.version() > 1) {
            feedback.sync(archive);
        } else if (feedback instanceof SlateAuto auto) {
            new VersionOne(slate, region, settings).readAuto(archive, leader);
            auto.resume(leader.propose().support());
        } else {
            new VersionOne(slate, region, settings).readLeader(archive, leader);
        }
    }
}
