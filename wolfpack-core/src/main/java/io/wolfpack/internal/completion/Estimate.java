package io.wolfpack.internal.completion;

import io.wolfpack.internal.matrix.Factors;
import io.wolfpack.internal.matrix.RankOne;
import java.util.Arrays;

/** Predictions as a mean, plus a row's and a column's offset, plus a low-rank part, kept in a range. Immutable. */
public record Estimate(double mean, double[] ofRow, double[] ofColumn, Factors lowRank, double least, double most) {

    static Estimate of(Factors matrix) {
        return new Estimate(0, new double[0], new double[0], matrix, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    public double get(int row, int column) {
        return finished(row, column, lowRank.get(row, column));
    }

    /** Returns the same bits as {@link #get} for each column, reading each factor once. */
    public double[] row(int row, int columns) {
        double[] values = new double[columns];
        for (RankOne atom : lowRank.atoms()) {
            if (row < atom.left().length) {
                double scale = atom.weight() * atom.left()[row];
                double[] right = atom.right();
                for (int column = 0; column < Math.min(columns, right.length); column++) {
                    values[column] += scale * right[column];
                }
            }
        }
        Arrays.setAll(values, column -> finished(row, column, values[column]));
        return values;
    }

    private double finished(int row, int column, double ofFactors) {
        double offsets = (row < ofRow.length ? ofRow[row] : 0) + (column < ofColumn.length ? ofColumn[column] : 0);
        return Math.max(least, Math.min(most, mean + offsets + ofFactors));
    }
}
