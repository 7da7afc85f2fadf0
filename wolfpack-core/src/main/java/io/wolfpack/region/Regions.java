package io.wolfpack.region;

import io.wolfpack.Region;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.matrix.NuclearBall;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.SetPolytope;
import java.util.Arrays;
import java.util.List;

/**
 * The standard regions, each with the cost of its oracle in n dimensions. All are immutable and safe to share between
 * threads. Arrays are copied. A size or bound that makes no region is an {@link IllegalArgumentException}.
 */
public final class Regions {
    /** The longest side of a square matrix whose entries an int can count. */
    private static final int LONGEST_SIDE = 46_340;

    private Regions() {}

    /** Returns {x ≥ 0 : Σ x = 1}. O(n). */
    public static Region probabilitySimplex(int dimension) {
        return cappedSimplex(dimension, 1, 1);
    }

    /** Returns {x ≥ 0 : Σ x ≤ 1}. O(n). */
    public static Region unitSimplex(int dimension) {
        return new Simplex(size("dimension", dimension), 1, 1, false);
    }

    /** Returns {0 ≤ x ≤ cap : Σ x = total}. O(n log k), where k = total / cap. */
    public static Region cappedSimplex(int dimension, double total, double cap) {
        // The slack admits a cap of 1.0 / n, which n times over may round to just below 1.
        if (size("dimension", dimension) * Require.positive("cap", cap)
                < Require.positive("total", total) * (1 - 1e-12)) {
            throw new IllegalArgumentException(
                    "the region is empty: " + dimension + " coordinates of at most " + cap + " cannot sum to " + total);
        }
        return new Simplex(dimension, total, Math.min(cap, total), true);
    }

    /** Returns {lower ≤ x ≤ upper}, with the same bounds on every coordinate. O(n). */
    public static Region box(int dimension, double lower, double upper) {
        double[] lowers = new double[size("dimension", dimension)];
        double[] uppers = new double[dimension];
        Arrays.fill(lowers, lower);
        Arrays.fill(uppers, upper);
        return box(lowers, uppers);
    }

    /** Returns {lower ≤ x ≤ upper}. O(n). */
    public static Region box(double[] lower, double[] upper) {
        requireBounds(lower, upper);
        return new Box(lower.clone(), upper.clone());
    }

    /**
     * Returns {lower ≤ x ≤ upper : Σ x ≤ total}, the ways to spend a budget on channels that have bounds of their own.
     * An upper bound may be infinite. O(n log n).
     */
    public static Region budget(double total, double[] lower, double[] upper) {
        double[] most = upper.clone();
        double spare = Require.positive("total", total) - Arrays.stream(lower).sum();
        Arrays.setAll(most, i -> Math.min(most[i], Limits.LARGEST_VALUE));
        requireBounds(lower, most);
        if (spare < -1e-12 * total) {
            throw new IllegalArgumentException("the region is empty: the lower bounds sum to " + (total - spare)
                    + ", above the total of " + total);
        }
        Arrays.setAll(most, i -> Math.min(most[i], lower[i] + Math.max(0, spare)));
        return new Budget(lower.clone(), most, Math.max(0, spare));
    }

    private static void requireBounds(double[] lower, double[] upper) {
        if (size("dimension", lower.length) != upper.length) {
            throw new IllegalArgumentException(lower.length + " lower bounds but " + upper.length + " upper bounds");
        }
        for (int i = 0; i < lower.length; i++) {
            if (!Limits.isUsable(lower[i]) || !Limits.isUsable(upper[i]) || lower[i] > upper[i]) {
                throw new IllegalArgumentException("the region is " + (lower[i] > upper[i] ? "empty" : "unbounded")
                        + ": coordinate " + i + " runs from " + lower[i] + " to " + upper[i]);
            }
        }
    }

    /** Returns {Σ |x| ≤ radius}. O(n). */
    public static Region l1Ball(int dimension, double radius) {
        return kSparse(dimension, 1, radius);
    }

    /** Returns {Σ x² ≤ radius²}. O(n). */
    public static Region l2Ball(int dimension, double radius) {
        return new L2Ball(size("dimension", dimension), Require.positive("radius", radius));
    }

    /** Returns {Σ |x|<sup>p</sup> ≤ radius<sup>p</sup>}, for p from 1 to infinity inclusive. O(n). */
    public static Region lpBall(int dimension, double p, double radius) {
        if (!(p >= 1)) {
            throw new IllegalArgumentException("p must be at least 1 for the ball to be convex, not " + p);
        }
        if (p == Double.POSITIVE_INFINITY) {
            return box(dimension, -Require.positive("radius", radius), radius);
        }
        if (p == 1) {
            return l1Ball(dimension, radius);
        }
        return p == 2
                ? l2Ball(dimension, radius)
                : new LpBall(size("dimension", dimension), p, Require.positive("radius", radius));
    }

    /** Returns {|x| ≤ radius : Σ |x| ≤ k radius}, the hull of the points with k entries of ±radius. O(n log k). */
    public static Region kSparse(int dimension, int k, double radius) {
        int entries = Math.min(size("k", k), size("dimension", dimension));
        return new KSparse(new Simplex(dimension, entries * Require.positive("radius", radius), radius, false));
    }

    /** Returns the convex hull of m points. O(m n). */
    public static Region convexHull(double[]... points) {
        size("number of points", points.length);
        int dimension = size("dimension", points[0].length);
        for (int i = 0; i < points.length; i++) {
            if (points[i].length != dimension) {
                throw new IllegalArgumentException(
                        "point " + i + " has " + points[i].length + " coordinates but point 0 has " + dimension);
            }
            if (!Arrays.stream(points[i]).allMatch(Limits::isUsable)) {
                throw new IllegalArgumentException("point " + i + " has a coordinate that is NaN or beyond 1e30");
            }
        }
        return new ConvexHull(Arrays.stream(points).map(double[]::clone).toArray(double[][]::new));
    }

    /**
     * Returns the doubly stochastic matrices, the hull of the assignments of rows to columns. Entry (i, j) is
     * coordinate {@code i * side + j}. O(side³).
     */
    public static Region birkhoff(int side) {
        return new Birkhoff(side(side));
    }

    /**
     * Returns {X symmetric and positive semidefinite : tr X = trace}. Entry (i, j) is coordinate {@code i * side + j}.
     * O(n) for each Lanczos step.
     */
    public static Region spectrahedron(int side, double trace) {
        return new Spectrahedron(side(side), Require.positive("trace", trace));
    }

    /**
     * Returns {X : the singular values of X sum to at most radius}. Entry (i, j) is coordinate {@code i * columns + j}.
     * O(n) for each Lanczos step. Decisions are held as factors, and a mixture of more than 128 vertices is cut to rank
     * 64. For a large, sparse matrix use {@code io.wolfpack.problem.Completion}.
     */
    public static Region nuclearBall(int rows, int columns, double radius) {
        return NuclearBall.full(rows, columns, radius);
    }

    /**
     * Returns the Cartesian product, whose coordinates are those of each factor in turn. It costs one call of each
     * factor's oracle. The factors must keep their dimensions, and its points are not rounded to sets.
     */
    public static Region product(Region... factors) {
        size("number of factors", factors.length);
        return new Product(List.of(factors));
    }

    /**
     * Returns {0 ≤ x ≤ 1 : Σ x ≤ pick}, the hull of the sets of at most {@code pick} items. A learner of submodular
     * rewards plays sets on it, by pipage rounding. O(n log n).
     */
    public static Region pick(int items, int pick) {
        Rules rules = new Rules(size("pick", pick), Rules.NO_LIMIT, Double.POSITIVE_INFINITY);
        for (int left = size("number of items", items); left > 0; left--) {
            rules.add(Rules.NO_GROUP, 0);
        }
        return new SetPolytope(rules);
    }

    /** Like {@link #pick}, for the sets with at most {@code perGroup} items from each group, numbered from 0. */
    public static Region quotas(int[] groupOfItem, int perGroup) {
        return quotas(groupOfItem, perGroup, Rules.NO_LIMIT);
    }

    /** Like {@link #pick}, for the sets of at most {@code pick} items with at most {@code perGroup} from each group. */
    public static Region quotas(int[] groupOfItem, int perGroup, int pick) {
        return grouped(
                groupOfItem,
                new Rules(size("pick", pick), size("limit for each group", perGroup), Double.POSITIVE_INFINITY));
    }

    /** Like {@link #pick}, for the sets with at most {@code limitOfGroup[g]} items, perhaps 0, from each group g. */
    public static Region quotas(int[] groupOfItem, int[] limitOfGroup) {
        return quotas(groupOfItem, limitOfGroup, Rules.NO_LIMIT);
    }

    /** Like {@link #quotas(int[], int[])}, for the sets of at most {@code pick} items. */
    public static Region quotas(int[] groupOfItem, int[] limitOfGroup, int pick) {
        for (int group = 0; group < limitOfGroup.length; group++) {
            if (limitOfGroup[group] < 0) {
                throw new IllegalArgumentException("group " + group + " has the negative limit " + limitOfGroup[group]);
            }
        }
        int last = Arrays.stream(groupOfItem).max().orElse(-1);
        if (last >= limitOfGroup.length) {
            throw new IllegalArgumentException("group " + last + " has no limit: there are " + limitOfGroup.length);
        }
        Rules rules = new Rules(size("pick", pick), Rules.NO_LIMIT, Double.POSITIVE_INFINITY);
        rules.setQuotas(limitOfGroup);
        return grouped(groupOfItem, rules);
    }

    /**
     * Returns {0 ≤ x ≤ 1 : costs . x ≤ budget}, where an item that alone costs more than the budget is always 0. A
     * learner of submodular rewards plays sets within the budget, which may be worth less than its point. O(n log n)
     * for each of a few Newton steps.
     */
    public static Region knapsack(double[] costs, double budget) {
        Rules rules = new Rules(Rules.NO_LIMIT, Rules.NO_LIMIT, Require.positive("budget", budget));
        for (int item = 0; item < size("number of items", costs.length); item++) {
            if (costs[item] < 0 || !Limits.isUsable(costs[item])) {
                throw new IllegalArgumentException("item " + item + " must cost from 0 to 1e30, not " + costs[item]);
            }
            rules.setRetired(rules.add(Rules.NO_GROUP, costs[item]), !rules.affords(costs[item]));
        }
        return new SetPolytope(rules);
    }

    private static Region grouped(int[] groupOfItem, Rules rules) {
        size("number of items", groupOfItem.length);
        for (int group : groupOfItem) {
            if (group < 0) {
                throw new IllegalArgumentException("groups are numbered from 0, so there is no group " + group);
            }
            rules.add(group, 0);
        }
        return new SetPolytope(rules);
    }

    /**
     * Returns the hull of a matroid's independent sets, among the items 0 to {@code items - 1}. A learner of submodular
     * rewards plays independent sets on it, by swap rounding. O(n log n) and at most n independence tests. It is as
     * safe to share between threads as the matroid.
     */
    public static Region independentSets(int items, Matroid matroid) {
        return new IndependentSets(size("number of items", items), matroid);
    }

    private static int size(String name, int value) {
        if (value < 1) {
            throw new IllegalArgumentException("the " + name + " must be at least 1, not " + value);
        }
        return value;
    }

    private static int side(int side) {
        if (size("side", side) > LONGEST_SIDE) {
            throw new IllegalArgumentException("the side must be at most " + LONGEST_SIDE + ", not " + side);
        }
        return side;
    }
}
