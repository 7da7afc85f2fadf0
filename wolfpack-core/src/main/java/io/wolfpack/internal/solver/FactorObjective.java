package io.wolfpack.internal.solver;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.matrix.Factors;
import io.wolfpack.internal.matrix.NuclearBall;
import io.wolfpack.internal.matrix.RankOne;
import io.wolfpack.internal.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An objective on a nuclear ball, as a function of factors with no constraint (Burer and Monteiro, 2003). The point z
 * holds pairs of vectors u, v and then one slack number, and stands for 2 radius (sum of u v') / |z|^2, which is always
 * in the ball. The function is a reward, and is concave only near its optimum.
 */
final class FactorObjective implements Objective {
    /** The matrix and its uphill direction at the last point whose gradient was taken. */
    final double[] x;

    final double[] uphill;

    private final NuclearBall ball;
    private final AscentObjective ascent;
    private final int sign;
    private final int rows;
    private final int pair;

    /** The uphill direction as a matrix, if the objective has a support. */
    private final @Nullable SparseMatrix onSupport;

    FactorObjective(NuclearBall ball, AscentObjective ascent, int sign) {
        this.ball = ball;
        this.ascent = ascent;
        this.sign = sign;
        rows = ball.entries().rows();
        pair = rows + ball.entries().columns();
        x = new double[ascent.size()];
        uphill = new double[x.length];
        onSupport = ascent.coordinates == null ? null : ball.entries().with(ascent.coordinates, uphill);
    }

    /** Returns the point of length 1 that stands for a matrix of the ball. */
    double[] pointOf(Factors matrix) {
        List<RankOne> atoms = matrix.atoms();
        double[] z = new double[atoms.size() * pair + 1];
        for (int k = 0; k < atoms.size(); k++) {
            double root = Math.sqrt(atoms.get(k).weight() / ball.radius() / 2);
            addAt(k * pair, root, atoms.get(k).left(), z);
            addAt(k * pair + rows, root, atoms.get(k).right(), z);
        }
        z[z.length - 1] = Math.sqrt(Math.max(0, 1 - matrix.weight() / ball.radius()));
        return z;
    }

    Factors matrixOf(double[] z) {
        double scale = 2 * ball.radius() / Vectors.dot(z, z);
        List<RankOne> atoms = new ArrayList<>();
        for (int at = 0; at + 1 < z.length; at += pair) {
            RankOne atom =
                    RankOne.of(Arrays.copyOfRange(z, at, at + rows), Arrays.copyOfRange(z, at + rows, at + pair));
            atoms.add(atom.withWeight(scale * atom.weight()));
        }
        return new Factors(atoms);
    }

    @Override
    public Kind kind() {
        return Kind.CONCAVE_REWARD;
    }

    @Override
    public double value(double[] z) {
        return sign * ascent.value(ascent.of(ball.decisionOf(matrixOf(z))));
    }

    @Override
    public void gradient(double[] z, double[] gradient) {
        Factors matrix = matrixOf(z);
        Arrays.fill(x, 0);
        if (onSupport == null) {
            ball.decisionOf(matrix).addTo(1, x);
        } else {
            SparseMatrix values = onSupport.with(x);
            matrix.atoms().forEach(atom -> values.addOuter(atom.weight(), atom.left(), atom.right()));
        }
        ascent.uphill(x, uphill);
        SparseMatrix slopes = onSupport == null ? ball.entries().nonzeros(uphill) : onSupport;
        for (int at = 0; at + 1 < z.length; at += pair) {
            slopes.addBothProducts(z, at, gradient);
        }
        double squares = Vectors.dot(z, z);
        Vectors.scale(2 * ball.radius() / squares, gradient);
        // Scaling z changes nothing, so the gradient has no part along it.
        Vectors.addTo(-Vectors.dot(z, gradient) / squares, z, gradient);
    }

    private static void addAt(int offset, double weight, double[] values, double[] sum) {
        for (int i = 0; i < values.length; i++) {
            sum[offset + i] += weight * values[i];
        }
    }
}
