package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Tables of users and items as a stream of rounds. Batches, and rows that come in round order, take the memory of one
 * round; other rows are sorted in memory. Under {@code --by}, all this holds for each key's own rows. Not safe to share between threads.
 *
 * <pre>{@code
 * try (Rounds rounds = Rounds.ofUsers(inputs, options, 100).refusing(Rounds.NOT_NEGATIVE)) {
 *     log(rounds.describe());
 *     for (Round round = rounds.next(); round != null; round = rounds.next()) {
 *         play(round);
 *     }
 *     rounds.skipped().report().ifPresent(log);
 * }
 * }</pre>
 */
public final class Rounds implements AutoCloseable {
    /** Which values a command can use. */
    @FunctionalInterface
    public interface Rule {
        /** Returns null for a usable value, or else words such as "is negative; try this", with advice after a ";". */
        @Nullable
        String objection(double value);
    }

    /** The rounds of one key of {@code --by}, or without it of all rows. */
    private static final class Lane {
        final String by;
        final long closed;
        final Set<String> knownItems = new HashSet<>();
        final Set<Source> knownSources = new HashSet<>();

        @Nullable
        Round open;

        long key;
        int capacity = 16;

        Lane(String by, long closed) {
            this.by = by;
            this.closed = closed;
        }
    }

    /** Where a round stands when rows must be sorted. */
    private record Place(long key, String by) implements Comparable<Place> {
        @Override
        public int compareTo(Place other) {
            return key == other.key ? by.compareTo(other.by) : Long.compare(key, other.key);
        }
    }

    public static final Rule NOT_NEGATIVE = value -> value < 0
            ? "is negative; if it is a refund, --repeats sum takes it off its sale, which skipping it would not;"
                    + " for ratings, --shift adds a constant to every value"
            : null;

    public static final Rule PROBABILITY = value ->
            value > 1 ? "is above 1; coverage takes probabilities, from 0 to 1" : NOT_NEGATIVE.objection(value);

    private final List<Input> inputs = new ArrayList<>();
    private final List<String> rowless = new ArrayList<>();
    private final ReadOptions options;
    private final boolean countsUsers;
    private final boolean wide;
    private final int batch;
    private final List<Source> sources = new ArrayList<>();
    private final @Nullable Periods periods;
    private final SkippedRows skipped;
    private final IdCache ids = new IdCache();
    private final Map<String, Lane> lanes = new LinkedHashMap<>();
    private final Set<String> guests;
    private Consumer<String> notes = note -> {};
    private Rule rule = value -> null;
    private ToLongFunction<String> closed = by -> Long.MIN_VALUE;
    private long memory = Limits.heldBytes();

    private boolean started;
    private boolean anyUsed;
    private @Nullable NavigableMap<Place, Round> sorted;
    private int sortedRounds;
    private int file;
    private long bytesOfEarlierFiles;
    private long rows;
    private long held;
    private long unmatchedRefunds;
    private boolean ended;
    private @Nullable Iterator<Lane> unfinished;

    /** Whether the current row is yet to be put in a round, from which of its entries on, and under which key. */
    private boolean waiting;

    private int entry;
    private long key;
    private Lane lane = new Lane("\0", 0);

    private Rounds(List<Input> inputs, ReadOptions options, boolean countsUsers, int defaultBatch) {
        if (inputs.isEmpty() || defaultBatch < 1) {
            throw new IllegalArgumentException("rounds need a file and a positive batch");
        }
        this.options = options;
        this.countsUsers = countsUsers;
        wide = options.wide();
        String given = options.get("batch");
        batch = given == null ? defaultBatch : Integer.parseInt(given);
        skipped = new SkippedRows(options);
        guests = Source.guests(options, countsUsers);
        for (Input input : inputs) {
            Table table = Table.open(input, options);
            if (table.hasRows()) {
                this.inputs.add(input);
                sources.add(new Source(table, columnsOf(table), guests));
            } else {
                rowless.add(input.name());
            }
        }
        if (sources.isEmpty()) {
            throw InputException.in(rowless.get(0), "has a header but no rows");
        }
        boolean keyed =
                options.everySeconds() > 0 || sources.stream().anyMatch(each -> each.columns.of(Role.ROUND) >= 0);
        boolean timeless =
                options.everySeconds() > 0 && sources.stream().anyMatch(each -> each.columns.of(Role.TIME) < 0);
        periods = keyed && !timeless ? new Periods(sources, options) : null;
        Rehearsal.run(sources, periods, countsUsers);
    }

    /** Files of one run agree on their columns, as far as their headers allow. */
    private Columns columnsOf(Table table) {
        if (sources.isEmpty()) {
            return new Columns(table, options);
        }
        Source last = sources.get(sources.size() - 1);
        boolean same = !wide && !table.header().isEmpty() && table.header().equals(last.table.header());
        return same ? last.columns : new Columns(table, options);
    }

    /** Opens rounds whose batches count users. The default batch serves if no flag or round column cuts the rounds. */
    public static Rounds ofUsers(List<Input> inputs, ReadOptions options, int defaultBatch) {
        return new Rounds(inputs, options, true, defaultBatch);
    }

    /** Opens rounds whose batches count entries. Unrated entries are left out. */
    public static Rounds ofEntries(List<Input> inputs, ReadOptions options, int defaultBatch) {
        return new Rounds(inputs, options, false, defaultBatch);
    }

    /** Makes a row bad if the rule objects to a value in it. */
    public Rounds refusing(Rule values) {
        rule = options.sumsRepeats() ? value -> values.objection(Math.abs(value)) : values;
        return this;
    }

    /** Passes on, while reading, each warning about what the rows may mean. */
    public Rounds noting(Consumer<String> sink) {
        notes = sink;
        return this;
    }

    /** Returns the items of each file's first rows, by which to recognize the same ids elsewhere. */
    public Set<String> firstItems() {
        Set<String> items = new HashSet<>();
        sources.stream().map(source -> source.columns).distinct().forEach(each -> items.addAll(each.firstItems));
        return items;
    }

    /** Tells a {@link Round#period} that has not come yet. */
    public boolean isFuture(long period) {
        return periods != null && periods.isFuture(period);
    }

    /** Makes a row bad if it belongs to this {@link Round#period} or an earlier one, which an earlier run closed. */
    public Rounds after(long closedPeriod) {
        return after(by -> closedPeriod);
    }

    /** Like {@link #after(long)}, with a period for each {@link Round#key}. */
    public Rounds after(ToLongFunction<String> closedPeriod) {
        closed = closedPeriod;
        return this;
    }

    /** Numbers the users of a wide table on from the {@link #rows} of earlier runs. */
    public Rounds afterRows(long earlierRows) {
        rows = earlierRows;
        return this;
    }

    Rounds within(long bytes) {
        memory = bytes;
        return this;
    }

    /** Returns the line for standard error that says which columns were taken. */
    public String describe() {
        Map<String, String> firstFileOf = new LinkedHashMap<>();
        for (Source source : sources) {
            firstFileOf.putIfAbsent(source.columns.describe(), source.table.name());
        }
        StringJoiner line = new StringJoiner(". ", "Reading ", "");
        firstFileOf.forEach((columns, name) -> line.add(firstFileOf.size() == 1 ? columns : name + ": " + columns));
        boolean byDefault = periods == null && options.get("batch") == null;
        return line
                + (byDefault ? "; " + batch + (countsUsers ? " users" : " entries") + " a round (see --batch)." : ".")
                + (rowless.isEmpty() ? "" : " No rows in " + Table.list(rowless) + ".");
    }

    /** Returns the columns of the first file if it is wide. Later files bring theirs in {@link Round#newItems}. */
    public List<String> items() {
        return List.copyOf(sources.get(0).columns.items());
    }

    /** Returns the next round, or null after the last. The last period ends with the input, complete or not. */
    public @Nullable Round next() {
        if (!started) {
            started = true;
            begin();
        }
        Round round = sorted == null ? gather() : pollFirst(sorted);
        if (round == null) {
            end();
            return null;
        }
        unmatchedRefunds += options.sumsRepeats() ? round.sumRepeats() : 0;
        List<String> newItems = new ArrayList<>();
        Lane own = laneOf(round.key());
        for (Source source : round.sources) {
            if (wide && own.knownSources.add(source)) {
                source.columns.items().stream().filter(own.knownItems::add).forEach(newItems::add);
            }
        }
        round.finish(newItems);
        return round;
    }

    /** Passes on the item of every positive value, in a pass of its own that leaves bad rows to the real one. */
    public void forEachWantedItem(Consumer<String> item) {
        for (Source source : sources) {
            try (Table pass = source.table.again()) {
                Source ahead = new Source(pass, source.columns, guests);
                while (pass.nextSound()) {
                    try {
                        ahead.read(ids, rule, false);
                    } catch (InputException bad) {
                        continue;
                    }
                    for (int each = 0; each < ahead.count; each++) {
                        if (ahead.values[each] > 0) {
                            item.accept(ahead.items[each]);
                        }
                    }
                }
            }
        }
    }

    public SkippedRows skipped() {
        return skipped;
    }

    /** Returns how many rows have been used. */
    public long rows() {
        return rows;
    }

    /** Returns the options with the columns and date order that reading found, which a later file may not show. */
    public ReadOptions settled() {
        ReadOptions kept = sources.get(sources.size() - 1).columns.keptIn(options);
        return periods == null ? kept : kept.with("date-order", periods.dateOrder());
    }

    /** Returns the progress, out of {@link #bytesTotal}. */
    public long bytesRead() {
        if (sorted != null) {
            return (long) (bytesTotal() * (1 - sorted.size() / (double) Math.max(1, sortedRounds)));
        }
        return bytesOfEarlierFiles
                + (file < sources.size() ? sources.get(file).table.bytesRead() : 0);
    }

    public long bytesTotal() {
        return inputs.stream().mapToLong(Input::size).sum();
    }

    @Override
    public void close() {
        sources.forEach(source -> source.table.close());
    }

    private void begin() {
        Rehearsal.doubts(sources).forEach(notes);
        if (periods != null && !periods.survey(closed.applyAsLong(""))) {
            sorted = sort(periods);
        }
        if (periods != null) {
            periods.hints().forEach(notes);
        }
        Source first = sources.get(0);
        if (first.columns.isNewestFirst() && (periods == null || periods.followsFile())) {
            boolean turn = periods == null && options.get("batch") == null && sources.size() == 1;
            notes.accept(first.table.name() + " has its newest rows first, "
                    + (turn ? "so its rounds are learned from its end" : "and is learned in that order, backwards")
                    + ". --every 1d makes a round of each day, oldest first.");
            sorted = turn ? reversed() : sorted;
        }
        sortedRounds = sorted == null ? 0 : sorted.size();
    }

    private void end() {
        if (!ended) {
            ended = true;
            Rehearsal.remarks(sources, unmatchedRefunds).forEach(notes);
        }
    }

    private NavigableMap<Place, Round> reversed() {
        NavigableMap<Place, Round> all = new TreeMap<>();
        long bytes = 0;
        for (Round round = gather(); round != null; round = gather()) {
            all.put(new Place(-all.size(), ""), round);
            bytes += round.bytes();
            if (bytes > memory) {
                throw new InputException(
                        "the rows are too many to turn around in memory; sort them oldest first, or give"
                                + " --batch to take them as they are, or give Java a larger heap (JAVA_OPTS=-Xmx8g)");
            }
        }
        return all;
    }

    private @Nullable Round gather() {
        while (waiting || readRow()) {
            Round round = lane.open;
            if (round == null) {
                round = start(lane.capacity);
                lane.open = round;
                lane.key = key;
                held += round.bytes();
            } else if (periods == null ? !hasRoom(round) : key != lane.key) {
                return finish(lane);
            }
            put(round);
            if (held > memory) {
                throw table().error("this round is too large for memory; make rounds smaller with --batch or --every, "
                        + "or give Java a larger heap (JAVA_OPTS=-Xmx8g)");
            }
            // A full batch need not wait for the next row, unless that may be more of its last user.
            if (periods == null && (wide || !countsUsers) && !hasRoom(round)) {
                return finish(lane);
            }
        }
        unfinished = unfinished == null ? lanes.values().iterator() : unfinished;
        Round round = null;
        while (round == null && unfinished.hasNext()) {
            round = finish(unfinished.next());
        }
        return round;
    }

    private @Nullable Round finish(Lane of) {
        Round round = of.open;
        if (round != null) {
            of.open = null;
            of.capacity = round.size() + round.size() / 8;
            held -= round.bytes();
        }
        return round;
    }

    private boolean hasRoom(Round round) {
        if (!countsUsers) {
            return round.size() < batch;
        }
        String user = sources.get(file).user;
        return round.users() < batch || (user != null && !wide && round.hasUser(user));
    }

    private NavigableMap<Place, Round> sort(Periods by) {
        NavigableMap<Place, Round> all = new TreeMap<>();
        while (readRow()) {
            Place place = new Place(key, lane.by);
            Round round = all.get(place);
            if (round == null) {
                round = start(1);
                all.put(place, round);
                held += round.bytes();
            }
            put(round);
            if (held > memory) {
                throw table().error("the rows are not in round order, and too many to sort in memory (this one is of "
                        + InputException.quote(by.label(key, file, table())) + "); sort them by time and name the "
                        + "files oldest first, or use --batch, or give Java a larger heap (JAVA_OPTS=-Xmx8g)");
            }
        }
        return all;
    }

    private static @Nullable Round pollFirst(NavigableMap<Place, Round> rounds) {
        return rounds.isEmpty() ? null : rounds.pollFirstEntry().getValue();
    }

    private Round start(int entries) {
        Round round = new Round(lane.by, entries);
        if (periods != null) {
            round.place(periods.period(key), periods.label(key, file, table()));
        }
        return round;
    }

    /** Puts the waiting row in a round, or as much of it as a batch of entries takes. */
    private void put(Round round) {
        Source source = sources.get(file);
        long before = round.bytes();
        String id = source.user != null ? source.user : wide ? Long.toString(rows) : "(row) " + rows;
        int user = wide || source.user == null ? round.addUser(id) : round.userNumber(id);
        int room = periods == null && !countsUsers ? batch - round.size() : source.count;
        int end = Math.min(source.count, entry + room);
        round.add(user, source, entry, end);
        held += round.bytes() - before;
        entry = end;
        waiting = end < source.count;
    }

    /** Moves to the next usable row of any file. */
    private boolean readRow() {
        while (file < sources.size()) {
            Source source = sources.get(file);
            try {
                if (!source.table.next()) {
                    bytesOfEarlierFiles += inputs.get(file++).size();
                    continue;
                }
                source.read(ids, rule, countsUsers);
                lane = laneOf(source.by);
                if (periods != null) {
                    key = openKey(periods, source.table);
                }
                rows++;
                anyUsed = true;
                if (countsUsers || source.count > 0) {
                    entry = 0;
                    waiting = true;
                    return true;
                }
            } catch (InputException e) {
                skipped.skip(e);
            }
        }
        if (skipped.count() > 0 && !anyUsed) {
            throw new InputException("No row could be used. " + skipped.report().orElseThrow());
        }
        if (!anyUsed && options.get("where") != null) {
            throw Selection.noneMeets(sources.get(0).table);
        }
        return false;
    }

    private Lane laneOf(String by) {
        return lane.by.equals(by) ? lane : lanes.computeIfAbsent(by, absent -> new Lane(by, closed.applyAsLong(by)));
    }

    private long openKey(Periods by, Table table) {
        long own = by.key(file, table);
        by.checkNotStray(own, file, table);
        OptionalLong period = by.period(own);
        if (period.isPresent() && own <= lane.closed) {
            throw table.badRow(
                    "its period is already closed",
                    "the row belongs to the period " + by.label(own) + ", which is already closed: the state has "
                            + "learned everything "
                            + (lane.by.isEmpty() ? "" : "of " + InputException.quote(lane.by) + " ") + "through "
                            + by.label(lane.closed) + by.remedy(lane.closed));
        }
        return own;
    }

    private Table table() {
        return sources.get(file).table;
    }
}
