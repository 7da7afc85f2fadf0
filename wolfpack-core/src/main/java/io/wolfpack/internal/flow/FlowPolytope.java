package io.wolfpack.internal.flow;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The flows that meet a network's supplies within its bounds; a coordinate is an arc. Immutable. */
public final class FlowPolytope implements Region {
    /** A cost below this share of the mean would spoil the projection's conditioning. */
    private static final double LEAST_WEIGHT = 1e-4;

    private static final double USUAL_WEIGHT = 100 * LEAST_WEIGHT;

    private final Network network;
    private final SpanningTreeBasis start;
    /** The supplies as the first flow meets them, which may differ from those asked for by rounding. */
    private final double[] supply;

    /**
     * Finds a first flow.
     *
     * @param refusal what to say when no flow exists, given the least amount of demand that must stay unmet
     */
    public FlowPolytope(Network network, DoubleFunction<String> refusal) {
        this.network = network;
        start = new SpanningTreeBasis(network);
        new NetworkSimplex(network, start).optimize(new double[network.arcs()]);
        double unmet = start.dropUnrouted();
        if (unmet > 0) {
            throw new IllegalArgumentException(refusal.apply(unmet));
        }
        supply = network.outflow(start.vertex().toArray());
    }

    /** Returns the most that the supplies can send to the demands, in a network without lower bounds. */
    public static double maximumFlow(Network network) {
        double most = network.forcedFlow();
        while (true) {
            Network capped = network.cappedAt(most);
            SpanningTreeBasis basis = new SpanningTreeBasis(capped);
            new NetworkSimplex(capped, basis).optimize(new double[capped.arcs()]);
            double demand =
                    -Arrays.stream(capped.supply()).filter(amount -> amount < 0).sum();
            double sent = demand - basis.dropUnrouted();
            // Amounts far above the answer blur it, so they are lowered and it is found again.
            if (sent > most / 128 || most < 1e-30) {
                return sent > most / 128 ? sent : 0;
            }
            most /= 64;
        }
    }

    @Override
    public int dimension() {
        return network.arcs();
    }

    @Override
    public Decision bestVertex(double[] direction) {
        return newOracle().bestVertex(direction);
    }

    @Override
    public Oracle newOracle() {
        return new NetworkSimplex(network, new SpanningTreeBasis(start));
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of(
                (from, step) -> Decision.of(new FlowProjection(network, supply).nearest(from.toArray(), step)));
    }

    /** Reads the constraints themselves, which is far cheaper than a projection. */
    @Override
    public Optional<Predicate<Decision>> membership() {
        return Optional.of(point -> {
            double[] flow = Arrays.copyOf(point.toArray(), dimension());
            double slack = 1e-9 * Vectors.largestMagnitude(flow);
            double[] unmet = network.outflow(flow);
            Vectors.addTo(-1, supply, unmet);
            return Vectors.largestMagnitude(unmet) <= slack
                    && IntStream.range(0, flow.length)
                            .allMatch(a ->
                                    flow[a] >= network.lower()[a] - slack && flow[a] <= network.upper()[a] + slack);
        });
    }

    /**
     * Returns the flow of least cost, if the power is 2: the projection of 0 with the costs as weights. Arcs that cost
     * next to nothing are held near their last flow instead, so the projection is repeated, at most so many times.
     *
     * @return nothing if a few costs dwarf the usual one, or the projection fails
     */
    public Optional<Decision> cheapest(FlowCost cost, Decision from, int projections) {
        double[] costs = cost.costs();
        double mean = Arrays.stream(costs).average().orElse(0);
        long usual = Arrays.stream(costs).filter(c -> c > USUAL_WEIGHT * mean).count();
        if (cost.power() != 2 || 2 * usual < costs.length) {
            return Optional.empty();
        }
        double[] give = Arrays.stream(costs)
                .map(c -> 1 / Math.max(LEAST_WEIGHT, c / mean))
                .toArray();
        boolean holds = Arrays.stream(costs).anyMatch(c -> c < LEAST_WEIGHT * mean);
        double[] flow = from.toArray();
        for (int left = holds ? projections : 1; left > 0; left--) {
            double[] last = flow;
            double[] step = new double[flow.length];
            Arrays.setAll(step, arc -> -costs[arc] / mean * give[arc] * last[arc]);
            try {
                flow = new FlowProjection(network, supply, give).nearest(last, step);
            } catch (IllegalArgumentException notConverged) {
                return Optional.empty();
            }
            if (cost.value(flow) >= cost.value(last)) {
                break;
            }
        }
        return Optional.of(Decision.of(flow));
    }
}
