package io.wolfpack.lp;

import io.wolfpack.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Builds a region from linear constraints. Its oracle solves one linear program, and proves the answer optimal.
 *
 * <pre>{@code
 * Region plans = Constraints.on(2).atMost(new double[] {1, 2}, 4).bounds(0, 0, 3).build();
 * }</pre>
 *
 * <p>As in a linear program, each variable runs from 0 to infinity until it is given other bounds. A bound of 1e30 or
 * more is infinite. A builder is not safe to share between threads; the region it builds is.
 */
public final class Constraints {
    private static final double HUGE = 1e30;

    private final double[] lower;
    private final double[] upper;
    private final List<Row> rows = new ArrayList<>();
    private final IntFunction<String> names;

    Constraints(int dimension, IntFunction<String> names) {
        if (dimension < 1) {
            throw new IllegalArgumentException("the dimension must be at least 1, not " + dimension);
        }
        this.names = names;
        lower = new double[dimension];
        upper = new double[dimension];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    /** Starts a region with this many variables. */
    public static Constraints on(int dimension) {
        return new Constraints(dimension, Integer::toString);
    }

    /** Replaces the bounds of one variable. */
    public Constraints bounds(int variable, double least, double most) {
        requireVariable(variable);
        requireInterval("variable " + names.apply(variable), least, most);
        lower[variable] = widened(least);
        upper[variable] = widened(most);
        return this;
    }

    /** Narrows every variable's present bounds to at most ±limit, which makes an unbounded region usable. */
    public Constraints within(double limit) {
        if (!(limit > 0 && limit < HUGE)) {
            throw new IllegalArgumentException("the limit must be above 0 and below 1e30, not " + limit);
        }
        Arrays.setAll(lower, i -> Math.max(lower[i], -limit));
        Arrays.setAll(upper, i -> Math.min(upper[i], limit));
        return this;
    }

    /** Adds {@code coefficients . x ≤ most}. */
    public Constraints atMost(double[] coefficients, double most) {
        return between(coefficients, Double.NEGATIVE_INFINITY, most);
    }

    /** Adds {@code coefficients . x ≥ least}. */
    public Constraints atLeast(double[] coefficients, double least) {
        return between(coefficients, least, Double.POSITIVE_INFINITY);
    }

    /** Adds {@code coefficients . x = value}. */
    public Constraints exactly(double[] coefficients, double value) {
        return between(coefficients, value, value);
    }

    /** Adds {@code least ≤ coefficients . x ≤ most}. */
    public Constraints between(double[] coefficients, double least, double most) {
        return between(IntStream.range(0, lower.length).toArray(), coefficients, least, most);
    }

    /** Adds {@code least ≤ Σ coefficients[i] x[variables[i]] ≤ most}, for distinct variables. */
    public Constraints between(int[] variables, double[] coefficients, double least, double most) {
        String name = "constraint " + rows.size();
        if (coefficients.length != variables.length) {
            throw new IllegalArgumentException(
                    name + " has " + coefficients.length + " coefficients for " + variables.length + " variables");
        }
        Arrays.stream(variables).forEach(this::requireVariable);
        if (Arrays.stream(variables).distinct().count() < variables.length) {
            throw new IllegalArgumentException(name + " names a variable twice");
        }
        if (!Arrays.stream(coefficients).allMatch(value -> Math.abs(value) < HUGE)) {
            throw new IllegalArgumentException(name + " has a coefficient that is NaN or not below 1e30");
        }
        requireInterval(name, least, most);
        SparseVector terms = SparseVector.of(coefficients);
        Arrays.setAll(terms.indices(), k -> variables[terms.indices()[k]]);
        rows.add(new Row(terms, widened(least), widened(most)));
        return this;
    }

    /**
     * Returns the region, after two linear programs.
     *
     * @throws IllegalArgumentException if the region is empty or unbounded
     */
    public Region build() {
        for (int i = 0; i < lower.length; i++) {
            requireInterval("variable " + names.apply(i), lower[i], upper[i]);
        }
        StandardForm form = new StandardForm(lower, upper, rows);
        PrimalSimplex start = new PrimalSimplex(form);
        if (!start.findFeasible()) {
            throw new IllegalArgumentException("the region is empty: no point meets every constraint");
        }
        start.findVertex().ifPresent(variable -> {
            throw new IllegalArgumentException("the region is unbounded: nothing limits variable "
                    + names.apply(variable) + "; give it bounds, or limit every variable by within()");
        });
        return new Polytope(form, start, isDownClosed());
    }

    /** Recognizes packing constraints that keep every variable within 0 and 1. */
    private boolean isDownClosed() {
        if (!Arrays.stream(lower).allMatch(bound -> bound == 0)
                || !rows.stream().allMatch(Row::isPacking)) {
            return false;
        }
        double[] most = upper.clone();
        for (Row row : rows) {
            for (int k = 0; k < row.terms().size(); k++) {
                int variable = row.terms().indices()[k];
                double a = row.terms().values()[k];
                most[variable] = Math.min(most[variable], (a > 0 ? row.upper() : row.lower()) / a);
            }
        }
        return Arrays.stream(most).allMatch(bound -> bound <= 1);
    }

    private void requireVariable(int variable) {
        if (variable < 0 || variable >= lower.length) {
            throw new IllegalArgumentException("variable " + variable + " is outside 0 to " + (lower.length - 1));
        }
    }

    private static void requireInterval(String name, double least, double most) {
        if (Double.isNaN(least) || Double.isNaN(most)) {
            throw new IllegalArgumentException(name + " has a bound that is NaN");
        }
        if (least > most || least >= HUGE || most <= -HUGE) {
            throw new IllegalArgumentException("the region is empty: " + name + " runs from " + least + " to " + most);
        }
    }

    private static double widened(double bound) {
        return Math.abs(bound) >= HUGE ? Math.copySign(Double.POSITIVE_INFINITY, bound) : bound;
    }
}
