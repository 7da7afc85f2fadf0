package io.wolfpack.internal.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A sum over rows a of a function of a . x and the row's target. Immutable: it owns the arrays it is given. */
public final class RowSum implements Objective, Summable {
    /** The function of one row. */
    public enum Link {
        SQUARED_ERROR,
        LOGISTIC_LOSS,
        LOG_GROWTH,
        /** 1 - exp(-a . x), which is concave. */
        CONCAVE_REACH,
        /** The same, taken as a monotone DR-submodular reward, which it is too. */
        MONOTONE_REACH;

        double value(double product, double target) {
            return switch (this) {
                case SQUARED_ERROR -> (product - target) * (product - target);
                case LOGISTIC_LOSS ->
                    Math.max(0, -target * product) + StrictMath.log1p(StrictMath.exp(-Math.abs(product)));
                case LOG_GROWTH -> StrictMath.log(product);
                case CONCAVE_REACH, MONOTONE_REACH -> -StrictMath.expm1(-product);
            };
        }

        double slope(double product, double target) {
            return switch (this) {
                case SQUARED_ERROR -> 2 * (product - target);
                case LOGISTIC_LOSS -> -target / (1 + StrictMath.exp(target * product));
                case LOG_GROWTH -> product > 0 ? 1 / product : Double.NaN;
                case CONCAVE_REACH, MONOTONE_REACH -> StrictMath.exp(-product);
            };
        }
    }

    static final RowSum BLANK = new RowSum(Link.LOG_GROWTH, new double[][] {{}}, new double[1]);

    private final Link link;
    private final double[][] rows;
    private final double[] targets;
    private final int dimension;

    /** For each row, the coordinates of its values; or no arrays at all if the rows are dense. */
    private final int[][] columns;

    /** There is at least one row, all are equally long, and each has a target. */
    public RowSum(Link link, double[][] rows, double[] targets) {
        this(link, new int[0][], rows, targets);
    }

    private RowSum(Link link, int[][] columns, double[][] rows, double[] targets) {
        this.link = link;
        this.columns = columns;
        this.rows = rows;
        this.targets = targets;
        this.dimension = columns.length == 0
                ? rows[0].length
                : Arrays.stream(columns).flatMapToInt(Arrays::stream).max().orElse(-1) + 1;
    }

    /** Returns the sum over sparse rows, whose support is the coordinates they name. It does not keep those arrays. */
    public static Objective sparse(Link link, int[][] coordinates, double[][] values, double[] targets) {
        int[] support = Vectors.union(Arrays.asList(coordinates));
        int[][] columns = new int[coordinates.length][];
        Arrays.setAll(columns, r -> Vectors.positions(coordinates[r], support));
        return Restricted.restored(support, new RowSum(link, columns, values, targets));
    }

    @Override
    public Kind kind() {
        return switch (link) {
            case SQUARED_ERROR, LOGISTIC_LOSS -> Kind.CONVEX_COST;
            case LOG_GROWTH, CONCAVE_REACH -> Kind.CONCAVE_REWARD;
            case MONOTONE_REACH -> Kind.MONOTONE_REWARD;
        };
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int r = 0; r < rows.length; r++) {
            sum += link.value(product(r, x), targets[r]);
        }
        return sum;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        for (int r = 0; r < rows.length; r++) {
            addGradient(r, 1, x, gradient);
        }
    }

    @Override
    public void sampleGradient(double[] x, long seed, double[] gradient) {
        addGradient((int) (Noise.uniform(seed, 0) * rows.length), rows.length, x, gradient);
    }

    @Override
    public @Nullable Quadratic statistics(int mostRows) {
        int n = dimension;
        if (link != Link.SQUARED_ERROR || n > mostRows) {
            return null;
        }
        double constant = 0;
        double[] vector = new double[n];
        double[] gram = new double[n * n];
        for (int r = 0; r < rows.length; r++) {
            double[] row = rows[r];
            constant += targets[r] * targets[r];
            for (int i = 0; i < row.length; i++) {
                vector[column(r, i)] -= 2 * targets[r] * row[i];
                for (int j = 0; j < row.length; j++) {
                    gram[column(r, i) * n + column(r, j)] += row[i] * row[j];
                }
            }
        }
        return new Quadratic(kind(), constant, vector, gram);
    }

    RowSum sync(Archive archive) {
        Link storedLink = archive.sync(link);
        double[][] stored = archive.sync(Arrays.asList(rows), new double[0], row -> archive.sync(row))
                .toArray(double[][]::new);
        double[] storedTargets = archive.sync(targets);
        int[][] at = archive.version() < 2
                ? new int[0][]
                : archive.sync(Arrays.asList(columns), new int[0], row -> archive.sync(row))
                        .toArray(int[][]::new);
        archive.require(stored.length > 0 && stored.length == storedTargets.length, "an objective has no rows");
        archive.require(at.length == 0 || at.length == stored.length, "an objective's rows lack coordinates");
        for (int r = 0; r < stored.length; r++) {
            boolean fits = at.length == 0
                    ? stored[r].length == stored[0].length
                    : stored[r].length == at[r].length && Arrays.stream(at[r]).allMatch(i -> i >= 0);
            archive.require(
                    fits && Arrays.stream(stored[r]).allMatch(Limits::isUsable), "an objective has a malformed row");
        }
        return new RowSum(storedLink, at, stored, storedTargets);
    }

    private int column(int r, int i) {
        return columns.length == 0 ? i : columns[r][i];
    }

    private double product(int r, double[] x) {
        double[] row = rows[r];
        Restricted.requireDimension(dimension, x.length);
        return columns.length == 0 ? Vectors.dot(row, x) : Vectors.dot(row, columns[r], x);
    }

    private void addGradient(int r, double weight, double[] x, double[] gradient) {
        double slope = weight * link.slope(product(r, x), targets[r]);
        if (columns.length == 0) {
            Vectors.addTo(slope, rows[r], gradient);
        } else {
            Vectors.addTo(slope, rows[r], columns[r], gradient);
        }
    }
}
