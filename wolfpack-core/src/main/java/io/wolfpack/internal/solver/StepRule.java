package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import java.util.Arrays;
import java.util.List;

/**
 * How a point x takes a step of size eta with the vertex v: x = keep(eta) x + eta room(x) v, coordinate by coordinate.
 * The vertex is the best one in the uphill direction times room(x).
 */
public enum StepRule {
    /** x = (1 - eta) x + eta v, from any feasible point (Frank and Wolfe, 1956). */
    TOWARD,
    /** x = x + eta v, from the origin, as in continuous greedy. */
    ADD,
    /** x = x + eta (1 - x) v, from the origin, as in measured continuous greedy. */
    MEASURED;

    public static StepRule of(Kind kind) {
        return switch (kind) {
            case CONVEX_COST, CONCAVE_REWARD -> TOWARD;
            case MONOTONE_REWARD -> ADD;
            case NON_MONOTONE_REWARD -> MEASURED;
        };
    }

    /** Returns the paper's weight of the newest gradient in the running average at step {@code t}, from 1. */
    public static double rho(long t) {
        return 2 / StrictMath.pow(t + 3.0, 2.0 / 3);
    }

    /** Returns the paper's size of step {@code t}, from 1, of so many. */
    public double eta(long t, long steps) {
        return this == TOWARD ? 1.0 / (t + 3) : 1.0 / steps;
    }

    /** Returns one coordinate after a step. */
    public float move(float x, float v, float eta) {
        return x + (this == TOWARD ? v - x : v * room(x)) * eta;
    }

    /** Returns the share of a vertex's coordinate that a step from {@code x} takes. */
    public float room(float x) {
        return this == MEASURED ? 1 - x : 1;
    }

    /** Asks the oracle about an uphill direction, which is not modified, and takes the step. */
    public Decision step(Region region, Oracle oracle, Decision x, double[] uphill, double eta) {
        Decision v = oracle.bestVertex(this == MEASURED ? timesRoom(uphill.clone(), x) : uphill);
        return move(region, x, v, eta);
    }

    /** Returns the point after one step with each vertex in turn. */
    public Decision follow(Region region, Decision start, List<Decision> vertices) {
        Decision x = start;
        for (int t = 1; t <= vertices.size(); t++) {
            x = move(region, x, vertices.get(t - 1), eta(t, vertices.size()));
        }
        return x;
    }

    private Decision move(Region region, Decision x, Decision v, double eta) {
        Decision move = this == MEASURED ? Decision.of(timesRoom(v.toArray(), x)) : v;
        return region.mix(new double[] {this == TOWARD ? 1 - eta : 1, eta}, List.of(x, move));
    }

    private static double[] timesRoom(double[] values, Decision x) {
        Arrays.setAll(values, i -> values[i] * (1 - x.get(i)));
        return values;
    }
}
