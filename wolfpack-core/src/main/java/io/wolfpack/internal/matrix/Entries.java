package io.wolfpack.internal.matrix;

import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.Arrays;

/** Numbers the entries of a matrix in the order they are met. Those numbers are a {@link NuclearBall}'s coordinates. */
public final class Entries implements Stateful {
    private int[] row = new int[0];
    private int[] column = new int[0];
    private int size;
    private int rows;
    private int columns;

    /** Open addressing on primitives, since a boxed map takes ten times the room: a coordinate plus 1, or 0. */
    private int[] slots = new int[16];

    private boolean isWhole;

    /** Returns every entry of a matrix, row by row. None can be added. */
    static Entries whole(int rows, int columns) {
        Entries all = new Entries();
        all.rows = rows;
        all.columns = columns;
        all.size = rows * columns;
        all.row = new int[all.size];
        all.column = new int[all.size];
        all.isWhole = true;
        for (int i = 0, e = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++, e++) {
                all.row[e] = i;
                all.column[e] = j;
            }
        }
        return all;
    }

    boolean isWhole() {
        return isWhole;
    }

    /** Returns the coordinate of an entry, which is the next free one if the entry is new. */
    public int add(int i, int j) {
        int slot = slotOf(i, j);
        if (slots[slot] > 0) {
            return slots[slot] - 1;
        }
        if (size == row.length) {
            row = Arrays.copyOf(row, size + size / 2 + 16);
            column = Arrays.copyOf(column, row.length);
        }
        row[size] = i;
        column[size] = j;
        rows = Math.max(rows, i + 1);
        columns = Math.max(columns, j + 1);
        slots[slot] = ++size;
        if (size > slots.length / 2) {
            reindex();
        }
        return size - 1;
    }

    /** Forgets all but the first {@code count} entries, which undoes a failed round. */
    public void truncate(int count) {
        size = count;
        reindex();
    }

    public int size() {
        return size;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    int row(int coordinate) {
        return row[coordinate];
    }

    int column(int coordinate) {
        return column[coordinate];
    }

    /** Returns the matrix that has one of {@code values}, which is not copied, at each entry. */
    public SparseMatrix with(double[] values) {
        return new SparseMatrix(rows, columns, size, row, column, values);
    }

    /** Returns the matrix that has one of {@code values}, which is not copied, at each of these coordinates. */
    public SparseMatrix with(int[] coordinates, double[] values) {
        int[] i = new int[coordinates.length];
        int[] j = new int[coordinates.length];
        for (int e = 0; e < coordinates.length; e++) {
            i[e] = isWhole ? coordinates[e] / columns : row[coordinates[e]];
            j[e] = isWhole ? coordinates[e] % columns : column[coordinates[e]];
        }
        return new SparseMatrix(rows, columns, coordinates.length, i, j, values);
    }

    /** Like {@link #with(double[])}, but without the zeros if they are most of the values. */
    public SparseMatrix nonzeros(double[] values) {
        int[] found = new int[16];
        int count = 0;
        for (int e = 0; e < size; e++) {
            if (values[e] != 0) {
                if (count > size / 4) {
                    return with(values);
                }
                found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
                found[count++] = e;
            }
        }
        found = Arrays.copyOf(found, count);
        return with(found, Vectors.gather(values, found));
    }

    @Override
    public void sync(Archive archive) {
        row = archive.sync(Arrays.copyOf(row, size));
        column = archive.sync(Arrays.copyOf(column, size));
        if (archive.isLoading()) {
            archive.require(row.length == column.length, "its entries lack rows or columns");
            for (int e = 0; e < row.length; e++) {
                archive.require(
                        Math.min(row[e], column[e]) >= 0 && Math.max(row[e], column[e]) < Integer.MAX_VALUE,
                        "an entry lies outside the matrix");
            }
            truncate(row.length);
        }
    }

    private void reindex() {
        slots = new int[Math.max(16, 4 * Integer.highestOneBit(size))];
        rows = 0;
        columns = 0;
        for (int e = 0; e < size; e++) {
            slots[slotOf(row[e], column[e])] = e + 1;
            rows = Math.max(rows, row[e] + 1);
            columns = Math.max(columns, column[e] + 1);
        }
    }

    private int slotOf(int i, int j) {
        int mask = slots.length - 1;
        int slot = (int) Noise.derive(i, j) & mask;
        while (slots[slot] > 0 && (row[slots[slot] - 1] != i || column[slots[slot] - 1] != j)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
