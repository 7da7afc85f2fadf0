package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import io.wolfpack.input.read.CsvWriter;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.slate.CatalogueOptions;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for keeping a slate for each store, and for writing the next slates as a table. */
final class KeyOptions {
    @Persisted
    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            description = "Keep a slate for each value of this column, such as a store. They share all processors,"
                    + " or --threads.")
    @Nullable
    String by;

    @Option(
            names = "--key",
            paramLabel = "VALUE",
            converter = CatalogueOptions.Id.class,
            description = "With --by, this run's pins, limits and side files are for this value's slate alone.")
    List<String> only = new ArrayList<>();

    @Persisted(Persisted.Change.ALWAYS)
    @Option(
            names = "--key-column",
            paramLabel = "COLUMN",
            description = "With --by, the keys' column in side files, if it has another name there.")
    private @Nullable String column;

    @Option(
            names = "--drop-key",
            paramLabel = "VALUE",
            converter = CatalogueOptions.Id.class,
            description = "With --by, forget this value's slate and its rules, as when a store closes.")
    List<String> dropped = new ArrayList<>();

    @Option(names = "--next", paramLabel = "FILE.csv", description = "Write the next slate, or that of each key.")
    private @Nullable Path next;

    void check(@Nullable Slate resumed, @Nullable Path state) {
        if (by == null && !(only.isEmpty() && dropped.isEmpty() && column == null)) {
            throw new IllegalArgumentException("--key, --key-column and --drop-key need --by, or a state made with it");
        }
        if (by != null && resumed != null && resumed.rounds() > 0) {
            throw new IllegalArgumentException(
                    "--by contradicts " + state + ", which has learned one slate for all rows; start a new state");
        }
    }

    void refuseSample() {
        if (by != null) {
            throw new IllegalArgumentException("--by needs a file that has the column '" + by + "'");
        }
    }

    ReadOptions in(ReadOptions others) {
        return others.with("by", by).with("key-column", column);
    }

    boolean hasRulesFor(String key) {
        return only.isEmpty() || only.contains(key);
    }

    List<Path> outputs() {
        return next == null ? List.of() : List.of(next);
    }

    /** Writes {@code --next}, and points to the named keys that no row has. */
    void deliver(RunContext context, Outcome outcome, Collection<String> named, boolean shares) throws IOException {
        Map<String, Summary> slates = outcome instanceof KeyedSummary all ? all.keys() : Map.of("", (Summary) outcome);
        List<String> idle = slates.entrySet().stream()
                .filter(slate ->
                        named.contains(slate.getKey()) && slate.getValue().roundsSoFar() == 0)
                .map(Map.Entry::getKey)
                .toList();
        if (!idle.isEmpty()) {
            context.note("No row has named " + by + " '" + idle.get(0) + "'"
                    + (idle.size() > 1 ? " and " + Text.count(idle.size() - 1L, "other") : "")
                    + "; unless it is new, --drop-key removes it.");
        }
        if (next == null) {
            return;
        }
        try (CsvWriter out = new CsvWriter(OutputFile.open(next))) {
            row(out, shares, by == null || by.matches("\\d+") ? "key" : by, "rank", "item", "share");
            for (Map.Entry<String, Summary> slate : slates.entrySet()) {
                int rank = 0;
                for (Map.Entry<String, Double> item :
                        slate.getValue().next().amounts().entrySet()) {
                    row(out, shares, slate.getKey(), ++rank, item.getKey(), item.getValue());
                }
            }
        }
    }

    private void row(CsvWriter out, boolean shares, Object... cells) throws IOException {
        out.row(List.of(cells).subList(by == null ? 1 : 0, shares ? 4 : 3).toArray());
    }
}
