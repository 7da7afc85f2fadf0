package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The first rows of a table, by which its columns are judged. */
final class Sample {
    private static final int ROWS = 1000;
    private static final int CELLS = 100_000;
    private static final int CELL_BYTES = 200;
    private static final int PROBES = 24;

    /** A rare {@code --where} must not cost a pass over the whole file. */
    static final int LINES = 100_000;

    private final List<List<String>> columns = new ArrayList<>();
    private int rows;
    private boolean whole;

    Sample(Table table) {
        for (int column = 0; column < table.width(); column++) {
            columns.add(new ArrayList<>());
        }
        try (Table pass = table.again()) {
            while (!whole && rows < ROWS && rows * columns.size() < CELLS && pass.line() < LINES) {
                whole = !pass.nextSound();
                if (!whole) {
                    add(pass.row());
                }
            }
        } catch (InputException later) {
            // The real pass reports it, in its turn.
        }
    }

    private void add(Row row) {
        for (int column = 0; column < columns.size(); column++) {
            int from = row.from(column);
            columns.get(column).add(Encodings.decode(row.bytes, from, Math.min(row.to(column), from + CELL_BYTES)));
        }
        rows++;
    }

    int rows() {
        return rows;
    }

    boolean isWhole() {
        return whole;
    }

    List<String> cells(int column) {
        return columns.get(column);
    }

    /** Returns the cells that are neither empty nor a mark for that. */
    List<String> filled(int column) {
        List<String> filled = new ArrayList<>(cells(column));
        filled.removeIf(cell -> Layout.isBlank(cell) || cell.equals("\\N"));
        return filled;
    }

    /** Returns how many filled cells are the same as an earlier one. */
    int repeats(int column) {
        List<String> filled = filled(column);
        return filled.size() - new HashSet<>(filled).size();
    }

    /** Returns a few filled cells, evenly spaced from the first to the last. */
    List<String> probes(int column) {
        List<String> filled = filled(column);
        int count = Math.min(PROBES, filled.size());
        List<String> probes = new ArrayList<>();
        for (int probe = 0; probe < count; probe++) {
            probes.add(filled.get(probe * (filled.size() - 1) / Math.max(1, count - 1)));
        }
        return probes;
    }

    /** Tells whether most filled cells pass a test, which may be slow. */
    boolean mostly(int column, Predicate<String> test) {
        int balance = 0;
        for (String cell : probes(column)) {
            balance += test.test(cell) ? 1 : -1;
        }
        return balance > 0;
    }

    /** Tells whether rows that agree in one column agree in another. */
    boolean determines(int column, int other) {
        Map<String, String> seen = new HashMap<>();
        for (int row = 0; row < rows; row++) {
            String cell = cells(other).get(row);
            if (!cell.equals(seen.computeIfAbsent(cells(column).get(row), first -> cell))) {
                return false;
            }
        }
        return true;
    }

    /** Tells a column that has nothing on the later lines of an order, as the order's own facts often do. */
    boolean isOnFirstLines(int column, int order) {
        List<String> orders = cells(order);
        for (int row = 1; row < rows; row++) {
            if (orders.get(row).equals(orders.get(row - 1))
                    && !orders.get(row).isEmpty()
                    && !cells(column).get(row).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
