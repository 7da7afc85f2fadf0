package io.wolfpack.internal.completion;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.completion.FactorPosterior.Partner;
import io.wolfpack.internal.matrix.Factors;
import io.wolfpack.internal.matrix.Lanczos;
import io.wolfpack.internal.matrix.RankOne;
import io.wolfpack.internal.matrix.SparseMatrix;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Fits a mean, an offset for each row and column, and a low-rank part whose radius the data set.
 *
 * <p>A pass is a step of conditional gradient with a price on the nuclear norm in place of a bound (Zhang, Yu and
 * Schuurmans, NIPS 2012): the oracle offers the residual's top singular pair, which joins if it is worth the price, and
 * every factor is then refitted with the price as its ridge. The refit is the variational one of Raiko, Ilin and
 * Karhunen (ECML 2007), which also charges a factor for its partner's uncertainty. So factors that only fit noise fade
 * away, and no entries are held out to choose a radius.
 */
final class RatingsLeader {
    private final int rank;
    private final Decay decay;
    private final Lanczos oracle = new Lanczos(Lanczos.Accuracy.ONLINE);
    private final Offsets ofRow = new Offsets();
    private final Offsets ofColumn = new Offsets();
    private List<Factor> factors = new ArrayList<>();
    private int rows;
    private int columns;
    private double mean;

    /** The variance of a value around its prediction; 0 until two values have differed. */
    private double noise;

    private record Factor(FactorPosterior left, FactorPosterior right) {
        Factor() {
            this(new FactorPosterior(), new FactorPosterior());
        }
    }

    RatingsLeader(int rank, double halfLife) {
        this.rank = rank;
        this.decay = new Decay(halfLife);
    }

    int rank() {
        return rank;
    }

    double predict(int row, int column) {
        double sum = mean
                + (row < rows ? ofRow.lines.value[row] : 0)
                + (column < columns ? ofColumn.lines.value[column] : 0);
        if (row < rows && column < columns) {
            for (Factor factor : factors) {
                sum += factor.left.value[row] * factor.right.value[column];
            }
        }
        return sum;
    }

    /** Returns a copy of the fit, with no range. */
    Estimate estimate() {
        List<RankOne> atoms = factors.stream()
                .map(factor -> RankOne.of(factor.left.copy(rows), factor.right.copy(columns)))
                .toList();
        return new Estimate(
                mean,
                ofRow.lines.copy(rows),
                ofColumn.lines.copy(columns),
                new Factors(atoms),
                -Double.MAX_VALUE,
                Double.MAX_VALUE);
    }

    /** Takes in a round at the cost of that round alone, before it joins the window. */
    void absorb(SparseMatrix round, Window window) {
        if (rows == 0 && round.size() > 0) {
            mean = round.value()[0];
        }
        rows = round.rows();
        columns = round.columns();
        ofRow.lines.grow(rows);
        ofColumn.lines.grow(columns);
        for (Factor factor : factors) {
            factor.left.grow(rows);
            factor.right.grow(columns);
        }
        if (decay.forgets()) {
            forget(true, round.row(), window);
            forget(false, round.column(), window);
        }
        for (int e = 0; e < round.size(); e++) {
            filter(round.row()[e], round.column()[e], round.value()[e]);
        }
    }

    /** Refits everything once, and then keeps what the {@code leaving} oldest entries of the window say. */
    void pass(Window window, int leaving) {
        SparseMatrix entries = window.entries();
        double[] byRow = window.weights(true, decay);
        double[] byColumn = decay.forgets() ? window.weights(false, decay) : byRow;
        SparseMatrix residual = residualOf(entries);
        if (noise == 0) {
            noise = Vectors.dot(residual.value(), residual.value()) / entries.size();
        }
        double doubt = ofRow.refit(residual, byRow, noise, leaving);
        doubt += ofColumn.refit(residual.transposed(), byColumn, noise, leaving);
        mean += ofRow.lines.centre(rows) + ofColumn.lines.centre(columns);
        if (noise == 0) {
            return;
        }
        if (factors.size() < rank) {
            addFactor(residual, byColumn);
        }
        List<Factor> kept = new ArrayList<>();
        for (Factor factor : factors) {
            residual.addOuter(1, factor.left.value, factor.right.value);
            double expected = refit(factor, residual, byRow, byColumn, leaving);
            double fitted = subtract(factor, residual, byColumn);
            // A factor has faded when it explains next to nothing, beside both the noise and its own uncertainty.
            if (fitted > 0.01 * noise || fitted > 0.01 * expected) {
                kept.add(factor);
                doubt += expected - fitted;
            }
        }
        factors = kept;
        estimateNoise(residual, byColumn, doubt);
    }

    void sync(Archive archive, int rowCount, int columnCount) {
        rows = rowCount;
        columns = columnCount;
        mean = archive.sync(mean);
        noise = archive.sync(noise);
        int count = archive.sync(factors.size());
        archive.require(Math.abs(mean) < 1e40 && noise >= 0 && noise < 1e80, "its mean or noise is out of range");
        archive.require(count >= 0 && count <= (noise > 0 ? rank : 0), "it has too many factors");
        oracle.sync(archive);
        ofRow.sync(archive, rows);
        ofColumn.sync(archive, columns);
        while (factors.size() < count) {
            factors.add(new Factor());
        }
        for (Factor factor : factors) {
            factor.left.sync(archive, rows);
            factor.right.sync(archive, columns);
        }
    }

    /** The ridge of a prior under which the low-rank part, at its full rank, varies as much as the noise does. */
    private double price() {
        return Math.sqrt(rank * noise);
    }

    private void forget(boolean ofRows, int[] lines, Window window) {
        BitSet done = new BitSet();
        for (int line : lines) {
            if (!done.get(line)) {
                done.set(line);
                double discount = decay.after(window.absence(ofRows, line));
                (ofRows ? ofRow : ofColumn).lines.forget(line, discount);
                for (Factor factor : factors) {
                    (ofRows ? factor.left : factor.right).forget(line, discount);
                }
            }
        }
    }

    /** A Kalman step with a diagonal covariance: each number takes a share of the surprise by its uncertainty. */
    private void filter(int i, int j, double value) {
        double price = price();
        double spread = 1 + ofRow.doubt(i) + ofColumn.doubt(j);
        for (Factor factor : factors) {
            double u = factor.left.value[i];
            double v = factor.right.value[j];
            spread += v * v / (factor.left.mass[i] + price) + u * u / (factor.right.mass[j] + price);
        }
        double step = (value - predict(i, j)) / spread;
        ofRow.nudge(i, step);
        ofColumn.nudge(j, step);
        for (Factor factor : factors) {
            double u = factor.left.value[i];
            double v = factor.right.value[j];
            double leftDoubt = 1 / (factor.left.mass[i] + price);
            double rightDoubt = 1 / (factor.right.mass[j] + price);
            factor.left.value[i] += step * v * leftDoubt;
            factor.right.value[j] += step * u * rightDoubt;
            factor.left.mass[i] += v * v + noise * rightDoubt;
            factor.right.mass[j] += u * u + noise * leftDoubt;
        }
    }

    private SparseMatrix residualOf(SparseMatrix entries) {
        double[] rest = new double[entries.size()];
        Arrays.setAll(
                rest,
                e -> entries.value()[e]
                        - mean
                        - ofRow.lines.value[entries.row()[e]]
                        - ofColumn.lines.value[entries.column()[e]]);
        SparseMatrix residual = entries.with(rest);
        for (Factor factor : factors) {
            residual.addOuter(-1, factor.left.value, factor.right.value);
        }
        return residual;
    }

    /** Starts a factor from the oracle's right vector, at the size that line search gives the whole atom. */
    private void addFactor(SparseMatrix residual, double[] weight) {
        double[] descent = residual.value();
        if (decay.forgets()) {
            descent = new double[residual.size()];
            Arrays.setAll(descent, e -> weight[e] * residual.value()[e]);
        }
        RankOne top = oracle.top(residual.with(descent));
        if (top.weight() <= price()) {
            return;
        }
        double curvature = 0;
        for (int e = 0; e < residual.size(); e++) {
            double unit = top.left()[residual.row()[e]] * top.right()[residual.column()[e]];
            curvature += weight[e] * unit * unit;
        }
        double root = Math.sqrt((top.weight() - price()) / curvature);
        Factor factor = new Factor();
        factor.left.grow(rows);
        factor.right.grow(columns);
        Vectors.addTo(root, top.right(), factor.right.value);
        for (int e = 0; e < residual.size(); e++) {
            double u = root * top.left()[residual.row()[e]];
            factor.right.mass[residual.column()[e]] += weight[e] * u * u;
        }
        factors.add(factor);
    }

    /** Fits a factor to {@code target}, and returns the weighted sum of its expected squares at the entries. */
    private double refit(Factor factor, SparseMatrix target, double[] byRow, double[] byColumn, int leaving) {
        double price = price();
        Partner right = factor.right.asPartner(columns, noise, price);
        factor.left.refit(target, byRow, right, noise, price);
        if (leaving > 0) {
            factor.left.retire(target, leaving, byRow, right);
        }
        Partner left = factor.left.asPartner(rows, noise, price);
        double expected = factor.right.refit(target.transposed(), byColumn, left, noise, price);
        if (leaving > 0) {
            factor.right.retire(target.transposed(), leaving, byColumn, left);
        }
        return expected;
    }

    /** Takes a factor out of the residual, and returns the weighted sum of its squares at the entries. */
    private static double subtract(Factor factor, SparseMatrix residual, double[] weight) {
        int[] row = residual.row();
        int[] column = residual.column();
        double[] rest = residual.value();
        double squares = 0;
        for (int e = 0; e < residual.size(); e++) {
            double product = factor.left.value[row[e]] * factor.right.value[column[e]];
            rest[e] -= product;
            squares += weight[e] * product * product;
        }
        return squares;
    }

    private void estimateNoise(SparseMatrix residual, double[] weight, double doubt) {
        double squares = doubt;
        double total = 0;
        double size = 0;
        for (int e = 0; e < residual.size(); e++) {
            squares += weight[e] * residual.value()[e] * residual.value()[e];
            total += weight[e];
        }
        for (int i = 0; i < rows; i++) {
            size = Math.max(size, Math.abs(mean + ofRow.lines.value[i]));
        }
        // On exact data the estimate would fall for ever; below the floor it would only measure rounding.
        noise = Math.max(squares / total, Math.max(1e-24 * size * size, 1e-200));
    }
}
