package io.wolfpack.internal.completion;

import io.wolfpack.internal.completion.FactorPosterior.Partner;
import io.wolfpack.internal.matrix.SparseMatrix;
import io.wolfpack.internal.state.Archive;

/**
 * How far each row's mean, or each column's, lies from the overall mean. They are shrunk to 0 by a ridge that maximizes
 * the evidence (MacKay, "Bayesian Interpolation", 1992).
 */
final class Offsets {
    /** The ridge counts values. Bounds keep it where one pass can bring it back when the data change. */
    private static final double LEAST_RIDGE = 1e-3;

    private static final double MOST_RIDGE = 1e3;

    final FactorPosterior lines = new FactorPosterior();
    private double ridge = 1;

    /** Returns a line's variance, in units of the noise. */
    double doubt(int line) {
        return 1 / (lines.mass[line] + ridge);
    }

    void nudge(int line, double step) {
        lines.value[line] += step * doubt(line);
        lines.mass[line]++;
    }

    /** Refits the offsets of the residual's rows and updates it. Returns the squared error that their doubt adds. */
    double refit(SparseMatrix residual, double[] weight, double noise, int leaving) {
        Partner ones = Partner.ones(residual.columns());
        residual.addOuter(1, lines.value, ones.value());
        lines.refit(residual, weight, ones, noise, ridge);
        if (leaving > 0) {
            lines.retire(residual, leaving, weight, ones);
        }
        residual.addOuter(-1, lines.value, ones.value());
        double added = 0;
        for (int e = 0; e < residual.size(); e++) {
            added += weight[e] * doubt(residual.row()[e]);
        }
        double determined = 0;
        double squares = 0;
        for (int i = 0; i < residual.rows(); i++) {
            determined += lines.mass[i] * doubt(i);
            squares += lines.value[i] * lines.value[i];
        }
        if (squares > 0) {
            ridge = Math.max(LEAST_RIDGE, Math.min(MOST_RIDGE, noise * determined / squares));
        }
        return noise * added;
    }

    void sync(Archive archive, int count) {
        lines.sync(archive, count);
        ridge = archive.sync(ridge);
        archive.require(ridge >= LEAST_RIDGE && ridge <= MOST_RIDGE, "a ridge is out of range");
    }
}
