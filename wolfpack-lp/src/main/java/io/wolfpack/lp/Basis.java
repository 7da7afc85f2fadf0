package io.wolfpack.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One basic variable for each row, and the inverse of their columns B in product form: one factor for each pivot. */
final class Basis {
    private static final int UPDATES_BEFORE_REBUILDING = 100;
    private static final double SINGULAR = 1e-11;

    private final StandardForm form;
    private final int[] variables;
    private final boolean[] basic;
    private final List<Eta> factors;
    private int updates;

    private record Eta(int row, double pivot, SparseVector others) {}

    /** Starts from the slacks. */
    Basis(StandardForm form) {
        this.form = form;
        variables = new int[form.rows.length];
        basic = new boolean[form.columns.length];
        factors = new ArrayList<>();
        rebuild();
    }

    Basis(Basis other) {
        form = other.form;
        variables = other.variables.clone();
        basic = other.basic.clone();
        factors = new ArrayList<>(other.factors);
    }

    int variable(int row) {
        return variables[row];
    }

    boolean contains(int variable) {
        return basic[variable];
    }

    boolean isWorn() {
        return updates >= UPDATES_BEFORE_REBUILDING;
    }

    /** Returns B⁻¹ times a variable's column: how fast each basic variable falls as that one rises. */
    double[] column(int variable) {
        double[] column = new double[variables.length];
        form.columns[variable].addTo(1, column);
        return solve(column);
    }

    /** Replaces v by B⁻¹v. */
    double[] solve(double[] v) {
        for (Eta eta : factors) {
            v[eta.row] /= eta.pivot;
            eta.others.addTo(-v[eta.row], v);
        }
        return v;
    }

    /** Replaces v by vB⁻¹. */
    double[] solveTransposed(double[] v) {
        for (int k = factors.size() - 1; k >= 0; k--) {
            Eta eta = factors.get(k);
            v[eta.row] = (v[eta.row] - eta.others.dot(v)) / eta.pivot;
        }
        return v;
    }

    /** Gives a row to a variable, whose {@link #column} is used up. */
    void replace(int row, int variable, double[] column) {
        basic[variables[row]] = false;
        basic[variable] = true;
        variables[row] = variable;
        double pivot = column[row];
        column[row] = 0;
        factors.add(new Eta(row, pivot, SparseVector.of(column)));
        updates++;
    }

    /** Inverts afresh, short columns first to keep the factors sparse. A slack stands in for a dependent column. */
    void rebuild() {
        int n = form.dimension();
        boolean[] wanted = basic.clone();
        Arrays.setAll(variables, i -> n + i);
        Arrays.fill(basic, 0, n, false);
        Arrays.fill(basic, n, basic.length, true);
        factors.clear();
        for (int j : IntStream.range(0, n)
                .filter(j -> wanted[j])
                .boxed()
                .sorted(Comparator.comparingInt(j -> form.columns[j].size()))
                .toList()) {
            double[] column = column(j);
            int row = -1;
            double largest = SINGULAR;
            for (int i = 0; i < column.length; i++) {
                if (Math.abs(column[i]) > largest && !wanted[variables[i]]) {
                    largest = Math.abs(column[i]);
                    row = i;
                }
            }
            if (row >= 0) {
                replace(row, j, column);
            }
        }
        updates = 0;
    }
}
