package io.wolfpack.internal.solver;

import io.wolfpack.Objective;
import io.wolfpack.Oracle;
import java.util.Arrays;

/** One run of Frank-Wolfe, a step at a time. The caller decides when to stop. */
public final class FrankWolfeIteration {
    /** How a step is chosen; {@code FrankWolfe} gives the sources. */
    public enum Rule {
        VANILLA,
        AWAY_STEP,
        BLENDED_PAIRWISE
    }

    private final Rule rule;
    private final AscentObjective ascent;
    private final Oracle oracle;
    private final LineSearch line;
    private final ActiveSet active;
    private final int capacity;
    private final double[] x;
    private final double[] uphill;
    private final double[] direction;

    private ActiveVertex vertex;
    private double gap;
    private boolean gapIsCurrent;

    // The active points that lie lowest and highest along the uphill direction.
    private int worst;
    private int best;
    private double worstHeight;
    private double bestHeight;

    /** Starts from {@code start}, which is not changed, and keeps at most {@code capacity} active points. */
    public FrankWolfeIteration(Rule rule, Objective objective, ActiveSet start, int capacity) {
        this.rule = rule;
        this.capacity = capacity;
        active = start.copy();
        x = active.coordinates();
        ascent = new AscentObjective(objective, x.length);
        line = new LineSearch(ascent, x.length);
        uphill = new double[x.length];
        direction = new double[x.length];
        ascent.requireUphill(x, uphill);
        oracle = active.region().newOracle();
        vertex = active.atom(0);
        rankActivePoints();
        askOracle();
    }

    /** Returns the last duality gap measured. Steps only improve the point, so it still bounds the error. */
    public double gap() {
        return gap;
    }

    /** Returns whether {@link #gap()} was measured at the present point. */
    public boolean gapIsCurrent() {
        return gapIsCurrent;
    }

    public double value() {
        return ascent.value(x);
    }

    public ActiveSet point() {
        return active.copy();
    }

    /** Takes one step, or returns false if none improves the point. */
    public boolean step() {
        boolean moved = switch (rule) {
            case VANILLA -> towardVertex();
            case AWAY_STEP -> (AscentObjective.dot(uphill, x) - worstHeight > gap && awayFromWorst()) || towardVertex();
            case BLENDED_PAIRWISE -> (pairwiseIsEnough() && fromWorstToBest()) || towardVertex();
        };
        if (!moved) {
            return false;
        }
        active.tidy();
        if (active.shrinkTo(capacity)) {
            // A region may round a mixture, as by bounding a rank.
            System.arraycopy(active.coordinates(), 0, x, 0, x.length);
            ascent.requireUphill(x, uphill);
        }
        gapIsCurrent = false;
        rankActivePoints();
        if (!pairwiseIsEnough()) {
            askOracle();
        }
        return true;
    }

    /** While weight moved within the active set promises half of the last gap, the oracle is not needed. */
    private boolean pairwiseIsEnough() {
        return rule == Rule.BLENDED_PAIRWISE && 2 * (bestHeight - worstHeight) > gap;
    }

    private boolean towardVertex() {
        if (!gapIsCurrent) {
            askOracle();
        }
        aimAtVertex();
        double step = advance(1);
        if (step > 0) {
            active.scale(1 - step);
            active.add(vertex, step);
        }
        return step > 0;
    }

    private boolean awayFromWorst() {
        double weight = active.weight(worst);
        if (weight >= 1) {
            return false;
        }
        System.arraycopy(x, 0, direction, 0, x.length);
        active.atom(worst).addTo(-1, direction);
        double longest = weight / (1 - weight);
        double step = advance(longest);
        active.scale(1 + step);
        active.setWeight(worst, step == longest ? 0 : active.weight(worst) - step);
        return step > 0;
    }

    private boolean fromWorstToBest() {
        Arrays.fill(direction, 0);
        active.atom(best).addTo(1, direction);
        active.atom(worst).addTo(-1, direction);
        double step = advance(active.weight(worst));
        active.setWeight(best, active.weight(best) + step);
        active.setWeight(worst, active.weight(worst) - step);
        return step > 0;
    }

    /** Moves along the direction and returns the step. A full step counts even if too small to see: it drops a point. */
    private double advance(double longest) {
        double step = line.search(x, direction, AscentObjective.dot(uphill, direction), longest);
        if (step == 0 || (step < longest && Arrays.equals(x, line.point))) {
            return 0;
        }
        System.arraycopy(line.point, 0, x, 0, x.length);
        System.arraycopy(line.uphill, 0, uphill, 0, x.length);
        return step;
    }

    private void askOracle() {
        vertex = new ActiveVertex(oracle.bestVertex(uphill), x.length);
        aimAtVertex();
        gap = Math.max(0, AscentObjective.dot(uphill, direction));
        gapIsCurrent = true;
    }

    private void aimAtVertex() {
        for (int i = 0; i < x.length; i++) {
            direction[i] = -x[i];
        }
        vertex.addTo(1, direction);
    }

    private void rankActivePoints() {
        worstHeight = Double.POSITIVE_INFINITY;
        bestHeight = Double.NEGATIVE_INFINITY;
        for (int i = 0; rule != Rule.VANILLA && i < active.size(); i++) {
            double height = active.atom(i).dot(uphill);
            if (height < worstHeight) {
                worst = i;
                worstHeight = height;
            }
            if (height > bestHeight) {
                best = i;
                bestHeight = height;
            }
        }
    }
}
