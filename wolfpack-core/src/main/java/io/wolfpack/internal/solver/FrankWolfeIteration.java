package io.wolfpack.internal.solver;

import io.wolfpack.Objective;
import io.wolfpack.Oracle;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;

/** Frank-Wolfe on a mixture of vertices. */
public final class FrankWolfeIteration implements Climb {
    /** How a step is chosen; {@code FrankWolfe} gives the sources. */
    public enum Rule {
        VANILLA,
        AWAY_STEP,
        /** Blended pairwise, with weight moving among all active points at once. */
        CORRECTIVE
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
    private final Reweighting reweighting = new Reweighting();
    private double[] heights = new double[0];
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
        ascent = new AscentObjective(objective, start.region().dimension());
        active = start.copyFor(ascent);
        x = active.coordinates();
        line = new LineSearch(ascent, x.length);
        uphill = new double[x.length];
        direction = new double[x.length];
        ascent.requireUphill(x, uphill);
        oracle = active.region().newOracle();
        vertex = active.atom(0);
        rankActivePoints();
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
        return ascent.value(x);
    }

    @Override
    public ActiveSet point() {
        return active.copyFor(ascent);
    }

    @Override
    public boolean step() {
        boolean moved = switch (rule) {
            case VANILLA -> towardVertex();
            case AWAY_STEP -> (Vectors.dot(uphill, x) - worstHeight > gap && awayFromWorst()) || towardVertex();
            case CORRECTIVE -> (pairwiseIsEnough() && (amongAll() || fromWorstToBest())) || towardVertex();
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
        return rule == Rule.CORRECTIVE && 2 * (bestHeight - worstHeight) > gap;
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

    private boolean amongAll() {
        double[] change = reweighting.change(active, heights);
        double unit = Vectors.largestMagnitude(change);
        double longest = 1;
        Arrays.fill(direction, 0);
        for (int i = 0; i < change.length; i++) {
            active.atom(i).addTo(change[i] / unit, direction);
            longest = Math.min(longest, reach(i, change[i] / unit));
        }
        double step = advance(longest);
        for (int i = 0; step > 0 && i < change.length; i++) {
            double rate = change[i] / unit;
            active.setWeight(i, step >= reach(i, rate) ? 0 : active.weight(i) + step * rate);
        }
        return step > 0;
    }

    /** Returns the step at which a weight that changes at this rate runs out. */
    private double reach(int point, double rate) {
        return rate < 0 ? active.weight(point) / -rate : Double.POSITIVE_INFINITY;
    }

    /** Moves along the direction and returns the step. A full step counts even if too small to see: it drops a point. */
    private double advance(double longest) {
        double step = line.search(x, direction, Vectors.dot(uphill, direction), longest);
        if (step == 0 || (step < longest && Arrays.equals(x, line.point))) {
            return 0;
        }
        System.arraycopy(line.point, 0, x, 0, x.length);
        System.arraycopy(line.uphill, 0, uphill, 0, x.length);
        return step;
    }

    private void askOracle() {
        vertex = active.layOut(ascent.bestVertex(oracle, uphill));
        aimAtVertex();
        gap = Math.max(0, Vectors.dot(uphill, direction));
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
        heights = new double[rule == Rule.VANILLA ? 0 : active.size()];
        for (int i = 0; i < heights.length; i++) {
            double height = active.atom(i).dot(uphill);
            heights[i] = height;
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
