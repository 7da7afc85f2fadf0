package io.wolfpack.lp;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * The revised simplex method on bounded variables, with Devex pricing and Harris's ratio test. It walks from near the
 * origin, so a huge bound plays no part unless the optimum lies there. It stops only on values and prices that were
 * recomputed from the constraints themselves, which prove the vertex optimal.
 */
final class PrimalSimplex {
    private static final double TOLERANCE = 1e-9;
    private static final double PROOF = 1e-11;
    private static final double NOISE = 1e-13;
    private static final double SMALL_PIVOT = 1e-5;
    private static final int STALL = 200;

    private final StandardForm form;
    private final Basis basis;
    private final double[] x;
    private final double[] lower;
    private final double[] upper;
    private final double[] reduced;
    private final double[] weights;
    private final SplittableRandom random = new SplittableRandom(0);
    private long stepsLeft;
    private int stalled;

    /** Starts at the point within the bounds that is nearest to the origin. */
    PrimalSimplex(StandardForm form) {
        this(form, new Basis(form), form.clamp(new double[form.columns.length]), form.lower, form.upper);
    }

    /** Starts where another stands, and leaves it there. */
    PrimalSimplex(PrimalSimplex from) {
        this(from.form, new Basis(from.basis), from.x, from.lower, from.upper);
    }

    private PrimalSimplex(StandardForm form, Basis basis, double[] x, double[] lower, double[] upper) {
        this.form = form;
        this.basis = basis;
        this.x = x.clone();
        this.lower = lower.clone();
        this.upper = upper.clone();
        reduced = new double[x.length];
        weights = new double[x.length];
        Arrays.fill(weights, 1);
        stepsLeft = 10_000 + 100L * x.length;
    }

    /** Phase one: lowers the sum of the violations of bounds, and returns whether it came to nothing. */
    boolean findFeasible() {
        while (true) {
            if (basis.isWorn()) {
                basis.rebuild();
            }
            refine(x);
            double[] cost = new double[x.length];
            Arrays.setAll(cost, this::violation);
            if (Arrays.stream(cost).allMatch(value -> value == 0)) {
                return true;
            }
            price(cost);
            int entering = entering(TOLERANCE);
            if (entering < 0) {
                return forgiveRounding();
            }
            require(move(entering, Math.signum(reduced[entering]), cost));
        }
    }

    /** Moves a feasible point on to a vertex, and returns a variable that nothing limits, if there is one. */
    OptionalInt findVertex() {
        double[] feasible = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            if (!basis.contains(j) && x[j] > lower[j] && x[j] < upper[j]) {
                double[] column = basis.column(j);
                boolean up = ratioTest(j, 1, column, feasible).length < ratioTest(j, -1, column, feasible).length;
                if (!move(j, up ? 1 : -1, feasible)) {
                    return OptionalInt.of(escaping(j));
                }
            }
        }
        basis.rebuild();
        // The nonbasic variables fix the rest, so the region is bounded if their distances from this vertex are.
        double[] away = new double[x.length];
        Arrays.setAll(
                away, j -> basis.contains(j) || Double.isFinite(upper[j] - lower[j]) ? 0 : x[j] > lower[j] ? -1 : 1);
        return new PrimalSimplex(this).maximize(away);
    }

    /** Phase two, for costs of at most 1 in size. Returns a variable that runs off without limit, if one does. */
    OptionalInt maximize(double[] cost) {
        double[] feasible = new double[x.length];
        while (true) {
            require(findFeasible());
            boolean exact = price(cost);
            int entering = entering(0);
            if (entering < 0 && exact) {
                return OptionalInt.empty();
            } else if (entering < 0) {
                require((stepsLeft /= 2) > 0);
                basis.rebuild();
            }
            for (; entering >= 0 && !basis.isWorn(); entering = entering(TOLERANCE)) {
                if (!move(entering, Math.signum(reduced[entering]), feasible)) {
                    return OptionalInt.of(escaping(entering));
                }
            }
        }
    }

    /** Returns the present point, checked against the constraints. */
    double[] point() {
        double[] point = form.clamp(x);
        require(form.holds(point));
        return point;
    }

    /** Returns 1 if a variable must rise to meet its bounds, -1 if it must fall, and otherwise 0. */
    private int violation(int j) {
        double slack = TOLERANCE * (1 + Math.abs(x[j]));
        return x[j] < lower[j] - slack ? 1 : x[j] > upper[j] + slack ? -1 : 0;
    }

    /** Rounded data can make large, redundant equations disagree in their last digits. That is not emptiness. */
    private boolean forgiveRounding() {
        if (!form.holds(form.clamp(x))) {
            return false;
        }
        Arrays.setAll(lower, j -> Math.min(lower[j], x[j]));
        Arrays.setAll(upper, j -> Math.max(upper[j], x[j]));
        return true;
    }

    /** Sets the basic entries so that Az = 0, by iterative refinement. */
    private void refine(double[] z) {
        double[] change = new double[form.rows.length];
        for (int pass = 0; pass < 2; pass++) {
            Arrays.setAll(change, i -> form.rows[i].residual(0, z));
            basis.solve(change);
            for (int i = 0; i < change.length; i++) {
                z[basis.variable(i)] += change[i];
            }
        }
    }

    /** Sets the reduced costs afresh, less rounding, and returns whether those of the basis vanish as they should. */
    private boolean price(double[] cost) {
        double[] prices = new double[form.rows.length];
        double[] change = new double[prices.length];
        for (int pass = 0; pass < 2; pass++) {
            Arrays.setAll(change, i -> form.columns[basis.variable(i)].residual(cost[basis.variable(i)], prices));
            basis.solveTransposed(change);
            Arrays.setAll(prices, i -> prices[i] + change[i]);
        }
        boolean exact = true;
        for (int j = 0; j < x.length; j++) {
            double gain = cost[j] - form.columns[j].dot(prices);
            reduced[j] = Math.abs(gain) <= NOISE + PROOF * form.columns[j].magnitude(prices) ? 0 : gain;
            exact &= !basis.contains(j) || reduced[j] == 0;
        }
        return exact;
    }

    /** Returns the variable along the steepest edge, or -1. After a stall it chooses at random, to break cycles. */
    private int entering(double least) {
        int best = -1;
        double steepest = -1;
        for (int j = 0; j < x.length; j++) {
            double gain = reduced[j];
            if (((gain > least && x[j] < upper[j]) || (gain < -least && x[j] > lower[j])) && !basis.contains(j)) {
                double slope = gain * gain / weights[j] * (stalled > STALL ? Math.pow(random.nextDouble(), 8) : 1);
                if (slope > steepest) {
                    steepest = slope;
                    best = j;
                }
            }
        }
        return best;
    }

    /** Follows an edge to its end, and returns false if it has none. */
    private boolean move(int entering, double sign, double[] violations) {
        require(stepsLeft-- > 0);
        double[] column = basis.column(entering);
        Step step = ratioTest(entering, sign, column, violations);
        if (step.row >= 0 && Math.abs(column[step.row]) < SMALL_PIVOT * largest(column)) {
            // So small a pivot may be no more than rounding.
            double[] edge = edge(entering);
            Arrays.setAll(column, i -> -edge[basis.variable(i)]);
            step = ratioTest(entering, sign, column, violations);
        }
        if (step.length == Double.POSITIVE_INFINITY) {
            return false;
        }
        stalled = step.length > TOLERANCE ? 0 : stalled + 1;
        x[entering] += sign * step.length;
        for (int i = 0; i < column.length; i++) {
            x[basis.variable(i)] -= sign * step.length * column[i];
        }
        x[step.row < 0 ? entering : basis.variable(step.row)] = step.bound;
        if (step.row >= 0) {
            updatePrices(entering, step.row, column[step.row]);
            basis.replace(step.row, entering, column);
        }
        return true;
    }

    /** How far an edge goes, and the bound that ends it: that of a row's variable, or the entering one's for row -1. */
    private record Step(int row, double length, double bound) {}

    /** Of the rows that block first, give or take the tolerance, takes the one with the largest pivot. */
    private Step ratioTest(int entering, double sign, double[] column, double[] violations) {
        double own = sign > 0 ? upper[entering] : lower[entering];
        Step step = new Step(-1, Math.abs(own - x[entering]), own);
        double zero = PROOF * largest(column);
        double reach = step.length;
        for (int i = 0; i < column.length; i++) {
            if (Math.abs(column[i]) > zero) {
                int j = basis.variable(i);
                double rate = -sign * column[i];
                double length = (blocking(j, rate, violations[j]) - x[j]) / rate;
                reach = Math.min(reach, Math.max(0, length * (1 + NOISE) + TOLERANCE / 2 / Math.abs(rate)));
            }
        }
        double pivot = step.length <= reach ? Double.POSITIVE_INFINITY : zero;
        for (int i = 0; i < column.length; i++) {
            if (Math.abs(column[i]) > pivot) {
                int j = basis.variable(i);
                double bound = blocking(j, -sign * column[i], violations[j]);
                double length = (bound - x[j]) / (-sign * column[i]);
                if (length <= reach) {
                    pivot = Math.abs(column[i]);
                    step = new Step(i, Math.max(0, length), bound);
                }
            }
        }
        return step;
    }

    /** A variable outside its bounds is stopped on coming back, and not at all on going further. */
    private double blocking(int j, double rate, double violation) {
        if (violation * rate < 0) {
            return rate * Double.POSITIVE_INFINITY;
        }
        return (rate > 0) == (violation == 0) ? upper[j] : lower[j];
    }

    private void updatePrices(int entering, int row, double pivot) {
        double[] inverseRow = new double[form.rows.length];
        inverseRow[row] = 1 / pivot;
        basis.solveTransposed(inverseRow);
        double[] ratios = new double[x.length];
        for (int i = 0; i < inverseRow.length; i++) {
            form.rows[i].addTo(inverseRow[i], ratios);
        }
        double gain = reduced[entering];
        double weight = weights[entering];
        if (weight > 1e6) {
            Arrays.fill(weights, 1);
            weight = 1;
        }
        weights[basis.variable(row)] = 1;
        for (int j = 0; j < x.length; j++) {
            reduced[j] -= gain * ratios[j];
            weights[j] = Math.max(weights[j], ratios[j] * ratios[j] * weight);
        }
    }

    /** Returns how every variable moves as a nonbasic one rises by 1. */
    private double[] edge(int entering) {
        double[] edge = new double[x.length];
        edge[entering] = 1;
        refine(edge);
        return edge;
    }

    /** Returns the user's variable that moves fastest along an edge. */
    private int escaping(int entering) {
        double[] edge = edge(entering);
        int fastest = 0;
        for (int j = 0; j < form.dimension(); j++) {
            fastest = Math.abs(edge[j]) > Math.abs(edge[fastest]) ? j : fastest;
        }
        return fastest;
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        return largest;
    }

    static void require(boolean sound) {
        if (!sound) {
            throw new IllegalStateException("rounding keeps the simplex method from proving a vertex optimal; give the"
                    + " variables similar sizes, or a smaller limit in within()");
        }
    }
}
