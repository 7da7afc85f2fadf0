package io.wolfpack.app.serve;

import io.wolfpack.input.Durations;
import io.wolfpack.input.Ids;
import io.wolfpack.input.slate.Catalogue;
import io.wolfpack.input.slate.LearnerOptions;
import io.wolfpack.input.slate.LearnerOptions.Gradient;
import io.wolfpack.input.slate.SlateOptions;
import io.wolfpack.input.slate.SlateOptions.Feedback;
import io.wolfpack.input.slate.SlateOptions.Worth;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Slate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import tools.jackson.databind.node.ObjectNode;

/** What a {@code PUT} fixes for a slate's life, under the names of the {@code slate} command's flags. Immutable. */
final class Settings {
    static final List<String> NAMES = List.of(
            "pick",
            "objective",
            "feedback",
            "fractional",
            "per-group",
            "budget",
            "learner",
            "oracles",
            "gradient",
            "half-life",
            "step",
            "seed",
            "events-per-round",
            "every",
            "items",
            "groups",
            "costs");

    private static final Set<String> CATALOGUE = Set.of("items", "groups", "costs");
    private static final int MOST_EVENTS = 100_000;
    private static final int DEFAULT_EVENTS = 100;

    /** Stored with each slate that cleans its ids. One from 0.1.0 may know ids that differ only in what that removes. */
    private static final String CLEANS_IDS = "cleans-ids";

    /** Every setting in force, defaults too, so that two ways to ask for one slate compare equal. */
    private final Map<String, Object> values = new LinkedHashMap<>();

    private final Field body;
    private final boolean cleansIds;
    private final SlateOptions slate = new SlateOptions();
    private final Algorithm algorithm;
    private final long everyMillis;
    private final int eventsPerRound;
    private final Catalogue catalogue;

    /** Reads the settings of a slate that cleans its ids, or else takes them as they are sent. */
    Settings(Field request, boolean cleansIds) {
        this.cleansIds = cleansIds;
        body = request.only(NAMES);
        slate.budget = read("budget", Field::amount).orElse(null);
        Function<Field, Integer> count = field -> field.count(Integer.MAX_VALUE - 1);
        slate.pick = (slate.budget == null ? Optional.of(read("pick", count, 10)) : read("pick", count)).orElse(null);
        slate.perGroup = read("per-group", count).orElse(null);
        slate.worth = choice("objective", Worth.BEST);
        slate.feedback = choice("feedback", Feedback.ALL);
        slate.fractional = read("fractional", Field::flag, false);
        algorithm = readAlgorithm();
        everyMillis = read("every", Field::text).map(Durations::millis).orElse(0L);
        body.find("every").ifPresent(every -> every.require(everyMillis > 0, "must be a period " + Durations.EXAMPLES));
        eventsPerRound = read(
                "events-per-round", field -> field.count(MOST_EVENTS), everyMillis > 0 ? MOST_EVENTS : DEFAULT_EVENTS);
        Set<String> items = read("items", field -> new TreeSet<>(ids(field)), new TreeSet<>());
        Map<String, String> groups = read("groups", this::groups, Map.of());
        catalogue = new Catalogue(read("costs", this::costs, Map.of()), groups, items, List.of(), List.of());
        body.get("groups").require(groups.isEmpty() || slate.perGroup != null, "needs per-group");
        body.get("costs").require(catalogue.costs().isEmpty() || hasBudget(), "needs a budget");
        body.get("fractional").require(!(slate.fractional && shownOnly()), "shows no set, so feedback cannot be shown");
    }

    /** Reads what {@link #json} wrote. */
    static Settings stored(byte[] json) {
        Field stored = Json.parse(json);
        return new Settings(stored, ((ObjectNode) stored.node()).remove(CLEANS_IDS) != null);
    }

    /** The library checks each setting as it joins the others, so that a refusal blames the right one. */
    private Algorithm readAlgorithm() {
        LearnerOptions learner = new LearnerOptions();
        String name = read(
                "learner",
                field -> field.oneOf(Algorithm.names()),
                Algorithm.auto().name());
        learner.oracles = read("oracles", field -> field.count(Integer.MAX_VALUE), learner.oracles);
        Refusal.blaming("oracles", () -> learner.named(name));
        learner.gradient = choice("gradient", Gradient.EXACT);
        learner.seed = read("seed", Field::whole, learner.seed);
        learner.halfLife = read("half-life", Field::amount).orElse(learner.halfLife);
        Refusal.blaming("half-life", () -> learner.named(name));
        learner.step = read("step", Field::amount, learner.step);
        return Refusal.blaming("step", () -> learner.named(name));
    }

    /** Returns a slate that has learned nothing. */
    Slate build() {
        Set<String> priced = catalogue.costs().keySet();
        boolean allPriced = priced.containsAll(catalogue.items())
                && priced.containsAll(catalogue.groups().keySet());
        body.get("costs").require(!hasBudget() || allPriced, "must cover every id of items and groups");
        return Refusal.blaming("learner", () -> slate.start(algorithm, catalogue));
    }

    /** Returns the name of a setting in which the two differ. */
    Optional<String> difference(Settings asked) {
        Settings other = new Settings(asked.body, cleansIds);
        return NAMES.stream()
                .filter(name -> name.equals("every")
                        ? everyMillis != other.everyMillis
                        : !Objects.equals(values.get(name), other.values.get(name)))
                .findFirst();
    }

    /** Returns a body that gives these settings, whatever the defaults may become. */
    byte[] json() {
        ObjectNode stored = (ObjectNode) Json.tree(values);
        return Json.bytes(cleansIds ? stored.put(CLEANS_IDS, true) : stored);
    }

    /** Returns the settings without the first catalogue, which may be long. */
    Map<String, Object> brief() {
        Map<String, Object> brief = new LinkedHashMap<>(values);
        brief.keySet().removeAll(CATALOGUE);
        return brief;
    }

    /** Reads the id of an item, a group or a user. */
    String id(Field field) {
        return clean(field, field.id());
    }

    List<String> ids(Field field) {
        return field.list(this::id);
    }

    Map<String, String> groups(Field field) {
        return byId(field, this::id, (first, second) -> same(field, first, second));
    }

    Map<String, Double> costs(Field field) {
        return byId(field, Field::amount, (first, second) -> same(field, first, second));
    }

    /** Reads one user's values. Of an item's two spellings, the larger counts. */
    Map<String, Double> user(Field field) {
        return byId(field, this::value, Math::max);
    }

    /** Reads what an item is worth to a user. */
    double value(Field field) {
        double value = field.amount();
        field.require(
                slate.worth != Worth.COVERAGE || value <= 1,
                "must be a chance from 0 to 1, since the objective is coverage");
        return value;
    }

    List<String> available(Field field) {
        field.require(!slate.fractional, "needs whole items, and this slate is fractional");
        return ids(field);
    }

    boolean hasBudget() {
        return slate.budget != null;
    }

    boolean shownOnly() {
        return slate.feedback == Feedback.SHOWN;
    }

    /** Returns the number of events that fills a round. */
    int eventsPerRound() {
        return eventsPerRound;
    }

    /** Returns when the period that holds a moment ends. Periods count from the Unix epoch. */
    long periodEnd(long millis) {
        return everyMillis == 0 ? Long.MAX_VALUE : (Math.floorDiv(millis, everyMillis) + 1) * everyMillis;
    }

    private <T> Map<String, T> byId(Field field, Function<Field, T> value, BinaryOperator<T> merge) {
        Map<String, T> map = new LinkedHashMap<>();
        field.map(value).forEach((id, its) -> map.merge(clean(field, id), its, merge));
        return map;
    }

    private static <T> T same(Field field, T first, T second) {
        field.require(first.equals(second), "spells one id in two ways, with " + first + " and " + second);
        return first;
    }

    private String clean(Field field, String sent) {
        String id = cleansIds ? Ids.clean(sent) : sent;
        field.require(!id.isEmpty(), "has an id that is only blanks");
        return id;
    }

    private <E extends Enum<E>> E choice(String name, E usual) {
        Class<E> type = usual.getDeclaringClass();
        List<String> words = Arrays.stream(type.getEnumConstants())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        String word = read(name, field -> field.oneOf(words), usual.name().toLowerCase(Locale.ROOT));
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
    }

    private <T> T read(String name, Function<Field, T> reader, T usual) {
        T value = read(name, reader).orElse(usual);
        values.put(name, value);
        return value;
    }

    private <T> Optional<T> read(String name, Function<Field, T> reader) {
        Optional<T> value = body.find(name).map(reader);
        value.ifPresent(given -> values.put(name, given));
        return value;
    }
}
