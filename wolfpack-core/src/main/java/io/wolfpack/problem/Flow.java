package io.wolfpack.problem;

import static io.wolfpack.internal.flow.NamedNetwork.text;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.flow.CostSum;
import io.wolfpack.internal.flow.FlowCost;
import io.wolfpack.internal.flow.FlowPolytope;
import io.wolfpack.internal.flow.NamedNetwork;
import io.wolfpack.internal.flow.SharedTree;
import io.wolfpack.internal.learner.Leader;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Starter;
import io.wolfpack.internal.registry.Learners;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.solver.FrankWolfe;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Routes a flow through a network before the round's costs are known. Not safe to share between threads.
 *
 * <pre>{@code
 * Flow commute = Flow.builder()
 *         .arc("home", "bridge", 2).arc("bridge", "work", 2).arc("home", "work", 1)
 *         .route("home", "work", 2)
 *         .build();
 * List<Double> today = commute.decide();
 * commute.observe(new double[] {1.5, 1, 4});
 * }</pre>
 *
 * <p>A decision holds each arc's flow and a round each arc's cost, in the order the arcs were added. A round costs the
 * sum of {@code cost * flow^power}. Arcs may be parallel, form cycles or return to their own source.
 */
public final class Flow implements Problem<double[], List<Double>> {

    private static final int HIGHEST_POWER = 8;
    private static final int PROJECTIONS = 20;
    private static final int FIRST_STEPS = 32;
    private static final int HINDSIGHT_STEPS = 10_000;

    private final List<Arc> arcs;
    private final Map<String, Double> supplies;
    private final double power;
    private final Algorithm algorithm;
    private final FlowPolytope region;
    private final SharedTree leadersTree;
    private final OnlineLearner learner;
    private @Nullable Decision firstFlow;

    /**
     * A one-way connection. Immutable and safe to share between threads.
     *
     * @param minimum the least flow it must carry
     * @param capacity the most flow it can carry
     */
    public record Arc(String source, String target, double minimum, double capacity) {
        /** Refuses bounds that are not 0 &le; minimum &le; capacity &le; 1e30. */
        public Arc {
            requireName(source);
            requireName(target);
            if (!(capacity >= 0 && Limits.isUsable(capacity))) {
                throw new IllegalArgumentException("a capacity must be from 0 to 1e30, not " + text(capacity));
            }
            if (!(minimum >= 0 && minimum <= capacity)) {
                throw new IllegalArgumentException(
                        "a lower bound must be from 0 to the capacity, " + text(capacity) + ", not " + text(minimum));
            }
        }

        @Override
        public String toString() {
            return source + " -> " + target;
        }
    }

    private Flow(Builder builder) {
        arcs = List.copyOf(builder.arcs);
        supplies = Collections.unmodifiableMap(new LinkedHashMap<>(builder.supplies));
        power = builder.power;
        algorithm = builder.algorithm;
        region = new NamedNetwork(
                        arcs.stream().map(Arc::source).toList(),
                        arcs.stream().map(Arc::target).toList(),
                        arcs.stream().mapToDouble(Arc::minimum).toArray(),
                        arcs.stream().mapToDouble(Arc::capacity).toArray(),
                        supplies)
                .region(power);
        leadersTree = new SharedTree(region);
        CostSum nothing = new CostSum(region, power);
        Starter leader = (flows, kind, settings) -> new Leader(leadersTree, kind, settings, nothing, firstFlow());
        learner = new Learners(Map.of(Learners.LEADER, leader), true)
                .start(algorithm.name(), region, Kind.CONVEX_COST, Algorithms.settings(algorithm));
    }

    /** Returns a builder with no arcs, a power of 2 and the default learner. */
    public static Builder builder() {
        return new Builder();
    }

    /** Reads what {@link #save} wrote, leaving the stream open. */
    public static Flow load(InputStream in) throws IOException {
        return load(in, 1);
    }

    /** Reads what {@link #save} wrote, to go on with so many threads. */
    public static Flow load(InputStream in, int threads) throws IOException {
        Builder blank = builder().learner(Algorithm.auto().withThreads(threads));
        return StateFile.load("flow", in, archive -> {
            Flow flow = blank.sync(archive).build();
            flow.learner.sync(archive);
            flow.leadersTree.sync(archive);
            archive.require(flow.learner.decide().dimension() == flow.arcs.size(), "its flow does not fit the network");
            return flow;
        });
    }

    @Override
    public void save(OutputStream out) throws IOException {
        Builder settings = builder().power(power).learner(algorithm);
        arcs.forEach(settings::arc);
        supplies.forEach(settings::supply);
        StateFile.save(
                "flow",
                archive -> {
                    settings.sync(archive);
                    learner.sync(archive);
                    leadersTree.sync(archive);
                },
                out);
    }

    @Override
    public List<Double> decide() {
        return Arrays.stream(withinBounds(learner.decide())).boxed().toList();
    }

    /** Takes one cost for each arc. A cost may be negative only if the power is 1. The array is not kept. */
    @Override
    public double observe(double[] costs) {
        requireUsable(costs, learner.round());
        FlowCost round = new FlowCost(costs.clone(), power);
        double cost = round.value(withinBounds(learner.decide()));
        learner.observe(round);
        return cost;
    }

    /** With a power of 1 the answer is exact; otherwise it has a relative gap of 1e-9, unless the steps run out. */
    @Override
    public Hindsight<List<Double>> hindsight(List<double[]> rounds) {
        double[] sum = new double[arcs.size()];
        long number = 0;
        for (double[] costs : rounds) {
            requireUsable(costs, ++number);
            Arrays.setAll(sum, arc -> sum[arc] + costs[arc]);
        }
        double[] flow = withinBounds(cheapest(sum, HINDSIGHT_STEPS));
        return new Hindsight<>(
                Arrays.stream(flow).boxed().toList(),
                rounds.stream()
                        .map(costs -> new FlowCost(costs, power).value(flow))
                        .toList());
    }

    @Override
    public long rounds() {
        return learner.round() - 1;
    }

    @Override
    public Algorithm learner() {
        return algorithm;
    }

    @Override
    public Optional<String> following() {
        return learner.following();
    }

    /** Returns the arcs, in the order of decisions and costs. */
    public List<Arc> arcs() {
        return arcs;
    }

    /** Returns what each source sends, and as a negative number what each sink takes. */
    public Map<String, Double> supplies() {
        return supplies;
    }

    /** Returns the power to which each flow is raised. */
    public double power() {
        return power;
    }

    /** A leader that has seen no costs takes them to be equal. All the leaders of an ensemble share the answer. */
    private Decision firstFlow() {
        if (firstFlow == null) {
            double[] equal = new double[arcs.size()];
            Arrays.fill(equal, 1);
            firstFlow = cheapest(equal, FIRST_STEPS);
        }
        return firstFlow;
    }

    private Decision cheapest(double[] costs, int steps) {
        Decision linear =
                region.bestVertex(Arrays.stream(costs).map(cost -> -cost).toArray());
        if (power == 1) {
            return linear;
        }
        FlowCost cost = new FlowCost(costs, power);
        return FrankWolfe.blendedPairwise()
                .withTolerance(0)
                .withRelativeTolerance(1e-9)
                .withIterationLimit(steps)
                .solve(cost, region, region.cheapest(cost, linear, PROJECTIONS).orElse(linear))
                .decision();
    }

    /** A mixture of vertices can stray past a bound by a rounding error. */
    private double[] withinBounds(Decision decision) {
        double[] flow = decision.toArray();
        Arrays.setAll(flow, i -> Math.max(arcs.get(i).minimum, Math.min(arcs.get(i).capacity, flow[i])));
        return flow;
    }

    private void requireUsable(double[] costs, long round) {
        if (costs.length != arcs.size()) {
            throw new IllegalArgumentException(
                    "round " + round + ": there are " + costs.length + " costs for " + arcs.size() + " arcs");
        }
        for (int arc = 0; arc < costs.length; arc++) {
            boolean usable = Limits.isUsable(costs[arc]);
            if (!usable || (costs[arc] < 0 && power > 1)) {
                throw new IllegalArgumentException("round " + round + ": the cost of arc " + (arc + 1) + ", "
                        + arcs.get(arc) + ", is " + costs[arc] + "; "
                        + (usable ? "a negative cost needs a power of 1" : "it must be a number within 1e30 of zero"));
            }
        }
    }

    private static void requireName(String node) {
        if (node.isEmpty()) {
            throw new IllegalArgumentException("a node's name must not be empty");
        }
        Require.text("a node's name", node);
    }

    /** Collects a network and its settings. Not safe to share between threads. */
    public static final class Builder {
        private final List<Arc> arcs = new ArrayList<>();
        private final Map<String, Double> supplies = new LinkedHashMap<>();
        private double power = 2;
        private Algorithm algorithm = Algorithm.auto();

        private Builder() {}

        /** Adds an arc that may be left empty. Nodes come into being as arcs name them. */
        public Builder arc(String source, String target, double capacity) {
            return arc(new Arc(source, target, 0, capacity));
        }

        /** Adds an arc, up to a million in all. */
        public Builder arc(Arc arc) {
            if (arcs.size() == Limits.MOST_ARCS) {
                throw new IllegalArgumentException("a network may have at most 1,000,000 arcs");
            }
            arcs.add(arc);
            return this;
        }

        /** Has one node send {@code demand} and another take it. There is one commodity: any source may serve any sink. */
        public Builder route(String source, String sink, double demand) {
            if (!(demand > 0 && Limits.isUsable(demand))) {
                throw new IllegalArgumentException("the demand must be above 0 and at most 1e30, not " + text(demand));
            }
            if (source.equals(sink)) {
                throw new IllegalArgumentException("the source and the sink are both '" + source + "'");
            }
            return supply(source, demand).supply(sink, -demand);
        }

        /** Adds to what a node sends; a sink's amount is negative. The amounts of all nodes must add up to zero. */
        public Builder supply(String node, double amount) {
            double sum = supplies.getOrDefault(node, 0.0) + amount;
            if (!Limits.isUsable(sum)) {
                throw new IllegalArgumentException(
                        "the supply of '" + node + "' must be within 1e30 of zero, not " + sum);
            }
            supplies.compute(node, (name, old) -> sum == 0 ? null : sum);
            return this;
        }

        /** Sets the power to which each flow is raised, from 1 to 8. The default, 2, makes a busy arc dearer. */
        public Builder power(double power) {
            if (!(power >= 1 && power <= HIGHEST_POWER)) {
                throw new IllegalArgumentException(
                        "the power must be from 1 to " + HIGHEST_POWER + ", not " + text(power));
            }
            this.power = power;
            return this;
        }

        /** Sets the learner. The default is {@link Algorithm#auto()}. */
        public Builder learner(Algorithm learner) {
            this.algorithm = learner;
            return this;
        }

        /**
         * Returns the problem.
         *
         * @throws IllegalArgumentException if no flow exists; the message names a sink that cannot be reached, or gives
         *     the maximum flow
         */
        public Flow build() {
            return new Flow(this);
        }

        /** Saves these settings, or returns the stored ones, which pass the same checks as a user's. */
        private Builder sync(Archive archive) {
            Builder stored = builder().power(archive.sync(power)).learner(Algorithms.sync(archive, algorithm));
            archive.sync(
                            arcs,
                            new Arc("?", "?", 0, 0),
                            arc -> new Arc(
                                    archive.sync(arc.source),
                                    archive.sync(arc.target),
                                    archive.sync(arc.minimum),
                                    archive.sync(arc.capacity)))
                    .forEach(stored::arc);
            archive.sync(
                            List.copyOf(supplies.entrySet()),
                            Map.entry("", 0.0),
                            supply ->
                                    Map.entry(archive.sync(supply.getKey()), archive.sync((double) supply.getValue())))
                    .forEach(supply -> stored.supply(supply.getKey(), supply.getValue()));
            return stored;
        }
    }
}
