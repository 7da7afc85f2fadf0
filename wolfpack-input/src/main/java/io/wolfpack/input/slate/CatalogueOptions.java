package io.wolfpack.input.slate;

import io.wolfpack.input.Ids;
import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.SideFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    /** Reads the files. */
    public Catalogue read(ReadOptions format) {
        return new Catalogue(
                costs == null ? Map.of() : SideFiles.costs(Input.of(costs), format),
                groups == null ? Map.of() : SideFiles.groups(Input.of(groups), format),
                items == null ? List.of() : SideFiles.items(Input.of(items), format),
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
