package io.wolfpack.objective;

import io.wolfpack.Objective;
import io.wolfpack.internal.submodular.UserModel;
import io.wolfpack.internal.submodular.UtilitiesBuilder;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.stream.IntStream;

/**
 * Submodular set functions whose multilinear extensions have exact gradients, in time linear in the data.
 * Their sampled gradient is the one-sample estimate of Chen, Harshaw, Hassani and Karbasi (2018). The objectives are
 * immutable and safe to share between threads.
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

    private static Objective of(double[][] table, UserModel model) {
        double most = model.largestValue();
        int items = table.length == 0 ? 0 : table[0].length;
        UtilitiesBuilder utilities = new UtilitiesBuilder();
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
                utilities.add(user, item, value);
            }
        }
        int[] all = IntStream.range(0, items).toArray();
        return new UtilityObjective(utilities.build(all), all, model);
    }
}
