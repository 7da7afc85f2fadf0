package io.wolfpack.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.objective.Minibatch;
import io.wolfpack.internal.objective.Quadratic;
import io.wolfpack.internal.objective.Restricted;
import io.wolfpack.internal.objective.RowSum;
import io.wolfpack.internal.objective.RowSum.Link;
import io.wolfpack.internal.objective.WeightedSum;
import io.wolfpack.internal.objective.WeightedSum.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/**
 * Objectives over real vectors. Arrays are copied, and every number must lie within 1e30 of zero. The results are
 * immutable, and safe to share between threads if the parts and lambdas given are.
 */
public final class Objectives {
    /** Draws an unbiased estimate of a gradient. */
    @FunctionalInterface
    public interface Sampler {
        /** Writes the estimate at {@code x}, which it must not modify, into zeros. All its chance comes from the seed. */
        void sample(double[] x, long seed, double[] gradient);
    }

    private Objectives() {}

    /** Returns v . x, which can be of any kind. A monotone reward has no negative coefficient. */
    public static Objective linear(Kind kind, double... v) {
        return new Quadratic(kind, 0, coefficients(kind, v), new double[0]);
    }

    /**
     * Returns v . x + x'Mx, with no factor of a half. Only the symmetric part of M matters, and it must fit the kind:
     * positive semidefinite for a convex cost, negative semidefinite for a concave reward, and without a positive entry
     * for a DR-submodular reward, which need not be concave (Bian, Mirzasoleiman, Buhmann and Krause, AISTATS 2017).
     * That a monotone reward has v + 2Mx &ge; 0 all over the region is the caller's promise.
     */
    public static Objective quadratic(Kind kind, double[] v, double[][] m) {
        int n = v.length;
        double[][] rows = table(m, "the matrix");
        if (rows.length != n || rows[0].length != n) {
            throw new IllegalArgumentException(
                    "the matrix is " + rows.length + " by " + rows[0].length + " but the vector has length " + n);
        }
        double[] symmetric = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                symmetric[i * n + j] = (rows[i][j] + rows[j][i]) / 2;
                if (kind.isSubmodular() && symmetric[i * n + j] > 0) {
                    throw new IllegalArgumentException(
                            "the matrix is positive at row " + i + ", column " + j + ", so it is not DR-submodular");
                }
            }
        }
        Quadratic quadratic = new Quadratic(kind, 0, coefficients(kind, v), symmetric);
        if (!kind.isSubmodular() && !quadratic.isSemidefinite(-kind.sign())) {
            throw new IllegalArgumentException("the matrix of a " + kind + " must be "
                    + (kind == Kind.CONVEX_COST ? "positive" : "negative") + " semidefinite");
        }
        return quadratic;
    }

    /** Returns the convex cost that sums (a . x - b)^2 over each row a and its target b. A sample reads one row. */
    public static Objective leastSquares(double[][] rows, double[] targets) {
        return rowSum(Link.SQUARED_ERROR, rows, vector(targets, "the targets"));
    }

    /**
     * Like {@link #leastSquares(double[][], double[])}, where row r is {@code values[r][i]} at {@code coordinates[r][i]}
     * and 0 elsewhere. The support is the coordinates named; values at a repeated one add up.
     */
    public static Objective leastSquares(int[][] coordinates, double[][] values, double[] targets) {
        return sparseRowSum(Link.SQUARED_ERROR, coordinates, values, vector(targets, "the targets"));
    }

    /**
     * Returns the convex cost that sums ln(1 + exp(-y a . x)) over each row a and its label y. A sample reads one row.
     *
     * @param labels 1 for one class; -1 or 0 for the other
     */
    public static Objective logisticLoss(double[][] rows, double[] labels) {
        return rowSum(Link.LOGISTIC_LOSS, rows, signs(labels));
    }

    /** Returns the logistic loss on sparse rows, given as to {@link #leastSquares(int[][], double[][], double[])}. */
    public static Objective logisticLoss(int[][] coordinates, double[][] values, double[] labels) {
        return sparseRowSum(Link.LOGISTIC_LOSS, coordinates, values, signs(labels));
    }

    private static double[] signs(double[] labels) {
        double[] signs = new double[labels.length];
        for (int i = 0; i < signs.length; i++) {
            if (labels[i] != 0 && Math.abs(labels[i]) != 1) {
                throw new IllegalArgumentException("label " + i + " is " + labels[i] + "; it must be 1, -1 or 0");
            }
            signs[i] = labels[i] == 1 ? 1 : -1;
        }
        return signs;
    }

    /**
     * Returns the concave reward that sums ln(r . x) over each row r of price relatives (Cover, Mathematical Finance
     * 1991). No relative is negative, and each row has a positive one.
     */
    public static Objective logGrowth(double[]... relatives) {
        for (int r = 0; r < relatives.length; r++) {
            boolean grows = false;
            for (double relative : relatives[r]) {
                if (relative < 0) {
                    throw new IllegalArgumentException("row " + r + " has the negative price relative " + relative);
                }
                grows |= relative != 0;
            }
            if (!grows) {
                throw new IllegalArgumentException("row " + r + " has no positive price relative");
            }
        }
        return rowSum(Link.LOG_GROWTH, relatives, new double[relatives.length]);
    }

    /**
     * Returns the expected number of customers reached by a budget x: the sum over customers of 1 - the product over
     * channels i of (1 - p(i))^x(i). A sample reads one customer.
     *
     * @param kind {@link Kind#CONCAVE_REWARD} or {@link Kind#MONOTONE_REWARD}. It is both; as a concave reward it can be
     *     maximized exactly, and as a monotone one it can be added to other submodular rewards
     * @param chances for each customer and channel, the chance p that one unit reaches them, from 0 to below 1
     */
    public static Objective reach(Kind kind, double[][] chances) {
        return rowSum(reachLink(kind), rates(chances), new double[chances.length]);
    }

    /** Like {@link #reach(Kind, double[][])}, where each customer lists only the channels that can reach them. */
    public static Objective reach(Kind kind, int[][] channels, double[][] chances) {
        return sparseRowSum(reachLink(kind), channels, rates(chances), new double[chances.length]);
    }

    private static Link reachLink(Kind kind) {
        if (kind != Kind.CONCAVE_REWARD && kind != Kind.MONOTONE_REWARD) {
            throw new IllegalArgumentException("reach is a concave or a monotone reward, not a " + kind);
        }
        return kind == Kind.CONCAVE_REWARD ? Link.CONCAVE_REACH : Link.MONOTONE_REACH;
    }

    /** Returns each a with (1 - p)^x = exp(-a x). */
    private static double[][] rates(double[][] chances) {
        double[][] rates = new double[chances.length][];
        for (int r = 0; r < rates.length; r++) {
            for (double chance : chances[r]) {
                if (!(chance >= 0 && chance < 1)) {
                    throw new IllegalArgumentException(
                            "row " + r + " has the chance " + chance + "; it must be at least 0 and below 1");
                }
            }
            rates[r] = Arrays.stream(chances[r]).map(p -> -StrictMath.log1p(-p)).toArray();
        }
        return rates;
    }

    /** Returns the plain sum of objectives, as {@link #weightedSum} describes. */
    public static Objective sum(List<? extends Objective> parts) {
        double[] ones = new double[parts.size()];
        Arrays.fill(ones, 1);
        return weightedSum(ones, parts);
    }

    /**
     * Returns the sum of {@code weights[i] * parts.get(i)}, whose support is the union of theirs. The parts must be of
     * one kind, except that a negative weight turns a convex cost into a concave reward and back, and that monotone and
     * non-monotone rewards add up to a non-monotone one.
     */
    public static Objective weightedSum(double[] weights, List<? extends Objective> parts) {
        if (parts.isEmpty() || weights.length != parts.size()) {
            throw new IllegalArgumentException("a sum needs at least one part and a weight for each, not "
                    + parts.size() + " parts and " + weights.length + " weights");
        }
        double[] checked = vector(weights, "the weights");
        Kind kind = null;
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < checked.length; i++) {
            if (checked[i] != 0) {
                Kind next = weighted(checked[i], parts.get(i).kind());
                kind = kind == null ? next : joined(kind, next);
                terms.add(new Term(checked[i], parts.get(i)));
            }
        }
        return new WeightedSum(kind == null ? parts.get(0).kind() : kind, terms);
    }

    /** Returns {@code objective} with its coordinate i at the region's {@code coordinates[i]}, for sparse rounds. */
    public static Objective on(int[] coordinates, Objective objective) {
        return Restricted.to(coordinates, objective);
    }

    /**
     * Returns your own objective. {@link GradientCheck} tells you whether the two lambdas agree.
     *
     * @param gradient is given x, which it must not modify, and an array of zeros to write the gradient into
     */
    public static Objective of(Kind kind, ToDoubleFunction<double[]> value, BiConsumer<double[], double[]> gradient) {
        return new Objective() {
            @Override
            public Kind kind() {
                return kind;
            }

            @Override
            public double value(double[] x) {
                return value.applyAsDouble(x);
            }

            @Override
            public void gradient(double[] x, double[] into) {
                gradient.accept(x, into);
            }
        };
    }

    /** Returns your own objective, whose gradient can only be sampled. Learners sample it without being told to. */
    public static Objective sampled(Kind kind, ToDoubleFunction<double[]> value, Sampler sampler) {
        return new Sampled(kind, value, sampler);
    }

    /** Returns the same function, whose sampled gradient is the mean of so many, such as so many random rows. */
    public static Objective minibatch(int samples, Objective objective) {
        return new Minibatch(samples, objective);
    }

    private static Kind weighted(double weight, Kind kind) {
        if (weight > 0) {
            return kind;
        }
        if (kind.isSubmodular()) {
            throw new IllegalArgumentException("a submodular reward cannot take the negative weight " + weight);
        }
        return kind == Kind.CONVEX_COST ? Kind.CONCAVE_REWARD : Kind.CONVEX_COST;
    }

    private static Kind joined(Kind a, Kind b) {
        if (a != b && !(a.isSubmodular() && b.isSubmodular())) {
            throw new IllegalArgumentException("a " + a + " and a " + b + " cannot be added");
        }
        return a == b ? a : Kind.NON_MONOTONE_REWARD;
    }

    private static Objective rowSum(Link link, double[][] rows, double[] targets) {
        if (rows.length != targets.length) {
            throw new IllegalArgumentException(rows.length + " rows but " + targets.length + " targets");
        }
        return new RowSum(link, table(rows, "the data"), targets);
    }

    private static Objective sparseRowSum(Link link, int[][] coordinates, double[][] values, double[] targets) {
        if (values.length == 0 || values.length != targets.length || values.length != coordinates.length) {
            throw new IllegalArgumentException("the data needs at least one row, and as many of each: it has "
                    + coordinates.length + " rows of coordinates, " + values.length + " of values and "
                    + targets.length + " targets");
        }
        double[][] rows = new double[values.length][];
        for (int r = 0; r < rows.length; r++) {
            if (coordinates[r].length != values[r].length) {
                throw new IllegalArgumentException("row " + r + " has " + coordinates[r].length + " coordinates but "
                        + values[r].length + " values");
            }
            if (Arrays.stream(coordinates[r]).anyMatch(i -> i < 0)) {
                throw new IllegalArgumentException("row " + r + " has a negative coordinate");
            }
            rows[r] = vector(values[r], "row " + r + " of the data");
        }
        return RowSum.sparse(link, coordinates, rows, targets);
    }

    private static double[] coefficients(Kind kind, double[] v) {
        if (kind == Kind.MONOTONE_REWARD && Arrays.stream(v).anyMatch(coefficient -> coefficient < 0)) {
            throw new IllegalArgumentException("a monotone reward cannot have a negative linear coefficient");
        }
        return vector(v, "the vector");
    }

    static double[][] table(double[][] rows, String name) {
        if (rows.length == 0) {
            throw new IllegalArgumentException(name + " has no rows");
        }
        double[][] copy = new double[rows.length][];
        for (int r = 0; r < rows.length; r++) {
            if (rows[r].length != rows[0].length) {
                throw new IllegalArgumentException("row " + r + " of " + name + " has length " + rows[r].length
                        + " but row 0 has length " + rows[0].length);
            }
            copy[r] = vector(rows[r], "row " + r + " of " + name);
        }
        return copy;
    }

    private static double[] vector(double[] values, String name) {
        for (int i = 0; i < values.length; i++) {
            if (!Limits.isUsable(values[i])) {
                throw new IllegalArgumentException(
                        "element " + i + " of " + name + " is " + values[i] + "; it must lie within 1e30 of zero");
            }
        }
        return values.clone();
    }
}
