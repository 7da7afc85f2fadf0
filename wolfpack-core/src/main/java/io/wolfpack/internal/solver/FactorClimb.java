package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Oracle;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.matrix.Factors;
import io.wolfpack.internal.matrix.NuclearBall;
import io.wolfpack.internal.matrix.RankOne;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Blended Frank-Wolfe on a nuclear ball (Laue, ICML 2012). The vertices of a good mixture are never met exactly, so
 * local steps turn them as well as weigh them: conjugate gradients on the factors. When those stop paying, a step toward
 * the oracle's vertex adds one to the rank.
 */
final class FactorClimb implements Climb {
    /** The oracle is asked once the factors' slope is this share of the last gap. */
    private static final double SETTLED = 0.1;

    /** The rank grows if their slope is then below this share of the new gap, which it so cannot explain. */
    private static final double TOO_NARROW = 3 * SETTLED;

    private static final double ROUNDING = 1e-12;

    private final NuclearBall ball;
    private final AscentObjective ascent;
    private final FactorObjective factored;
    private final Oracle oracle;
    private final LineSearch straight;
    private final int sign;

    private LineSearch curved;
    private double[] z = new double[0];
    private double[] slopes = z;
    private double[] direction = z;
    private double value;
    private Decision vertex;
    private double gap;
    private boolean gapIsCurrent;

    FactorClimb(Objective objective, NuclearBall ball, Decision start) {
        this.ball = ball;
        sign = objective.kind().sign();
        ascent = new AscentObjective(objective, ball.dimension());
        factored = new FactorObjective(ball, ascent, sign);
        oracle = ball.newOracle();
        straight = new LineSearch(ascent, ascent.size());
        curved = straight;
        vertex = start;
        restartAt(ball.factored(start));
        ascent.requireUphill(factored.x, factored.uphill);
        askOracle();
    }

    @Override
    public double gap() {
        return gap;
    }

    @Override
    public boolean gapIsCurrent() {
        return gapIsCurrent;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public Decision decision() {
        return ball.decisionOf(factored.matrixOf(z));
    }

    /** The singular pairs, and the zero matrix if the point lies inside the ball. */
    @Override
    public ActiveSet point() {
        Factors matrix = factored.matrixOf(z).reduced(Integer.MAX_VALUE);
        List<Decision> vertices = new ArrayList<>();
        double[] weights = new double[matrix.atoms().size() + 1];
        for (RankOne atom : matrix.atoms()) {
            weights[vertices.size()] = atom.weight() / ball.radius();
            vertices.add(ball.decisionOf(new Factors(List.of(atom.withWeight(ball.radius())))));
        }
        weights[vertices.size()] = 1 - matrix.weight() / ball.radius();
        if (weights[vertices.size()] > ROUNDING) {
            vertices.add(ball.decisionOf(Factors.ZERO));
        }
        return ActiveSet.of(ball, vertices, weights);
    }

    @Override
    public boolean step() {
        boolean narrow = gapIsCurrent && slope() <= TOO_NARROW * gap;
        if (!(narrow ? towardVertex() || inFactors() : inFactors() || towardVertex())) {
            return false;
        }
        gapIsCurrent = false;
        if (slope() <= SETTLED * gap && !narrow) {
            askOracle();
        }
        return true;
    }

    /** Returns what the factors' gradient promises over a move of their own length. */
    private double slope() {
        return Vectors.norm(slopes) * Vectors.norm(z);
    }

    /** Tries the conjugate direction, and then the gradient itself. */
    private boolean inFactors() {
        boolean isConjugate = !Arrays.equals(direction, slopes);
        return alongDirection() || (isConjugate && alongDirection());
    }

    private boolean alongDirection() {
        double noise = ROUNDING * (Math.abs(value) + Math.abs(Vectors.dot(factored.uphill, factored.x)));
        double longest = Vectors.norm(z) / Vectors.norm(direction) / 2;
        double step = curved.search(z, direction, Vectors.dot(slopes, direction), longest);
        double reached = step > 0 ? ascent.value(factored.x) : Double.NaN;
        // The search trusts slopes alone, which a function that is not concave can betray.
        if (!(sign * (reached - value) >= -noise) || Arrays.equals(z, curved.point)) {
            factored.gradient(z, new double[z.length]);
            direction = slopes.clone();
            return false;
        }
        value = reached;
        z = curved.point.clone();
        Reweighting.conjugate(curved.uphill, slopes, direction);
        slopes = curved.uphill.clone();
        return true;
    }

    private boolean towardVertex() {
        if (!gapIsCurrent) {
            askOracle();
        }
        double step = straight.search(factored.x, toVertex(), gap, 1);
        if (step == 0 || Arrays.equals(factored.x, straight.point)) {
            return false;
        }
        restartAt(Factors.sum(
                new double[] {1 - step, step}, List.of(factored.matrixOf(z), NuclearBall.factorsOf(vertex))));
        return true;
    }

    private void restartAt(Factors matrix) {
        z = factored.pointOf(matrix.reduced(Integer.MAX_VALUE));
        slopes = new double[z.length];
        factored.gradient(z, slopes);
        direction = slopes.clone();
        value = ascent.value(factored.x);
        curved = curved.loosely(new AscentObjective(factored, z.length));
    }

    private void askOracle() {
        vertex = ascent.bestVertex(oracle, factored.uphill);
        gap = Math.max(0, Vectors.dot(factored.uphill, toVertex()));
        gapIsCurrent = true;
    }

    private double[] toVertex() {
        double[] move = ascent.of(vertex);
        Vectors.addTo(-1, factored.x, move);
        return move;
    }
}
