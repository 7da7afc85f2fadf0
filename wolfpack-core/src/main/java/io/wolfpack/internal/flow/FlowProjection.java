package io.wolfpack.internal.flow;

import static io.wolfpack.internal.Vectors.largestMagnitude;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The Euclidean projection onto a flow polytope, by Newton's method on the dual.
 *
 * <p>The flow nearest to y is {@code clip(y + p[tail] - p[head])} for the potentials p at which it meets the supplies.
 * The dual's Hessian is the Laplacian of the arcs that are not clipped. Each step solves with it, damped, by conjugate
 * gradients, and then searches the line. One object serves one projection.
 *
 * <p>The distance may be weighted: an arc then moves by its give, the inverse of its weight, times that difference.
 */
final class FlowProjection {
    private static final double TOLERANCE = 1e-12;
    private static final double GROWTH = 8;
    /** A step longer than this many times the largest capacity is shortened to that, which leads to the same face. */
    private static final double LONGEST = 0x1p30;

    private static final int MOST_STEPS = 10_000;

    private final Network network;
    private final double[] supply;
    private final double[] give;
    /** The point with the potentials so far added in, so that their size costs no precision. */
    private final double[] shifted;

    private final double[] flow;
    private final int[] free;
    private int freeCount;

    FlowProjection(Network network, double[] supply) {
        this(
                network,
                supply,
                DoubleStream.generate(() -> 1).limit(network.arcs()).toArray());
    }

    /** The gives must be about 1 or more, since the damping is sized for that. */
    FlowProjection(Network network, double[] supply, double[] give) {
        this.give = give;
        this.network = network;
        this.supply = supply;
        shifted = new double[network.arcs()];
        flow = new double[network.arcs()];
        free = new int[network.arcs()];
    }

    /** A long step clips nearly every arc and blinds Newton's method, so it is taken in growing stages. */
    double[] nearest(double[] from, double[] step) {
        double widest = largestMagnitude(network.upper());
        double length = largestMagnitude(step);
        double goal = Math.min(length, LONGEST * widest);
        double usual = network.forcedFlow() > 0 ? Math.min(network.forcedFlow(), widest) : widest;
        double taken = Math.min(goal, usual);
        for (int arc = 0; arc < flow.length; arc++) {
            shifted[arc] = from[arc] + (length == 0 ? 0 : step[arc] / length * taken);
        }
        balance();
        while (taken < goal) {
            double longer = Math.min(goal, GROWTH * taken);
            for (int arc = 0; arc < flow.length; arc++) {
                shifted[arc] = from[arc] + (shifted[arc] - from[arc]) * (longer / taken);
            }
            taken = longer;
            balance();
        }
        return flow;
    }

    private void balance() {
        double scale = largestMagnitude(supply);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            clip();
            scale = Math.max(scale, largestMagnitude(flow));
            double[] missing = network.outflow(flow);
            for (int node = 0; node < missing.length; node++) {
                missing[node] = supply[node] - missing[node];
            }
            double worst = largestMagnitude(missing);
            if (worst <= TOLERANCE * scale) {
                return;
            }
            double damping = 0.01 * Math.min(1, worst / Math.max(scale, largestMagnitude(shifted)));
            advance(newtonStep(missing, worst, Math.max(damping, 1e-13)), missing);
        }
        throw new IllegalArgumentException("the projection onto the flows did not converge; choose another learner");
    }

    private void clip() {
        freeCount = 0;
        for (int arc = 0; arc < flow.length; arc++) {
            flow[arc] = clipped(arc, shifted[arc]);
            if (flow[arc] == shifted[arc] && network.lower()[arc] < network.upper()[arc]) {
                free[freeCount++] = arc;
            }
        }
    }

    private double clipped(int arc, double value) {
        return Math.max(network.lower()[arc], Math.min(network.upper()[arc], value));
    }

    /** Solves (L + damping I) p = missing roughly, by conjugate gradients with the diagonal as preconditioner. */
    private double[] newtonStep(double[] missing, double worst, double damping) {
        int nodes = missing.length;
        double[] diagonal = new double[nodes];
        Arrays.fill(diagonal, damping);
        for (int i = 0; i < freeCount; i++) {
            diagonal[network.tail()[free[i]]] += give[free[i]];
            diagonal[network.head()[free[i]]] += give[free[i]];
        }
        double[] solution = new double[nodes];
        double[] residual = new double[nodes];
        Arrays.setAll(residual, node -> missing[node] / worst);
        double[] search = new double[nodes];
        double[] image = new double[nodes];
        double before = 1;
        for (int left = 2 * nodes + 20; left > 0 && largestMagnitude(residual) > 1e-3; left--) {
            double now = 0;
            for (int node = 0; node < nodes; node++) {
                now += residual[node] * residual[node] / diagonal[node];
            }
            for (int node = 0; node < nodes; node++) {
                search[node] = residual[node] / diagonal[node] + now / before * search[node];
            }
            double length = now / applyHessian(search, damping, image);
            for (int node = 0; node < nodes; node++) {
                solution[node] += length * search[node];
                residual[node] -= length * image[node];
            }
            before = now;
        }
        Arrays.setAll(solution, node -> solution[node] * worst);
        return solution;
    }

    /** Writes (L + damping I) p into {@code image} and returns its product with p. */
    private double applyHessian(double[] p, double damping, double[] image) {
        double curvature = 0;
        for (int node = 0; node < p.length; node++) {
            image[node] = damping * p[node];
            curvature += image[node] * p[node];
        }
        for (int i = 0; i < freeCount; i++) {
            int tail = network.tail()[free[i]];
            int head = network.head()[free[i]];
            double drop = p[tail] - p[head];
            double moved = give[free[i]] * drop;
            image[tail] += moved;
            image[head] -= moved;
            curvature += moved * drop;
        }
        return curvature;
    }

    /** Adds as much of the potentials as nearly maximizes the dual, and at most all of them. */
    private void advance(double[] potential, double[] missing) {
        double[] drop = new double[flow.length];
        Arrays.setAll(drop, arc -> potential[network.tail()[arc]] - potential[network.head()[arc]]);
        double slope = 0;
        for (int node = 0; node < missing.length; node++) {
            slope += potential[node] * missing[node];
        }
        double low = 0;
        double high = 1;
        double share = 1;
        for (int left = 100; left > 0; left--) {
            double lost = slopeLost(drop, share);
            if (lost <= slope * 1.001 && (share == 1 || lost >= 0.9 * slope)) {
                break;
            }
            if (lost > slope) {
                high = share;
            } else {
                low = share;
            }
            share = (low + high) / 2;
        }
        for (int arc = 0; arc < flow.length; arc++) {
            shifted[arc] += share * give[arc] * drop[arc];
        }
    }

    private double slopeLost(double[] drop, double share) {
        double lost = 0;
        for (int arc = 0; arc < flow.length; arc++) {
            lost += drop[arc] * (clipped(arc, shifted[arc] + share * give[arc] * drop[arc]) - flow[arc]);
        }
        return lost;
    }
}
