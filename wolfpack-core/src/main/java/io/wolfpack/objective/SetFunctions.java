package io.wolfpack.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.objective.Quadratic;
import io.wolfpack.internal.submodular.UserModel;
import io.wolfpack.internal.submodular.UtilitiesBuilder;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Submodular set functions with fast marginal gains, as their multilinear extensions. The sampled gradient is the
 * one-sample estimate of Chen, Harshaw, Hassani and Karbasi (2018). Facility location, coverage and cuts also have exact
 * values and gradients, in time linear in the data. The objectives are immutable and safe to share between threads.
 */
public final class SetFunctions {
    private SetFunctions() {}

    /**
     * Returns f(S) = sum over users u of the largest {@code values[u][i]} with i in S.
     *
     * @param values a row for each user and a column for each item, none negative; copied
     */
    public static Objective facilityLocation(double[][] values) {
        return of(values, UserModel.FACILITY_LOCATION);
    }

    /**
     * Returns f(S) = sum over targets u of 1 - product over i in S of (1 - {@code chances[u][i]}).
     *
     * @param chances a row for each user or topic to cover and a column for each item, from 0 to 1; copied
     */
    public static Objective coverage(double[][] chances) {
        return of(chances, UserModel.COVERAGE);
    }

    /**
     * Returns f(S) = the weight of the edges that leave S, which is not monotone. Its multilinear extension is the sum
     * of w(a, b) (x(a) (1 - x(b)) + x(b) (1 - x(a))).
     *
     * @param edges each a pair of nodes, which are the region's coordinates; a loop is never cut
     * @param weights one for each edge, none negative
     */
    public static Objective graphCut(int[][] edges, double[] weights) {
        return GraphCut.of(edges, weights);
    }

    /**
     * Returns f(S) = ln det(I + K[S, S]), which rewards items that differ from each other. It is twice the information
     * that readings at S, with noise of variance 1, give about a Gaussian process. With r items in the set a gain costs
     * O(r^2). Between sets, values and gradients are estimates, as for {@link SetFunction#lift}.
     *
     * @param kernel K, whose symmetric part must be positive semidefinite, which takes O(n^3) to check; copied
     */
    public static Objective logDeterminant(double[][] kernel) {
        int n = kernel.length;
        double[][] rows = Objectives.table(kernel, "the kernel");
        if (rows[0].length != n) {
            throw new IllegalArgumentException(
                    "the kernel is " + n + " by " + rows[0].length + ", so it is not square");
        }
        double[] flat = new double[Math.multiplyExact(n, n)];
        Arrays.setAll(flat, at -> (rows[at / n][at % n] + rows[at % n][at / n]) / 2);
        if (!new Quadratic(Kind.CONVEX_COST, 0, new double[n], flat).isSemidefinite(1)) {
            throw new IllegalArgumentException("the kernel must be positive semidefinite");
        }
        Arrays.setAll(rows, i -> Arrays.copyOfRange(flat, i * n, i * n + n));
        return extension(new LogDeterminant(rows), n);
    }

    /**
     * Returns f(S) = sum over features u of {@code concave}(sum over i in S of {@code weights[u][i]}). A gain costs one
     * call for each of the item's features. Between sets, values and gradients are estimates, as for
     * {@link SetFunction#lift}.
     *
     * @param weights a row for each feature and a column for each item, none negative; copied
     * @param concave never falling, such as {@code Math::sqrt} or {@code Math::log1p}
     */
    public static Objective concaveOfSums(double[][] weights, DoubleUnaryOperator concave) {
        int items = items(weights, Limits.LARGEST_VALUE);
        return extension(ConcaveOfSums.of(weights, items, concave), items);
    }

    private static Objective extension(Marginals function, int items) {
        return Objectives.on(
                IntStream.range(0, items).toArray(), new MultilinearExtension(function, Kind.MONOTONE_REWARD, 1));
    }

    private static Objective of(double[][] table, UserModel model) {
        int[] all = IntStream.range(0, items(table, model.largestValue())).toArray();
        UtilitiesBuilder utilities = new UtilitiesBuilder();
        for (int user = 0; user < table.length; user++) {
            for (int item : all) {
                utilities.add(user, item, table[user][item]);
            }
        }
        return new UtilityObjective(utilities.build(all), all, model);
    }

    /** Checks a table of values from 0 to {@code most}, and returns its width. */
    private static int items(double[][] table, double most) {
        int items = table.length == 0 ? 0 : table[0].length;
        for (int user = 0; user < table.length; user++) {
            if (table[user].length != items) {
                throw new IllegalArgumentException(
                        "row " + user + " has " + table[user].length + " items but row 0 has " + items);
            }
            for (int item = 0; item < items; item++) {
                double value = table[user][item];
                if (!(value >= 0 && value <= most)) {
                    throw new IllegalArgumentException(
                            "row " + user + ", item " + item + " is " + value + ", outside 0 to " + most);
                }
            }
        }
        return items;
    }
}
