package io.wolfpack.app.cli;

import static io.wolfpack.app.cli.Persisted.Change.ALWAYS;

import io.wolfpack.input.read.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what the reader cannot tell from a file, for any kind of table. */
final class FormatOptions {
    @Persisted(ALWAYS)
    @Option(
            names = "--skip-bad-rows",
            negatable = true,
            description = "Go on without rows that cannot be used, and say how many and why.")
    private boolean skipBadRows;

    @Persisted(ALWAYS)
    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
    private @Nullable String dateOrder;

    @Persisted(ALWAYS)
    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
    private @Nullable String decimal;

    @Persisted(ALWAYS)
    @Option(
            names = "--header",
            negatable = true,
            description = "Whether the table has a header. This and the next three are usually detected.")
    private @Nullable Boolean header;

    @Persisted(ALWAYS)
    @Option(names = "--separator", paramLabel = "NAME", description = "comma, semicolon, tab, pipe, ::, space or none.")
    private @Nullable String separator;

    @Persisted(ALWAYS)
    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1251 or Shift_JIS.")
    private @Nullable String encoding;

    @Persisted(ALWAYS)
    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an xlsx workbook.")
    private @Nullable String sheet;

    /** Keeps the order of day and month that reading found, which the next night's file may be too short to show. */
    void rememberDateOrder(@Nullable String found) {
        dateOrder = found == null ? dateOrder : found;
    }

    ReadOptions read() {
        return ReadOptions.DEFAULTS
                .with("skip-bad-rows", skipBadRows ? "true" : null)
                .with("date-order", dateOrder)
                .with("decimal", decimal)
                .with("header", header)
                .with("separator", separator)
                .with("encoding", encoding)
                .with("sheet", sheet);
    }
}
