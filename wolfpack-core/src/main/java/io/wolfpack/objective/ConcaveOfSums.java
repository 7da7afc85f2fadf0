package io.wolfpack.objective;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.submodular.EveryItem;
import io.wolfpack.internal.submodular.MarginalGains;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** f(S) = the sum over features of a concave function of the items' total weight there. Each item lists its own. */
record ConcaveOfSums(int features, int[][] featuresOf, double[][] weightsOf, DoubleUnaryOperator concave)
        implements Marginals {
    /** Reads a table with a row for each feature, none negative. */
    static ConcaveOfSums of(double[][] table, int items, DoubleUnaryOperator concave) {
        int[][] featuresOf = new int[items][];
        double[][] weightsOf = new double[items][];
        IntStream.range(0, items).forEach(item -> {
            featuresOf[item] = IntStream.range(0, table.length)
                    .filter(u -> table[u][item] > 0)
                    .toArray();
            weightsOf[item] = Arrays.stream(featuresOf[item])
                    .mapToDouble(u -> table[u][item])
                    .toArray();
        });
        requireShape(
                concave,
                Arrays.stream(table)
                        .mapToDouble(row -> Arrays.stream(row).sum())
                        .max()
                        .orElse(0));
        return new ConcaveOfSums(table.length, featuresOf, weightsOf, concave);
    }

    /** Tries the function at 17 even steps over the sums that can occur. */
    private static void requireShape(DoubleUnaryOperator concave, double most) {
        double lastRise = Double.POSITIVE_INFINITY;
        for (int step = 0; step < 16; step++) {
            double from = concave.applyAsDouble(most * step / 16);
            double rise = concave.applyAsDouble(most * (step + 1) / 16) - from;
            double slack = 1e-9 * Math.abs(from);
            if (!(Double.isFinite(rise) && rise >= -slack && rise <= lastRise + slack)) {
                throw new IllegalArgumentException("the function must be finite, concave and never falling from 0 to "
                        + most + ", but near " + most * step / 16 + " it is not");
            }
            lastRise = rise;
        }
    }

    @Override
    public double value(int[] items) {
        return Arrays.stream(totals(items).heights).sum();
    }

    @Override
    public MarginalGains gains(int items) {
        return totals(new int[0]);
    }

    @Override
    public void addDifferences(int[] set, double weight, double[] sum) {
        Totals totals = totals(set);
        for (int item = 0; item < sum.length; item++) {
            sum[item] += weight * (Arrays.binarySearch(set, item) < 0 ? totals.gain(item) : -totals.change(item, -1));
        }
    }

    private Totals totals(int[] set) {
        double[] sums = new double[features];
        for (int item : set) {
            Vectors.addTo(1, weightsOf[item], featuresOf[item], sums);
        }
        return new Totals(sums);
    }

    private final class Totals extends EveryItem {
        private final double[] sums;
        private final double[] heights;

        Totals(double[] sums) {
            super(featuresOf.length);
            this.sums = sums;
            heights = Arrays.stream(sums).map(concave).toArray();
        }

        @Override
        public double gain(int item) {
            return change(item, 1);
        }

        @Override
        public void add(int item) {
            Vectors.addTo(1, weightsOf[item], featuresOf[item], sums);
            for (int u : featuresOf[item]) {
                heights[u] = concave.applyAsDouble(sums[u]);
            }
        }

        /** Returns the change in value if the item is added, or with a sign of -1 removed. */
        double change(int item, int sign) {
            double change = 0;
            for (int e = 0; e < featuresOf[item].length; e++) {
                int u = featuresOf[item][e];
                change += concave.applyAsDouble(Math.max(0, sums[u] + sign * weightsOf[item][e])) - heights[u];
            }
            return change;
        }
    }
}
