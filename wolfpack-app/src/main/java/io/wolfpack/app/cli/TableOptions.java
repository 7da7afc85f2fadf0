package io.wolfpack.app.cli;

import static io.wolfpack.app.cli.Persisted.Change.ALWAYS;
import static io.wolfpack.app.cli.Persisted.Change.IF_UNSET;

import io.wolfpack.input.Cadence;
import io.wolfpack.input.Durations;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.Round;
import io.wolfpack.input.read.Rounds;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options for tables of users and items, and what a state remembers of such tables. */
final class TableOptions {
    private static final List<String> KEPT = List.of("kept-user", "kept-item", "kept-value", "kept-time");
    private static final String ROWS = "rows";

    @Persisted
    @Option(
            names = "--batch",
            paramLabel = "N",
            description = "A round is N users (for complete, N entries), in file order.")
    private @Nullable Integer batch;

    @Persisted
    @Option(
            names = "--every",
            paramLabel = "PERIOD",
            converter = Period.class,
            description = "A round is a period of the time column, such as 6h, 1d or 2w.")
    private @Nullable String every;

    @Persisted(IF_UNSET)
    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            converter = Zone.class,
            description = "The zone of periods, and of times without an offset, such as Europe/Berlin (default UTC).")
    private @Nullable String timeZone;

    @Persisted(IF_UNSET)
    @Option(
            names = "--week-start",
            paramLabel = "DAY",
            converter = Day.class,
            description = "The day on which --every 1w starts (default thursday).")
    private @Nullable String weekStart;

    @Persisted
    @Option(names = "--round", paramLabel = "COLUMN", description = "A column names each row's round.")
    private @Nullable String round;

    @Persisted(IF_UNSET)
    @Option(
            names = "--user",
            paramLabel = "COLUMN",
            description =
                    "The user's column, by header or number from 1; with none, each row is a user. Columns are usually guessed.")
    private @Nullable String user;

    @Persisted(IF_UNSET)
    @Option(names = "--item", paramLabel = "COLUMN", description = "The item's column.")
    private @Nullable String item;

    @Persisted(IF_UNSET)
    @Option(names = "--value", paramLabel = "COLUMN", description = "The value's column. With none, each row counts 1.")
    private @Nullable String value;

    @Persisted(IF_UNSET)
    @Option(names = "--time", paramLabel = "COLUMN", description = "The time's column.")
    private @Nullable String time;

    @Persisted(ALWAYS)
    @Option(names = "--order", paramLabel = "COLUMN", description = "The order's column, which stands in for a guest.")
    private @Nullable String order;

    @Persisted(ALWAYS)
    @Option(
            names = "--guest",
            paramLabel = "VALUE",
            description = "This user is no single person: each of its orders, or else each row, is a user.")
    private @Nullable List<String> guests;

    @Persisted(ALWAYS)
    @Option(
            names = "--where",
            paramLabel = "COLUMN=A[,B]",
            description = "Only rows with one of these values count, or with != none of them. Repeat it for more.")
    private @Nullable List<String> where;

    @Persisted(IF_UNSET)
    @Option(
            names = "--repeats",
            paramLabel = "RULE",
            description = "What a user's rows for one item in a round make: max (default), or sum, in which negative"
                    + " rows are refunds.")
    private @Nullable Repeats repeats;

    @Persisted
    @Option(names = "--wide", description = "A row is a user and a column is an item.")
    private boolean wide;

    @Persisted
    @Option(names = "--skip-columns", paramLabel = "N", description = "With --wide, the first N columns are not items.")
    private @Nullable Integer skipColumns;

    @Persisted(IF_UNSET)
    @Option(names = "--missing", paramLabel = "V", description = "This value means \"not rated\".")
    private @Nullable String missing;

    @Persisted
    @Option(names = "--shift", paramLabel = "S", description = "Add S to every other value.")
    private double shift;

    @Mixin
    private final FormatOptions format = new FormatOptions();

    enum Repeats {
        MAX,
        SUM
    }

    /** Gives a zone one spelling. */
    static final class Zone implements ITypeConverter<String> {
        @Override
        public String convert(String typed) {
            String id = checked(Cadence::parseZone, typed).getId();
            return id.equals("Z") ? "UTC" : id;
        }
    }

    /** Gives a day one spelling. */
    static final class Day implements ITypeConverter<String> {
        @Override
        public String convert(String typed) {
            return Flags.text(checked(Cadence::parseDay, typed));
        }
    }

    private static <T> T checked(Function<String, T> parser, String typed) {
        try {
            return parser.apply(typed);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException("'" + typed + "' " + e.getMessage());
        }
    }

    /** Gives equal periods one spelling, so that a saved one is not contradicted by its twin. */
    static final class Period implements ITypeConverter<String> {
        @Override
        public String convert(String typed) {
            return Durations.plain(typed);
        }
    }

    ReadOptions read() {
        return format.read()
                .with("batch", batch)
                .with("every", every)
                .with("time-zone", timeZone)
                .with("week-start", weekStart)
                .with("order", order)
                .with("guest", guests == null ? null : String.join("\n", guests))
                .with("where", where == null ? null : String.join("\n", where))
                .with("repeats", repeats == null ? null : Flags.text(repeats))
                .with("round", round)
                .with("user", user)
                .with("item", item)
                .with("value", value)
                .with("time", time)
                .with("wide", wide ? "true" : null)
                .with("skip-columns", skipColumns)
                .with("missing", missing)
                .with("shift", shift == 0 ? null : Flags.text(shift));
    }

    /** Like {@link #read()}, with the columns that earlier runs guessed. */
    ReadOptions read(RunContext context) {
        ReadOptions options = read();
        for (String kept : KEPT) {
            options = options.with(kept, context.memory().get(kept));
        }
        return options;
    }

    /**
     * Returns a table's rounds, which go on from where the state stopped, and says what was read and skipped.
     *
     * @param table opened with {@link #read(RunContext)}
     * @param each passes one of the table's rounds to the feed, in the problem's form
     */
    <R, P> RoundSource<R, P> rounds(RunContext context, Rounds table, BiConsumer<Round, RoundSource.Feed<R, P>> each) {
        Map<String, String> memory = context.memory();
        ClosedPeriods closed = new ClosedPeriods(memory);
        context.note(table.describe());
        Cadence cadence = read().cadence();
        if (cadence != null && closed.adopt(cadence)) {
            context.note("The calendar has changed, so the last closed period is open once more: any of its rows that"
                    + " this run repeats are learned again.");
        }
        table.after(key -> context.isForced() ? Long.MIN_VALUE : closed.of(key));
        table.afterRows(Long.parseLong(memory.getOrDefault(ROWS, "0")));
        table.noting(context::note);
        return feed -> {
            try (table) {
                Map<String, Long> periods = new LinkedHashMap<>();
                String last = "";
                long latest = Long.MIN_VALUE;
                double size = (double) table.bytesTotal();
                for (Round next = table.next(); next != null; next = table.next()) {
                    feed.label(next.label());
                    each.accept(next, feed.of(next.key()));
                    feed.progress((double) table.bytesRead() / size);
                    long period = next.period().orElse(Long.MIN_VALUE);
                    long before = closed.of(next.key());
                    // Only --force gets here with an earlier period, and it frees a state that a stray date blocked.
                    if (period > before || (next.period().isPresent() && table.isFuture(before))) {
                        periods.put(next.key(), period);
                        last = period > latest ? next.label() : last;
                        latest = Math.max(latest, period);
                    }
                }
                table.skipped().report().ifPresent(context::note);
                remember(table, memory);
                periods.forEach(closed::close);
                if (!periods.isEmpty()) {
                    closed.close("", latest); // With --by, stray dates are judged against the latest key.
                    context.noteOnceSaved("The last period, " + last
                            + ", was learned as it stands and is now closed: more rows for it will be refused.");
                }
            }
        };
    }

    private void remember(Rounds table, Map<String, String> memory) {
        ReadOptions settled = table.settled();
        memory.put(ROWS, Long.toString(table.rows()));
        format.rememberDateOrder(settled.get("date-order"));
        KEPT.forEach(kept -> memory.compute(kept, (name, old) -> settled.get(name)));
    }
}
