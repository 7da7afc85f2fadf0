package io.wolfpack.app.serve;

import io.wolfpack.input.Cadence;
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
import java.time.DayOfWeek;
import java.time.ZoneId;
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
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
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
            "time-zone",
            "week-start",
            "items",
            "groups",
            "costs");

    /** The settings that gather events, which a state file does not hold. */
    static final List<String> GATHERING = List.of("events-per-round", "every", "time-zone", "week-start");

    private static final Set<String> CATALOGUE = Set.of("items", "groups", "costs");
    private static final int MOST_EVENTS = 100_000;
    private static final int DEFAULT_EVENTS = 100;

    /** Stored with each slate that cleans its ids. One from 0.1.0 may know ids that differ only in what that removes. */
    private static final String CLEANS_IDS = "cleans-ids";

    /** Stored with a slate that was made from a state file: that file's digest, by which a repeat is known. */
    private static final String SOURCE = "source";

    /** Every setting in force, defaults too, so that two ways to ask for one slate compare equal. */
    private final Map<String, Object> values = new LinkedHashMap<>();

    private final Field body;
    private final boolean cleansIds;
    private final SlateOptions slate = new SlateOptions();
    private final Algorithm algorithm;
    private final @Nullable String source;
    private final @Nullable Cadence cadence;
    private final int eventsPerRound;
    private final Catalogue catalogue;

    Settings(Field request) {
        this(request, true, null);
    }

    /** Reads the settings of a slate that cleans its ids, or else takes them as they are sent. */
    private Settings(Field request, boolean cleansIds, @Nullable String source) {
        this.source = source;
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
        cadence = readCadence();
        eventsPerRound = read(
                "events-per-round", field -> field.count(MOST_EVENTS), cadence != null ? MOST_EVENTS : DEFAULT_EVENTS);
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
        stored.require(stored.node().isObject(), "must be an object");
        String source = stored.find(SOURCE).map(Field::text).orElse(null);
        ((ObjectNode) stored.node()).remove(SOURCE);
        return new Settings(stored, ((ObjectNode) stored.node()).remove(CLEANS_IDS) != null, source);
    }

    /** Returns the settings of a slate from a state file, along with some of {@link #GATHERING}. */
    static Settings of(Slate slate, String digest, ObjectNode gathering) {
        Algorithm learner = slate.learner();
        ObjectNode all = gathering
                .deepCopy()
                .put("objective", slate.coverage() ? "coverage" : "best")
                .put("feedback", slate.shownOnly() ? "shown" : "all")
                .put("fractional", slate.fractional())
                .put("learner", learner.name())
                .put("oracles", learner.oracles())
                .put("gradient", learner.sampledGradient() ? "sampled" : "exact")
                .put("step", learner.step())
                .put("seed", learner.seed());
        slate.pick().ifPresent(most -> all.put("pick", most));
        slate.perGroup().ifPresent(most -> all.put("per-group", most));
        slate.budget().ifPresent(most -> all.put("budget", most));
        if (Double.isFinite(learner.halfLife())) {
            all.put("half-life", learner.halfLife());
        }
        boolean clean = slate.items().stream().allMatch(id -> Ids.clean(id).equals(id));
        return new Settings(new Field("", all), clean, digest);
    }

    private @Nullable Cadence readCadence() {
        Optional<Long> every = read("every", Field::text).map(Durations::millis);
        body.get("every").require(every.orElse(1L) > 0, "must be a period " + Durations.EXAMPLES);
        ZoneId zone = calendar("time-zone", Cadence::parseZone);
        DayOfWeek weekStart = calendar("week-start", Cadence::parseDay);
        return every.map(millis -> new Cadence(millis, zone, weekStart)).orElse(null);
    }

    private <T> T calendar(String name, Function<@Nullable String, T> parser) {
        String typed = read(name, Field::text).orElse(null);
        body.get(name).require(typed == null || values.containsKey("every"), "needs every");
        try {
            return parser.apply(typed);
        } catch (IllegalArgumentException e) {
            throw body.get(name).refuse(String.valueOf(e.getMessage()));
        }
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
        Settings other = new Settings(asked.body, cleansIds, asked.source);
        return NAMES.stream()
                .filter(name -> !Objects.equals(meaning(name), other.meaning(name)))
                .findFirst();
    }

    /** Returns whether both come from the same state file, or both from none. */
    boolean hasSourceOf(Settings other) {
        return Objects.equals(source, other.source);
    }

    private @Nullable Object meaning(String name) {
        if (cadence == null) {
            return values.get(name);
        }
        return switch (name) {
            case "every" -> cadence.everyMillis();
            case "time-zone" -> cadence.zone();
            case "week-start" -> cadence.weekStart();
            default -> values.get(name);
        };
    }

    /** Returns a body that gives these settings, whatever the defaults may become. */
    byte[] json() {
        return marked(Json.tree(values), source);
    }

    /** Returns as much of {@link #json} as it takes to read requests. */
    byte[] briefJson() {
        return marked(Json.tree(brief()), null);
    }

    private byte[] marked(JsonNode tree, @Nullable String digest) {
        ObjectNode stored = digest == null ? (ObjectNode) tree : ((ObjectNode) tree).put(SOURCE, digest);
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

    /** Returns when the period that holds a moment ends. */
    long periodEnd(long millis) {
        return cadence == null ? Long.MAX_VALUE : cadence.end(millis);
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
