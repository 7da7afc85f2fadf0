package io.wolfpack.objective;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.submodular.EveryItem;
import io.wolfpack.internal.submodular.MarginalGains;
import java.util.Arrays;

/** f(S) = ln det(I + K[S, S]), by a Cholesky factor that grows with the set. It owns the kernel K. */
record LogDeterminant(double[][] kernel) implements Marginals {
    @Override
    public double value(int[] items) {
        Factor factor = new Factor();
        double value = 0;
        for (int item : items) {
            value += factor.gain(item);
            factor.add(item);
        }
        return value;
    }

    @Override
    public MarginalGains gains(int items) {
        return new Factor();
    }

    @Override
    public void addDifferences(int[] set, double weight, double[] sum) {
        Factor factor = new Factor();
        Arrays.stream(set).forEach(factor::add);
        for (int item = 0; item < sum.length; item++) {
            int place = Arrays.binarySearch(set, item);
            sum[item] += weight * (place < 0 ? factor.gain(item) : factor.loss(place));
        }
    }

    /** Each item has the row of the factor that it would get by joining, brought up to date only when asked for. */
    private final class Factor extends EveryItem {
        private final double[][] rows = new double[kernel.length][];
        private final int[] members = new int[kernel.length];
        private final double[] pivots = new double[kernel.length];
        private int size;

        Factor() {
            super(kernel.length);
            Arrays.fill(rows, new double[0]);
        }

        @Override
        public double gain(int item) {
            return StrictMath.log1p(unexplained(item));
        }

        @Override
        public void add(int item) {
            pivots[size] = Math.sqrt(1 + unexplained(item));
            members[size++] = item;
        }

        /** Returns what the member at a place adds to the others: minus the log of the inverse's diagonal there. */
        double loss(int place) {
            double[] column = new double[size];
            column[place] = 1 / pivots[place];
            for (int k = place + 1; k < size; k++) {
                column[k] = -Vectors.dot(rows[members[k]], column) / pivots[k];
            }
            return Math.max(0, -StrictMath.log(Vectors.dot(column, column)));
        }

        /** Returns the item's variance given noisy readings of the members. */
        private double unexplained(int item) {
            double[] row = Arrays.copyOf(rows[item], size);
            for (int k = rows[item].length; k < size; k++) {
                row[k] = (kernel[members[k]][item] - Vectors.dot(rows[members[k]], row)) / pivots[k];
            }
            rows[item] = row;
            return Math.max(0, kernel[item][item] - Vectors.dot(row, row));
        }
    }
}
