package io.wolfpack.internal.completion;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Each entry's discounted weight and mean: sufficient statistics for any number of squared errors. */
final class EntryMeans {
    private double[] weight = new double[0];
    private double[] mean = new double[0];

    /** The weight of a new value. Raising it discounts all the old ones without a pass over them. */
    private double unit = 1;

    void add(SquaredError round, int dimension, double discount) {
        if (dimension > weight.length) {
            weight = Arrays.copyOf(weight, dimension + dimension / 4);
            mean = Arrays.copyOf(mean, weight.length);
        }
        unit /= discount;
        if (unit > 1e20) {
            Vectors.scale(1 / unit, weight);
            unit = 1;
        }
        for (int i = 0; i < round.support().length; i++) {
            int at = round.support()[i];
            double added = unit * round.count()[i];
            weight[at] += added;
            mean[at] += added / weight[at] * (round.mean()[i] - mean[at]);
        }
    }

    /** Returns the weights, up to a common factor. The array may be longer than the dimension. */
    double[] weight() {
        return weight;
    }

    double[] mean() {
        return mean;
    }

    /** Returns the weighted squared errors of the entries that have any weight, up to a constant. */
    SquaredError sum() {
        int[] support =
                IntStream.range(0, weight.length).filter(e -> weight[e] > 0).toArray();
        return new SquaredError(
                support,
                Arrays.stream(support).mapToDouble(e -> weight[e] / unit).toArray(),
                Arrays.stream(support).mapToDouble(e -> mean[e]).toArray(),
                0);
    }

    void sync(Archive archive, int dimension) {
        weight = archive.sync(Arrays.copyOf(weight, dimension));
        mean = archive.sync(Arrays.copyOf(mean, dimension));
        unit = archive.sync(unit);
        archive.require(weight.length == dimension && mean.length == dimension, "its means do not fit its entries");
        archive.require(
                unit >= 1
                        && unit <= 1e20
                        && Arrays.stream(weight).allMatch(w -> w >= 0 && w < 1e50)
                        && Arrays.stream(mean).allMatch(m -> Math.abs(m) < 1e31),
                "a mean or its weight is out of range");
    }
}
