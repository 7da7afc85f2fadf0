package io.wolfpack.internal.completion;

import io.wolfpack.internal.matrix.SparseMatrix;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * One number for each row, or for each column, with a normal belief about it: its mean is {@code value}, and its
 * variance is the noise over {@code mass + ridge}. The arrays may be longer than the matrix.
 */
final class FactorPosterior {
    double[] value = new double[0];
    double[] mass = new double[0];

    /** The two sums of least squares over the entries that have left the window; empty until some have. */
    private double[] pastPull = new double[0];

    private double[] pastMass = new double[0];

    /** What the lines of one side are multiplied by: the other side's means, and its expected squares. */
    record Partner(double[] value, double[] square) {
        static Partner ones(int count) {
            double[] ones = new double[count];
            Arrays.fill(ones, 1);
            return new Partner(ones, ones);
        }
    }

    void grow(int count) {
        if (count > value.length) {
            value = Arrays.copyOf(value, count + count / 8);
            mass = Arrays.copyOf(mass, value.length);
        }
    }

    Partner asPartner(int count, double noise, double ridge) {
        double[] square = new double[count];
        for (int i = 0; i < count; i++) {
            square[i] = value[i] * value[i] + noise / (mass[i] + ridge);
        }
        return new Partner(value, square);
    }

    /**
     * Sets each line to its ridge regression of {@code target}'s row on the partner.
     *
     * @return the weighted sum, over the entries, of the expected square of line times partner
     */
    double refit(SparseMatrix target, double[] weight, Partner partner, double noise, double ridge) {
        Arrays.fill(value, 0);
        Arrays.fill(mass, 0);
        accumulate(target, target.size(), weight, partner, value, mass);
        double squares = 0;
        for (int i = 0; i < target.rows(); i++) {
            double present = mass[i];
            if (i < pastMass.length) {
                value[i] += pastPull[i];
                mass[i] += pastMass[i];
            }
            double inverse = 1 / (mass[i] + ridge);
            value[i] *= inverse;
            squares += present * (value[i] * value[i] + noise * inverse);
        }
        return squares;
    }

    /** Keeps what the first {@code count} entries say about each line, so that they can be dropped. */
    void retire(SparseMatrix target, int count, double[] weight, Partner partner) {
        pastPull = Arrays.copyOf(pastPull, target.rows());
        pastMass = Arrays.copyOf(pastMass, target.rows());
        accumulate(target, count, weight, partner, pastPull, pastMass);
    }

    void forget(int line, double discount) {
        mass[line] *= discount;
        if (line < pastMass.length) {
            pastPull[line] *= discount;
            pastMass[line] *= discount;
        }
    }

    /** Subtracts the mean of the first {@code count} lines from them, and returns it. */
    double centre(int count) {
        double mean = Arrays.stream(value, 0, count).sum() / count;
        for (int i = 0; i < count; i++) {
            value[i] -= mean;
        }
        for (int i = 0; i < pastMass.length; i++) {
            pastPull[i] -= mean * pastMass[i];
        }
        return mean;
    }

    double[] copy(int count) {
        return Arrays.copyOf(value, count);
    }

    void sync(Archive archive, int count) {
        double[] values = archive.sync(copy(count));
        double[] masses = archive.sync(Arrays.copyOf(mass, count));
        pastPull = archive.sync(pastPull);
        pastMass = archive.sync(pastMass);
        if (archive.isLoading()) {
            value = values;
            mass = masses;
            archive.require(
                    value.length == count
                            && mass.length == count
                            && pastMass.length <= count
                            && pastPull.length == pastMass.length,
                    "a factor has the wrong length");
            archive.require(
                    within(value, -1e40, 1e40)
                            && within(mass, 0, 1e80)
                            && within(pastPull, -1e80, 1e80)
                            && within(pastMass, 0, 1e80),
                    "a factor is out of range");
        }
    }

    private static boolean within(double[] values, double least, double most) {
        return Arrays.stream(values).allMatch(x -> x >= least && x <= most);
    }

    private static void accumulate(
            SparseMatrix target, int count, double[] weight, Partner partner, double[] pull, double[] mass) {
        int[] line = target.row();
        int[] other = target.column();
        double[] value = target.value();
        for (int e = 0; e < count; e++) {
            pull[line[e]] += weight[e] * value[e] * partner.value[other[e]];
            mass[line[e]] += weight[e] * partner.square[other[e]];
        }
    }
}
