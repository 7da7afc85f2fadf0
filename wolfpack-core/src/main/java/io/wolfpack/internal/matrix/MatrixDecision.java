package io.wolfpack.internal.matrix;

import io.wolfpack.Decision;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A factored matrix, seen through the coordinates of its ball. */
final class MatrixDecision implements Decision {
    private static final int MOST_REMEMBERED = 1024;

    private final Entries entries;
    private final int dimension;
    private final Factors factors;

    /** A round asks for the same entries twice, to score and to learn. A race between threads only repeats the work. */
    private @Nullable Answer last;

    private record Answer(int[] row, int[] column, double[] values) {}

    MatrixDecision(Entries entries, int dimension, Factors factors) {
        this.entries = entries;
        this.dimension = dimension;
        this.factors = factors;
    }

    Factors factors() {
        return factors;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double get(int coordinate) {
        return coordinate < entries.size() ? factors.get(entries.row(coordinate), entries.column(coordinate)) : 0;
    }

    @Override
    public double[] get(int[] coordinates) {
        int[] row = new int[coordinates.length];
        int[] column = new int[coordinates.length];
        for (int i = 0; i < coordinates.length; i++) {
            boolean met = coordinates[i] < entries.size();
            row[i] = met ? entries.row(coordinates[i]) : Integer.MAX_VALUE;
            column[i] = met ? entries.column(coordinates[i]) : Integer.MAX_VALUE;
        }
        Answer answer = last;
        if (answer == null || !Arrays.equals(answer.row, row) || !Arrays.equals(answer.column, column)) {
            answer = new Answer(row, column, factors.get(row, column, row.length));
            last = row.length <= MOST_REMEMBERED ? answer : null;
        }
        return answer.values.clone();
    }

    @Override
    public void addTo(double weight, double[] sum) {
        if (entries.isWhole()) {
            factors.addTo(weight, sum, entries.rows(), entries.columns());
            return;
        }
        SparseMatrix at = entries.with(sum);
        Vectors.addTo(weight, factors.get(at.row(), at.column(), Math.min(sum.length, at.size())), sum);
    }

    @Override
    public String toString() {
        return "a matrix of rank at most " + factors.atoms().size();
    }
}
