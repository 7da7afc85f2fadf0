package io.wolfpack.internal.completion;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.matrix.Factors;
import io.wolfpack.internal.matrix.Lanczos;
import io.wolfpack.internal.matrix.NuclearBall;
import io.wolfpack.internal.matrix.RankOne;
import io.wolfpack.internal.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Weighted least squares in the nuclear ball, by Frank-Wolfe steps with local search in the factors (Laue, "A Hybrid
 * Algorithm for Convex Semidefinite Optimization", ICML 2012). The search is kept only where it beats the plain step,
 * so the plain rate holds below the bound on the rank; it is what keeps the rank near the solution's.
 */
final class BallFit {
    private final SparseMatrix target;
    private final double[] weight;
    private final double radius;
    private final Lanczos oracle;
    private Point point;
    private double gap = Double.POSITIVE_INFINITY;

    /** A matrix with its values at the entries and its loss. */
    private record Point(Factors matrix, double[] values, double loss) {}

    BallFit(NuclearBall ball, EntryMeans data, Lanczos oracle, Factors start) {
        this.target = ball.entries().with(data.mean());
        this.weight = data.weight();
        this.radius = ball.radius();
        this.oracle = oracle;
        this.point = pointOf(start, valuesOf(start));
    }

    Factors matrix() {
        return point.matrix;
    }

    /** Steps until the duality gap certifies the fit, progress stalls, or a budget linear in the entries runs out. */
    Factors solve() {
        double floor = 1e-12 * point.loss;
        int steps = Math.max(32, Math.min(2000, (1 << 24) / Math.max(1, target.size())));
        for (int step = 0; step < steps; step++) {
            double before = point.loss;
            step();
            if (gap <= 1e-6 * point.loss + floor || before - point.loss <= 1e-9 * before) {
                break;
            }
        }
        return point.matrix;
    }

    void step() {
        double[] descent = new double[target.size()];
        Arrays.setAll(descent, e -> weight[e] * (target.value()[e] - point.values[e]));
        RankOne top = oracle.top(target.with(descent));
        double pull = Vectors.dot(descent, point.values);
        gap = 2 * (radius * top.weight() - pull);
        if (top.weight() == 0) {
            return;
        }
        Factors vertex = new Factors(List.of(top.withWeight(radius)));
        double[] atVertex = valuesOf(vertex);

        // At the optimum, this is the multiplier of the constraint and equals the top singular value of the descent.
        double price = point.matrix.weight() > 0 ? Math.max(0, pull / point.matrix.weight()) : 0;
        price = Math.max(price, 0.1 * top.weight());
        List<RankOne> atoms = new ArrayList<>(point.matrix.atoms());
        double[] residual = descent;
        Arrays.setAll(residual, e -> target.value()[e] - point.values[e]);
        double share = Math.min(1, radius * (top.weight() - price) / inner(atVertex, atVertex));
        if (share > 0) {
            atoms.add(top.withWeight(share * radius));
            Vectors.addTo(-share, atVertex, residual);
        }
        Point searched = bestMultiple(search(atoms, target.with(residual), price));
        Point plain = towards(vertex, atVertex);
        point = searched.loss <= plain.loss ? searched : plain;
    }

    /** The Frank-Wolfe step, with exact line search. */
    private Point towards(Factors vertex, double[] atVertex) {
        double[] move = atVertex;
        Vectors.addTo(-1, point.values, move);
        double share = gap > 0 ? Math.min(1, gap / 2 / inner(move, move)) : 0;
        Factors mixed = Factors.sum(new double[] {1 - share, share}, List.of(point.matrix, vertex));
        if (mixed.atoms().size() > 2 * NuclearBall.RANK) {
            return point;
        }
        Vectors.addTo(1, point.values, Vectors.scale(share, move));
        return pointOf(mixed, move);
    }

    /** Refits each atom in turn, with a ridge on both of its vectors, which is a price on the nuclear norm. */
    private Factors search(List<RankOne> atoms, SparseMatrix residual, double price) {
        List<RankOne> refitted = new ArrayList<>();
        for (RankOne atom : atoms) {
            double root = Math.sqrt(atom.weight());
            double[] u = Vectors.scale(root, Arrays.copyOf(atom.left(), target.rows()));
            double[] v = Vectors.scale(root, Arrays.copyOf(atom.right(), target.columns()));
            residual.addOuter(1, u, v);
            u = ridge(residual, v, price);
            v = ridge(residual.transposed(), u, price);
            residual.addOuter(-1, u, v);
            refitted.add(RankOne.of(u, v));
        }
        Factors reduced = new Factors(refitted).reduced(NuclearBall.RANK);
        double faint = 1e-7 * reduced.weight();
        return new Factors(
                reduced.atoms().stream().filter(atom -> atom.weight() > faint).toList());
    }

    /** Returns the u that minimizes the weighted error of {@code u v'} against {@code matrix}, plus price |u|^2. */
    private double[] ridge(SparseMatrix matrix, double[] v, double price) {
        int[] row = matrix.row();
        int[] column = matrix.column();
        double[] value = matrix.value();
        double[] u = new double[matrix.rows()];
        double[] mass = new double[u.length];
        for (int e = 0; e < matrix.size(); e++) {
            double factor = v[column[e]];
            u[row[e]] += weight[e] * factor * value[e];
            mass[row[e]] += weight[e] * factor * factor;
        }
        Arrays.setAll(u, i -> u[i] / (mass[i] + price));
        return u;
    }

    /** Returns the feasible multiple of a matrix with the least loss. */
    private Point bestMultiple(Factors matrix) {
        double[] values = valuesOf(matrix);
        double best = inner(values, target.value()) / inner(values, values);
        double factor = best > 0 ? Math.min(best, radius / matrix.weight()) : 0;
        return pointOf(matrix.times(factor), Vectors.scale(factor, values));
    }

    private double[] valuesOf(Factors matrix) {
        return matrix.get(target.row(), target.column(), target.size());
    }

    private Point pointOf(Factors matrix, double[] values) {
        double loss = 0;
        for (int e = 0; e < values.length; e++) {
            double error = values[e] - target.value()[e];
            loss += weight[e] * error * error;
        }
        return new Point(matrix, values, loss);
    }

    private double inner(double[] a, double[] b) {
        double sum = 0;
        for (int e = 0; e < target.size(); e++) {
            sum += weight[e] * a[e] * b[e];
        }
        return sum;
    }
}
