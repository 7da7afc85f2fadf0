package io.wolfpack.lp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Constraints as the simplex method wants them: Ax = 0 with bounds on x, where the user's variables are followed by one
 * slack for each row. Everything is scaled by powers of two, which lose no digit, so that coefficients are near 1.
 */
final class StandardForm {
    private static final int SCALING_PASSES = 4;
    private static final double TOLERANCE = 1e-8;

    final SparseVector[] rows;
    final SparseVector[] columns;
    final double[] lower;
    final double[] upper;

    /** One of a scaled variable is this much of the user's. */
    final double[] scale;

    StandardForm(double[] least, double[] most, List<Row> constraints) {
        int n = least.length;
        int m = constraints.size();
        rows = new SparseVector[m];
        lower = Arrays.copyOf(least, n + m);
        upper = Arrays.copyOf(most, n + m);
        for (int i = 0; i < m; i++) {
            SparseVector terms = constraints.get(i).terms();
            rows[i] = new SparseVector(
                    Arrays.copyOf(terms.indices(), terms.size() + 1), Arrays.copyOf(terms.values(), terms.size() + 1));
            rows[i].indices()[terms.size()] = n + i;
            lower[n + i] = -constraints.get(i).upper();
            upper[n + i] = -constraints.get(i).lower();
        }
        scale = balance(constraints, n);
        for (int i = 0; i < m; i++) {
            for (int k = 0; k < rows[i].size(); k++) {
                int j = rows[i].indices()[k];
                rows[i].values()[k] = j < n ? rows[i].values()[k] * scale[j] / scale[n + i] : 1;
            }
        }
        // A tiny region must not vanish within the tolerances. A huge bound may well be slack, so it sets no unit.
        double unit = Math.min(1, Math.min(typicalBound(0, n), typicalBound(n, n + m)));
        for (int j = 0; j < n + m; j++) {
            scale[j] *= unit;
            lower[j] /= scale[j];
            upper[j] /= scale[j];
        }
        columns = transpose(rows, n + m);
    }

    int dimension() {
        return columns.length - rows.length;
    }

    /** Returns whether a scaled point meets every bound and row, within a share of the size of their terms. */
    boolean holds(double[] point) {
        int n = dimension();
        double[] x = Arrays.copyOf(Arrays.copyOf(point, n), columns.length);
        return IntStream.range(0, x.length)
                .allMatch(j -> j < n
                        ? excess(j, x[j]) <= TOLERANCE * (1 + Math.abs(x[j]))
                        : excess(j, rows[j - n].residual(0, x)) <= TOLERANCE * (1 + rows[j - n].magnitude(x)));
    }

    /** Returns the nearest point within the bounds. */
    double[] clamp(double[] x) {
        double[] clamped = new double[x.length];
        Arrays.setAll(clamped, j -> Math.max(lower[j], Math.min(upper[j], x[j])));
        return clamped;
    }

    private double excess(int j, double value) {
        return Math.max(lower[j] - value, value - upper[j]);
    }

    private double typicalBound(int from, int to) {
        double[] sizes = IntStream.range(2 * from, 2 * to)
                .mapToDouble(k -> Math.abs(k % 2 == 0 ? lower[k / 2] : upper[k / 2]) / scale[k / 2])
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        return sizes.length == 0 ? 1 : Math.scalb(1.0, Math.getExponent(sizes[(sizes.length - 1) / 2]));
    }

    /** Brings the geometric mean of each row, then of each column, to 1, a few times over. */
    private static double[] balance(List<Row> constraints, int n) {
        SparseVector[] rows = constraints.stream().map(Row::terms).toArray(SparseVector[]::new);
        SparseVector[] columns = transpose(rows, n);
        double[] ofRow = new double[rows.length];
        double[] ofColumn = new double[n];
        for (int pass = 0; pass < SCALING_PASSES; pass++) {
            Arrays.setAll(ofRow, i -> meanExponent(rows[i], ofColumn));
            Arrays.setAll(ofColumn, j -> meanExponent(columns[j], ofRow));
        }
        return IntStream.range(0, n + rows.length)
                .mapToDouble(j -> Math.scalb(1.0, (int) Math.round(j < n ? -ofColumn[j] : ofRow[j - n])))
                .toArray();
    }

    private static double meanExponent(SparseVector line, double[] removed) {
        return IntStream.range(0, line.size())
                .mapToDouble(k -> Math.getExponent(line.values()[k]) - removed[line.indices()[k]])
                .average()
                .orElse(0);
    }

    private static SparseVector[] transpose(SparseVector[] rows, int width) {
        int[] left = new int[width];
        Arrays.stream(rows).flatMapToInt(row -> Arrays.stream(row.indices())).forEach(j -> left[j]++);
        SparseVector[] columns = new SparseVector[width];
        Arrays.setAll(columns, j -> new SparseVector(new int[left[j]], new double[left[j]]));
        for (int i = rows.length - 1; i >= 0; i--) {
            for (int k = 0; k < rows[i].size(); k++) {
                int j = rows[i].indices()[k];
                columns[j].indices()[--left[j]] = i;
                columns[j].values()[left[j]] = rows[i].values()[k];
            }
        }
        return columns;
    }
}
