package io.wolfpack.app.cli;

import io.wolfpack.app.report.Page;
import io.wolfpack.input.read.ByKey;
import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.Round;
import io.wolfpack.input.read.Rounds;
import io.wolfpack.input.read.SideFiles;
import io.wolfpack.input.slate.Catalogue;
import io.wolfpack.input.slate.CatalogueOptions;
import io.wolfpack.input.slate.Catalogues;
import io.wolfpack.input.slate.SlateOptions;
import io.wolfpack.input.slate.SlateOptions.Feedback;
import io.wolfpack.input.slate.SlateOptions.Worth;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plays a {@link Slate} on tables of users and items. */
@Command(
        name = "slate",
        description = "Chooses a set of items each round, and learns from what that round's users valued.",
        footer = {
            "",
            "Examples:",
            "  wolfpack slate",
            "  wolfpack slate sales.csv --every 1d --pick 5 --learner auto,popular --report run.html",
            "  wolfpack slate ratings.csv --every 1w --groups genres.csv --per-group 2",
            "  wolfpack slate jokes.csv --wide --skip-columns 1 --missing 99 --shift 10 --batch 40",
            "  wolfpack slate chain.csv --every 1d --by store --state chain.state --next slates.csv",
            "  wolfpack slate today.csv --state shop.state --pin tea --json"
        })
final class SlateCommand extends ProblemCommand<Audience, List<String>, Slate> implements Keying<Slate> {
    private static final int DEFAULT_BATCH = 100;
    private static final String[] CHANGES = {"--pin", "--unpin", "--retire", "--restore", "--available"};

    @Parameters(
            paramLabel = "FILE",
            description = "Tables of users and items, in order; - is standard input. With none, a built-in sample.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final SlateOptions description = new SlateOptions();

    @Mixin
    private final CatalogueOptions catalogue = new CatalogueOptions();

    @Option(
            names = "--unpin",
            paramLabel = "ID",
            converter = CatalogueOptions.Id.class,
            description = "Let a pinned item compete again.")
    private List<String> unpin = new ArrayList<>();

    @Option(
            names = "--restore",
            paramLabel = "ID",
            converter = CatalogueOptions.Id.class,
            description = "Let a retired item be shown again.")
    private List<String> restore = new ArrayList<>();

    @Option(
            names = "--available",
            paramLabel = "FILE",
            description = "The only items that the next slate after this run may hold: a list, or a table of stock.")
    private @Nullable Path availableFile;

    @Mixin
    private final TableOptions table = new TableOptions();

    @Mixin
    private final KeyOptions keys = new KeyOptions();

    /** The pinned and retired items that no file has named so far, which may be misspelled. */
    private final Set<String> unmet = Collections.synchronizedSet(new LinkedHashSet<>());

    private final Availability availability = new Availability();

    private @Nullable SlateBrief brief;
    private Catalogues catalogues = Catalogues.EMPTY;

    /** What {@code --available} allows each key, and under "" any other key or a lone slate. */
    private final Map<String, List<String>> availableNext = new LinkedHashMap<>();

    /** Every slate of the state. */
    private final List<Slate> saved = new ArrayList<>();

    SlateCommand() {
        super("slate", Score.REWARD);
    }

    @Override
    RoundSource<Audience, Slate> open(RunContext context, @Nullable Slate resumed) {
        keys.check(resumed, options.state);
        checkRules(resumed);
        if (options.report != null && keys.by == null) {
            brief = new SlateBrief(resumed == null ? null : next(resumed));
        }
        List<Input> inputs = context.unlearned(files);

        if (files.isEmpty() && resumed == null && !(catalogue.hasFiles() && context.isSaved())) {
            if (context.isSaved() && Stream.of(CHANGES).anyMatch(this::isGiven)) {
                throw new IllegalArgumentException(options.state + ": there is no such state to change");
            }
            keys.refuseSample();
            context.sample(SlateSample.DESCRIPTION);
            inputs = List.of(SlateSample.input());
        }
        Rounds rows = inputs.isEmpty()
                ? null
                : Rounds.ofUsers(inputs, keys.in(table.read(context)), DEFAULT_BATCH)
                        .refusing(description.worth == Worth.COVERAGE ? Rounds.PROBABILITY : Rounds.NOT_NEGATIVE);
        Set<String> inRows = rows == null ? Set.of() : rows.firstItems();
        Set<String> inState = new LinkedHashSet<>();
        saved.forEach(slate -> inState.addAll(slate.items()));
        IdWatch ids = new IdWatch(context::note);
        RoundSource<Audience, Slate> rounds = rows == null ? RoundSource.of(List.of()) : read(context, rows, ids);
        ids.start(inRows, inState);
        readRules(catalogue.reader(keys.in(table.read()), List.of(inRows, inState), context::note), ids, context);
        return feed -> {
            rounds.readInto(feed);
            ids.finish();
            feed.change(availability::endRun);
        };
    }

    @Override
    @Nullable
    Keying<Slate> keying() {
        return keys.by == null ? null : this;
    }

    @Override
    public String column() {
        return String.valueOf(keys.by);
    }

    @Override
    public Collection<String> named() {
        Set<String> named = new LinkedHashSet<>(keys.only);
        if (named.isEmpty()) {
            named.addAll(catalogues.keys());
            named.addAll(availableNext.keySet());
            named.remove("");
        }
        return named;
    }

    @Override
    public Collection<String> dropped() {
        return new LinkedHashSet<>(keys.dropped);
    }

    @Override
    Slate start(Algorithm learner) {
        Footprint.ofSlate(
                Math.max(
                        catalogues.costs().items().size(),
                        catalogues.groups().items().size()),
                learner,
                options);
        return start(learner, "");
    }

    @Override
    public Slate start(Algorithm learner, String key) {
        Slate slate = description.start(learner, Catalogue.EMPTY);
        resume(slate, key);
        return slate;
    }

    @Override
    Slate load(InputStream in, int threads) throws IOException {
        return Slate.load(in, threads);
    }

    @Override
    void resume(Slate slate) {
        resume(slate, "");
    }

    @Override
    public void resume(Slate slate, String key) {
        if (!keys.hasRulesFor(key)) {
            return;
        }
        Catalogue changes = catalogues.of(key);
        // Rules are lifted first and imposed last, so that only the outcome has to be possible.
        slate.unpin(unpin);
        slate.restore(restore);
        if (!unmet.isEmpty()) {
            Stream.of(
                            slate.items(),
                            changes.items(),
                            changes.costs().keySet(),
                            changes.groups().keySet())
                    .forEach(known -> known.forEach(unmet::remove));
        }
        description.change(slate, changes);
        List<String> available = availableNext.getOrDefault(key, availableNext.get(""));
        if (available != null) {
            availability.limitAfterRun(slate, available);
        }
        if (brief != null) {
            brief.follow(slate);
        }
    }

    @Override
    Map<String, Object> settings(Slate slate) {
        Map<String, Object> flags = new LinkedHashMap<>();
        flags.put("--pick", slate.pick().isPresent() ? slate.pick().getAsInt() : Flags.NONE);
        flags.put("--objective", slate.coverage() ? Worth.COVERAGE : Worth.BEST);
        flags.put("--feedback", slate.shownOnly() ? Feedback.SHOWN : Feedback.ALL);
        flags.put("--fractional", slate.fractional());
        flags.put("--per-group", slate.perGroup().isPresent() ? slate.perGroup().getAsInt() : Flags.NONE);
        flags.put("--budget", slate.budget().isPresent() ? slate.budget().getAsDouble() : Flags.NONE);
        flags.put("known", slate.items().size());
        flags.put("pinned", slate.pinned());
        flags.put("retired", slate.retired());
        return flags;
    }

    @Override
    DecisionView next(Slate slate) {
        if (slate.fractional()) {
            return new DecisionView.Weights(slate.weights());
        }
        return new DecisionView.Items(availability.decide(slate));
    }

    @Override
    DecisionView view(Slate slate, List<String> items) {
        DecisionView set = new DecisionView.Items(items);
        return slate.fractional() ? new DecisionView.Weights(set.amounts()) : set;
    }

    @Override
    Map<String, Double> rivals(Audience round) {
        return brief == null ? Map.of() : brief.rivals(round);
    }

    @Override
    void lead(Page page, Slate slate, Summary summary, @Nullable DecisionView lastPlayed) {
        if (brief == null || slate.fractional()) {
            super.lead(page, slate, summary, lastPlayed);
        } else {
            brief.write(page, slate, summary, lastPlayed, availability.allowed(slate));
        }
    }

    @Override
    List<String> changeable() {
        return List.of("--pick", "--per-group", "--budget");
    }

    @Override
    double observe(Slate slate, Audience round) {
        return availability.observe(slate, round);
    }

    @Override
    void recall(Slate slate, Map<String, String> memory) {
        saved.add(slate);
        availability.recall(slate, memory);
    }

    @Override
    void remember(Slate slate, Map<String, String> memory) {
        availability.remember(slate, memory);
    }

    @Override
    List<Path> outputs() {
        return keys.outputs();
    }

    @Override
    void deliver(RunContext context, Outcome outcome) throws IOException {
        keys.deliver(context, outcome, named(), description.fractional);
    }

    @Override
    void finish(RunContext context, Slate slate) {
        unmet.forEach(item -> context.note("No file has named the item '" + item + "'; check its spelling."));
    }

    private void checkRules(@Nullable Slate resumed) {
        if (resumed == null) {
            catalogue.requireLimits(description);
        } else {
            description.worth = resumed.coverage() ? Worth.COVERAGE : Worth.BEST;
            description.fractional = resumed.fractional();
            if (resumed.perGroup().isEmpty() && isGiven("--groups") != isGiven("--per-group")) {
                throw new IllegalArgumentException(
                        options.state + " has no groups yet; give both --groups and --per-group to add them");
            }
            if (resumed.budget().isEmpty() && (isGiven("--costs") || isGiven("--budget"))) {
                String flag = description.budget == null ? "--costs" : "--budget " + Flags.text(description.budget);
                throw new IllegalArgumentException(
                        flag + " contradicts " + options.state + ", which has no --budget; start a new state");
            }
        }
    }

    private void readRules(SideFiles files, IdWatch ids, RunContext context) {
        catalogues = catalogue.read(files);
        ids.expect("--groups", catalogues.groups().items());
        ids.expect("--costs", catalogues.costs().items());
        ids.expect("--items", catalogues.items().items());
        unmet.addAll(catalogues.pinned());
        unmet.addAll(catalogues.retired());
        if (availableFile != null) {
            if (description.fractional) {
                throw new IllegalArgumentException("--available needs whole items, so it cannot go with --fractional");
            }
            ByKey<Boolean> stock = files.stock(Input.of(availableFile));
            ids.expect("--available", stock.items());
            if (stock.rows().values().stream().noneMatch(own -> own.containsValue(true))) {
                throw new IllegalArgumentException(availableFile + ": nothing is in stock, so there can be no slate");
            }
            for (String key : stock.rows().keySet()) {
                List<String> items = stock.of(key).entrySet().stream()
                        .filter(Map.Entry::getValue)
                        .map(Map.Entry::getKey)
                        .toList();
                availableNext.put(key, items);
                if (items.isEmpty() && !key.isEmpty()) {
                    context.note("Nothing is in stock for " + keys.by + " '" + key + "', so its slate is empty.");
                }
            }
        }
    }

    private RoundSource<Audience, Slate> read(RunContext context, Rounds rounds, IdWatch ids) {
        ItemCensus census = new ItemCensus(rounds);
        return table.rounds(context, rounds, (round, feed) -> hand(round, census, ids, feed));
    }

    private void hand(Round round, ItemCensus census, IdWatch ids, RoundSource.Feed<Audience, Slate> feed) {
        if (!round.newItems().isEmpty()) {
            feed.change(slate -> {
                slate.add(round.newItems());
                if (brief != null) {
                    brief.add(round.newItems());
                }
            });
        }
        Audience.Builder rows = Audience.builder().users(round.users());
        for (int entry = 0; entry < round.size(); entry++) {
            rows.add(round.user(entry), round.item(entry), round.value(entry));
        }
        Audience audience = rows.build();
        if (!unmet.isEmpty()) {
            round.newItems().forEach(unmet::remove);
            audience.items().forEach(unmet::remove);
        }
        if (ids.isWatching()) {
            ids.meet(round.newItems());
            ids.meet(audience.items());
        }
        if (keys.by == null) {
            census.check(audience, feed);
        }
        if (brief != null) {
            brief.meet(round);
        }
        feed.round(audience);
    }
}
