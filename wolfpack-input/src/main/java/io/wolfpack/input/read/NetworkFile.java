package io.wolfpack.input.read;

import io.wolfpack.problem.Flow;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of a network.
 *
 * @param supplies by node; null for a table of arcs, which has none
 * @param costs one round of costs, if the file has them
 * @param description how the file was understood, for standard error
 */
public record NetworkFile(
        List<Flow.Arc> arcs, @Nullable Map<String, Double> supplies, double @Nullable [] costs, String description) {

    /**
     * Reads a DIMACS file or a table of arcs, whichever the content is.
     *
     * @param columns the table's columns that flags gave, under {@code --from}, {@code --to} and {@code --capacity}
     */
    public static NetworkFile read(Input input, ReadOptions options, Map<String, String> columns) {
        return Dimacs.matches(input) ? Dimacs.read(input) : ArcTable.read(input, options, columns);
    }
}
