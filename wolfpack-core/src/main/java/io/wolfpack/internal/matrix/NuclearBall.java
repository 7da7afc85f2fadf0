package io.wolfpack.internal.matrix;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.matrix.Lanczos.Accuracy;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The matrices whose singular values sum to at most a radius. The best vertex in a direction is the radius times its
 * top singular pair (Jaggi and Sulovsky, ICML 2010).
 *
 * <p>The coordinates are the entries met so far, so a direction is sparse, while a decision is a whole matrix in
 * factors. Entries and radius may grow between rounds, which leaves earlier decisions feasible.
 */
public final class NuclearBall implements Region, DecisionFormat {
    /** A mixture of more than twice this many atoms is cut to its nearest matrix of this rank. */
    public static final int RANK = 64;

    private static final long MOST_PROJECTED = 250_000;
    private static final long MOST_LISTED = 1 << 24;

    private final Entries entries;
    private final Accuracy warmAccuracy;
    private double radius;

    /** Makes the ball that learners play in, whose warm oracles trade the last digits for speed. */
    public NuclearBall(Entries entries, double radius) {
        this(entries, radius, Accuracy.ONLINE);
    }

    private NuclearBall(Entries entries, double radius, Accuracy warmAccuracy) {
        this.entries = entries;
        this.radius = radius;
        this.warmAccuracy = warmAccuracy;
    }

    /** Returns the ball that has every entry as a coordinate, row by row, and exact oracles. */
    public static NuclearBall full(int rows, int columns, double radius) {
        if (rows < 1 || columns < 1 || (long) rows * columns > MOST_LISTED) {
            throw new IllegalArgumentException("a matrix with every entry as a coordinate needs from 1 to "
                    + MOST_LISTED + " entries, not " + rows + " x " + columns);
        }
        Require.positive("radius", radius);
        return new NuclearBall(Entries.whole(rows, columns), radius, Accuracy.EXACT);
    }

    /** Refuses a matrix that is too large to decompose in every round. */
    public static void requireProjectable(int rows, int columns) {
        if ((long) rows * columns > MOST_PROJECTED) {
            throw new IllegalArgumentException("projection decomposes the whole matrix, and " + rows + " x " + columns
                    + " is past its limit of " + MOST_PROJECTED + " entries; choose a learner that does not project");
        }
    }

    /** Returns the matrix behind a decision of a nuclear ball. */
    public static Factors factorsOf(Decision decision) {
        if (decision instanceof MatrixDecision matrix) {
            return matrix.factors();
        }
        if (decision.support().length > 0) {
            throw new IllegalArgumentException("the decision was not made by a nuclear ball");
        }
        return Factors.ZERO;
    }

    public Decision decisionOf(Factors factors) {
        return new MatrixDecision(entries, entries.size(), factors);
    }

    public Entries entries() {
        return entries;
    }

    public double radius() {
        return radius;
    }

    public void setRadius(double radius) {
        this.radius = radius;
    }

    @Override
    public int dimension() {
        return entries.size();
    }

    /** The zero direction gets the zero matrix, the one prediction that assumes nothing. */
    @Override
    public Decision bestVertex(double[] direction) {
        return new WarmOracle(Accuracy.EXACT).bestVertex(direction);
    }

    @Override
    public Decision bestVertexAlong(Decision direction) {
        return new WarmOracle(Accuracy.EXACT).bestVertexAlong(direction);
    }

    @Override
    public Oracle newOracle() {
        return new WarmOracle(warmAccuracy);
    }

    @Override
    public Decision mix(double[] weights, List<Decision> parts) {
        Factors sum = Factors.sum(weights, parts.stream().map(this::factored).toList());
        return decisionOf(sum.atoms().size() > 2 * RANK ? sum.reduced(RANK) : sum);
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of(this::project);
    }

    @Override
    public Optional<Predicate<Decision>> membership() {
        return Optional.of(point -> factored(point).reduced(Integer.MAX_VALUE).weight() <= radius * (1 + 1e-9));
    }

    /** Lowers all singular values by the same amount, none below 0, until they sum to the radius. */
    private Decision project(Decision from, double[] step) {
        requireProjectable(entries.rows(), entries.columns());
        if (dimension() == 0) {
            return decisionOf(Factors.ZERO);
        }
        List<RankOne> triples = Decompositions.singular(dense(from, step));
        double cut = 0;
        double sum = 0;
        for (int k = 0; k < triples.size(); k++) {
            sum += triples.get(k).weight();
            cut = Math.max(cut, (sum - radius) / (k + 1));
        }
        double threshold = cut;
        Factors nearest = new Factors(triples.stream()
                .filter(triple -> triple.weight() > threshold)
                .map(triple -> triple.withWeight(triple.weight() - threshold))
                .toList());
        // After a step far larger than the radius, the subtraction's rounding error is too.
        return decisionOf(nearest.weight() > radius ? nearest.times(radius / nearest.weight()) : nearest);
    }

    @Override
    public Decision sync(Archive archive, Decision decision) {
        int dimension = archive.sync(decision.dimension());
        archive.require(dimension >= 0 && dimension <= dimension(), "a matrix has unknown entries");
        Factors factors = factorsOf(decision).sync(archive, entries.rows(), entries.columns());
        return archive.isLoading() ? new MatrixDecision(entries, dimension, factors) : decision;
    }

    /** A point given by its coordinates, such as a solver's start, is decomposed. */
    public Factors factored(Decision point) {
        return point instanceof MatrixDecision || point.support().length == 0
                ? factorsOf(point)
                : new Factors(Decompositions.singular(dense(point, new double[dimension()])));
    }

    private double[][] dense(Decision from, double[] step) {
        double[][] matrix = new double[entries.rows()][entries.columns()];
        boolean factored = from instanceof MatrixDecision;
        for (RankOne atom : factored ? factorsOf(from).atoms() : List.<RankOne>of()) {
            for (int i = 0; i < atom.left().length; i++) {
                Vectors.addTo(atom.weight() * atom.left()[i], atom.right(), matrix[i]);
            }
        }
        for (int e = 0; e < dimension(); e++) {
            matrix[entries.row(e)][entries.column(e)] += step[e] + (factored ? 0 : from.get(e));
        }
        return matrix;
    }

    private final class WarmOracle implements Oracle, Stateful {
        private final Lanczos lanczos;

        WarmOracle(Accuracy accuracy) {
            lanczos = new Lanczos(accuracy);
        }

        @Override
        public Decision bestVertex(double[] direction) {
            Require.length(direction, dimension());
            return vertexOf(entries.nonzeros(direction));
        }

        @Override
        public Decision bestVertexAlong(Decision direction) {
            Require.length(direction.dimension(), dimension());
            int[] support = direction.support();
            return vertexOf(entries.with(support, direction.get(support)));
        }

        private Decision vertexOf(SparseMatrix direction) {
            RankOne top = lanczos.top(direction);
            return decisionOf(top.weight() > 0 ? new Factors(List.of(top.withWeight(radius))) : Factors.ZERO);
        }

        @Override
        public void sync(Archive archive) {
            lanczos.sync(archive);
        }
    }
}
