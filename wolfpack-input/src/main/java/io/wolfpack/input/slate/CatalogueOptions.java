package io.wolfpack.input.slate;

import io.wolfpack.input.Ids;
import io.wolfpack.input.read.ByKey;
import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.SideFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that give a {@link Catalogue}. */
public final class CatalogueOptions {
    /** The flags that name columns of the files. */
    public static final List<String> COLUMN_FLAGS = List.of("--item-column", "--group-column", "--cost-column");

    @Option(names = "--groups", paramLabel = "FILE", description = "item,group rows.")
    private @Nullable Path groups;

    @Option(names = "--costs", paramLabel = "FILE", description = "item,cost rows.")
    private @Nullable Path costs;

    @Option(
            names = "--items",
            paramLabel = "FILE",
            description = "Items, one a line, that may be shown before any round names them.")
    private @Nullable Path items;

    @Option(
            names = "--item-column",
            paramLabel = "COLUMN",
            description = "The items' column in these files. Without it, the one whose ids the rows have.")
    private @Nullable String itemColumn;

    @Option(names = "--group-column", paramLabel = "COLUMN", description = "The groups' column in --groups.")
    private @Nullable String groupColumn;

    @Option(names = "--cost-column", paramLabel = "COLUMN", description = "The costs' column in --costs.")
    private @Nullable String costColumn;

    @Option(
            names = "--pin",
            paramLabel = "ID",
            converter = Id.class,
            description = "Put an item on every slate. Repeat a flag for several items.")
    private List<String> pin = new ArrayList<>();

    @Option(
            names = "--retire",
            paramLabel = "ID",
            converter = Id.class,
            description = "Keep an item off every slate. It keeps its history.")
    private List<String> retire = new ArrayList<>();

    /** Returns a reader for side files with these flags' columns. {@link SideFiles} explains the arguments. */
    public SideFiles reader(ReadOptions format, List<Set<String>> known, Consumer<String> notes) {
        ReadOptions columns = format.with("item-column", itemColumn).with("group-column", groupColumn);
        return new SideFiles(columns.with("cost-column", costColumn), known, notes);
    }

    /** Reads the files, with no ids to go by. */
    public Catalogue read(ReadOptions format) {
        return read(reader(format, List.of(), note -> {})).of("");
    }

    public Catalogues read(SideFiles files) {
        return new Catalogues(
                costs == null ? ByKey.empty() : files.costs(Input.of(costs)),
                groups == null ? ByKey.empty() : files.groups(Input.of(groups)),
                items == null ? ByKey.empty() : files.items(Input.of(items)),
                retire,
                pin);
    }

    /** Returns whether any file of items is given. */
    public boolean hasFiles() {
        return groups != null || costs != null || items != null;
    }

    /** Refuses a new slate that has a rule's file without its limit, or its limit without its file. */
    public void requireLimits(SlateOptions slate) {
        requirePair("--groups and --per-group", groups, slate.perGroup);
        requirePair("--costs and --budget", costs, slate.budget);
    }

    private static void requirePair(String flags, @Nullable Path file, @Nullable Number limit) {
        if ((file == null) != (limit == null)) {
            throw new IllegalArgumentException(flags + " go together; give both");
        }
    }

    /** Reads an id as the reader would from a cell, so that both name the same item. */
    public static final class Id implements ITypeConverter<String> {
        @Override
        public String convert(String typed) {
            String id = Ids.clean(typed);
            if (id.isEmpty()) {
                throw new TypeConversionException("an id cannot be empty");
            }
            return id;
        }
    }
}
