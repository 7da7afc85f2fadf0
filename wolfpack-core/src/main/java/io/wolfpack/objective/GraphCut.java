package io.wolfpack.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.submodular.EveryItem;
import io.wolfpack.internal.submodular.Incremental;
import io.wolfpack.internal.submodular.MarginalGains;
import java.util.Arrays;

/** The multilinear extension of a cut. Its support is the nodes that have an edge. */
final class GraphCut implements Objective, Incremental {
    private final int[] nodes;
    private final int[] ends;
    private final double[] weights;

    private GraphCut(int[] ends, double[] weights) {
        this.nodes = Arrays.stream(ends).distinct().sorted().toArray();
        this.ends = Arrays.stream(ends)
                .map(node -> Arrays.binarySearch(nodes, node))
                .toArray();
        this.weights = weights;
    }

    static Objective of(int[][] edges, double[] weights) {
        if (edges.length != weights.length) {
            throw new IllegalArgumentException(edges.length + " edges but " + weights.length + " weights");
        }
        double[] cuttable = new double[edges.length];
        for (int e = 0; e < edges.length; e++) {
            if (edges[e].length != 2 || edges[e][0] < 0 || edges[e][1] < 0) {
                throw new IllegalArgumentException("edge " + e + " must be two nodes, numbered from 0");
            }
            if (weights[e] < 0 || !Limits.isUsable(weights[e])) {
                throw new IllegalArgumentException("edge " + e + " must weigh from 0 to 1e30, not " + weights[e]);
            }
            cuttable[e] = edges[e][0] == edges[e][1] ? 0 : weights[e];
        }
        return new GraphCut(Arrays.stream(edges).flatMapToInt(Arrays::stream).toArray(), cuttable);
    }

    @Override
    public Kind kind() {
        return Kind.NON_MONOTONE_REWARD;
    }

    @Override
    public int[] support() {
        return nodes;
    }

    @Override
    public double value(double[] x) {
        double cut = 0;
        for (int e = 0; e < weights.length; e++) {
            double a = x[ends[2 * e]];
            double b = x[ends[2 * e + 1]];
            cut += weights[e] * (a * (1 - b) + b * (1 - a));
        }
        return cut;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        for (int end = 0; end < ends.length; end++) {
            gradient[ends[end]] += weights[end / 2] * (1 - 2 * x[ends[end ^ 1]]);
        }
    }

    /** At a random set R, the gradient is f(R + i) - f(R - i). */
    @Override
    public void sampleGradient(double[] x, long seed, double[] gradient) {
        double[] set = new double[x.length];
        Arrays.setAll(set, i -> Noise.uniform(seed, i) < x[i] ? 1 : 0);
        gradient(set, gradient);
    }

    /** At a set, the gradient is each other node's gain. */
    @Override
    public MarginalGains gains(int items) {
        double[] set = new double[items];
        double[] gains = new double[items];
        gradient(set, gains);
        return new EveryItem(items) {
            @Override
            public double gain(int node) {
                return gains[node];
            }

            @Override
            public void add(int node) {
                set[node] = 1;
                Arrays.fill(gains, 0);
                gradient(set, gains);
            }
        };
    }
}
