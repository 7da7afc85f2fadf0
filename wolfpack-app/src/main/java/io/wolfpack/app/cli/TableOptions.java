package io.wolfpack.app.cli;

import static io.wolfpack.app.cli.Persisted.Change.IF_UNSET;

import io.wolfpack.input.Durations;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.Round;
import io.wolfpack.input.read.Rounds;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for tables of users and items, and what a state remembers of such tables. */
final class TableOptions {
    private static final String CLOSED = "closed period";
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
            description = "A round is a period of the time column in UTC, such as 6h, 1d or 2w.")
    private @Nullable String every;

    @Persisted
    @Option(names = "--round", paramLabel = "COLUMN", description = "A column names each row's round.")
    private @Nullable String round;

    @Persisted(IF_UNSET)
    @Option(
            names = "--user",
            paramLabel = "COLUMN",
            description = "The user's column, by header or number from 1. Columns with usual names are guessed.")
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

    /**
     * Returns a table's rounds, which go on from where the state stopped, and says what was read and skipped.
     *
     * @param table opened with {@link #read}
     * @param each passes one of the table's rounds to the feed, in the problem's form
     */
    <R, P> RoundSource<R, P> rounds(RunContext context, Rounds table, BiConsumer<Round, RoundSource.Feed<R, P>> each) {
        Map<String, String> memory = context.memory();
        table.after(key -> context.isForced() ? Long.MIN_VALUE : closed(memory, key));
        table.afterRows(Long.parseLong(memory.getOrDefault(ROWS, "0")));
        context.note(table.describe());
        return feed -> {
            try (table) {
                Map<String, Long> periods = new LinkedHashMap<>();
                String last = "";
                long latest = Long.MIN_VALUE;
                double size = (double) table.bytesTotal();
                for (Round next = table.next(); next != null; next = table.next()) {
                    each.accept(next, feed.of(next.key()));
                    feed.progress((double) table.bytesRead() / size);
                    long period = next.period().orElse(Long.MIN_VALUE);
                    if (period > closed(memory, next.key())) {
                        periods.put(next.key(), period);
                        last = period > latest ? next.label() : last;
                        latest = Math.max(latest, period);
                    }
                }
                table.skipped().report().ifPresent(context::note);
                memory.put(ROWS, Long.toString(table.rows()));
                format.rememberDateOrder(table.settled().get("date-order"));
                periods.forEach((key, period) -> memory.put(closedName(key), Long.toString(period)));
                if (!periods.isEmpty()) {
                    context.noteOnceSaved("The last period, " + last
                            + ", was learned as it stands and is now closed: more rows for it will be refused.");
                }
            }
        };
    }

    private static long closed(Map<String, String> memory, String key) {
        String period = memory.get(closedName(key));
        return period == null ? Long.MIN_VALUE : Long.parseLong(period);
    }

    /** Each key of {@code --by} closes its own periods, so one store's late file is not refused. */
    private static String closedName(String key) {
        return key.isEmpty() ? CLOSED : CLOSED + " of " + key;
    }
}
