package io.wolfpack.bench.data;

import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a table that holds only numbers. */
public final class NumberTable {
    private NumberTable() {}

    /** Returns the rows without the header and without so many leading columns. */
    public static List<double[]> rows(Path file, int skippedColumns) {
        List<double[]> rows = new ArrayList<>();
        try (Table table = Table.open(Input.of(file), ReadOptions.DEFAULTS)) {
            while (table.next()) {
                rows.add(IntStream.range(skippedColumns, table.width())
                        .mapToDouble(table::number)
                        .toArray());
            }
        }
        return rows;
    }
}
