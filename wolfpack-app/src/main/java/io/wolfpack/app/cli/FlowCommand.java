package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import io.wolfpack.input.read.CostDates;
import io.wolfpack.input.read.CostTable;
import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.InputException;
import io.wolfpack.input.read.NetworkFile;
import io.wolfpack.input.read.SkippedRows;
import io.wolfpack.input.read.Table;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Flow;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plays a {@link Flow} on a network and its tables of costs. */
@Command(
        name = "flow",
        description = {
            "Routes a flow through a network each round, before that round's arc costs are known.",
            "A round costs the sum of cost * flow^P. A flow is one number for each arc, in file order."
        },
        footer = {
            "",
            "Examples:",
            "  wolfpack flow roads.csv --source depot --sink port --demand 3 --costs days.csv",
            "  wolfpack flow --costs today.csv --state roads.state",
            "  wolfpack flow netgen.min --power 1"
        })
final class FlowCommand extends ProblemCommand<double[], List<Double>, Flow> {
    @Parameters(
            paramLabel = "NETWORK",
            arity = "0..1",
            description = "A table source,target[,capacity] of one-way arcs, or a DIMACS .min file. A state keeps it.")
    private @Nullable Path networkFile;

    @Option(
            names = "--costs",
            paramLabel = "FILE",
            description = "One row a round and one column an arc. Repeat it for several files. - is standard input.")
    private List<Path> costFiles = new ArrayList<>();

    @Option(names = "--source", paramLabel = "NODE", description = "Where the flow starts.")
    private @Nullable String source;

    @Option(names = "--sink", paramLabel = "NODE", description = "Where the flow ends.")
    private @Nullable String sink;

    @Option(names = "--demand", paramLabel = "D", description = "How much must flow.")
    private @Nullable Double demand;

    @Option(names = "--power", paramLabel = "P", description = "From 1 to 8 (default: 2).")
    private double power = 2;

    @Option(
            names = "--from",
            paramLabel = "COLUMN",
            description = "The column of each arc's start, by header or number from 1. Usual names are guessed.")
    private @Nullable String fromColumn;

    @Option(names = "--to", paramLabel = "COLUMN", description = "The column of each arc's end.")
    private @Nullable String toColumn;

    @Option(
            names = "--capacity",
            paramLabel = "COLUMN",
            description = "The column of capacities. With none, each is 1.")
    private @Nullable String capacityColumn;

    @Mixin
    private final FormatOptions format = new FormatOptions();

    private final Flow.Builder builder = Flow.builder();
    private String networkName = "the sample";
    private int arcCount;

    FlowCommand() {
        super("flow", Score.COST);
    }

    @Override
    RoundSource<double[], Flow> open(RunContext context, @Nullable Flow resumed) {
        power = resumed == null ? power : resumed.power();
        builder.power(power);
        if (networkFile == null) {
            return resumed == null ? sample(context) : costs(context, resumed.arcs());
        }
        if (networkFile.toString().equals("-") && costFiles.contains(networkFile)) {
            throw new IllegalArgumentException("standard input cannot be both the network and its costs");
        }
        // Only a network that brings its own round counts as learned.
        List<Input> inputs =
                costFiles.isEmpty() ? context.unlearned(List.of(networkFile)) : List.of(Input.of(networkFile));
        if (inputs.isEmpty()) {
            return RoundSource.of(List.of());
        }
        NetworkFile network = readNetwork(inputs.get(0));
        context.note(network.description());
        if (resumed == null) {
            describe(network);
        } else {
            requireSame(network, resumed);
        }
        return costFiles.isEmpty() ? ownCosts(network, context) : costs(context, network.arcs());
    }

    @Override
    Flow start(Algorithm learner) {
        Footprint.ofFlow(arcCount, learner, options);
        try {
            return builder.learner(learner).build();
        } catch (IllegalArgumentException e) {
            throw InputException.in(networkName, String.valueOf(e.getMessage()));
        }
    }

    @Override
    Flow load(InputStream in, int threads) throws IOException {
        return Flow.load(in, threads);
    }

    @Override
    Map<String, Object> settings(Flow flow) {
        Map<String, Double> supplies = flow.supplies();
        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("arcs", flow.arcs().size());
        settings.put("--source", oneOrCount(supplies, 1));
        settings.put("--sink", oneOrCount(supplies, -1));
        settings.put(
                "--demand",
                supplies.values().stream()
                        .mapToDouble(amount -> Math.max(0, amount))
                        .sum());
        settings.put("--power", flow.power());
        return settings;
    }

    @Override
    DecisionView next(Flow flow) {
        return view(flow, flow.decide());
    }

    @Override
    DecisionView view(Flow flow, List<Double> decision) {
        double[] amounts = decision.stream().mapToDouble(Double::doubleValue).toArray();
        return new DecisionView.Arcs(amounts, arc -> flow.arcs().get(arc).toString());
    }

    private static String oneOrCount(Map<String, Double> supplies, int sign) {
        List<String> nodes = supplies.entrySet().stream()
                .filter(supply -> sign * supply.getValue() > 0)
                .map(Map.Entry::getKey)
                .toList();
        return nodes.size() == 1 ? nodes.get(0) : Text.count(nodes.size(), "node");
    }

    private NetworkFile readNetwork(Input input) {
        networkName = input.name();
        Map<String, String> columns = new HashMap<>();
        columns.compute("--from", (flag, none) -> fromColumn);
        columns.compute("--to", (flag, none) -> toColumn);
        columns.compute("--capacity", (flag, none) -> capacityColumn);
        // A table of costs often lacks the header that a table of arcs has, so --header is about the costs.
        return NetworkFile.read(
                input, costFiles.isEmpty() ? format.read() : format.read().with("header", null), columns);
    }

    private void describe(NetworkFile network) {
        network.arcs().forEach(builder::arc);
        arcCount = network.arcs().size();
        Map<String, Double> supplies = network.supplies();
        if (supplies != null && source == null && sink == null && demand == null) {
            supplies.forEach(builder::supply);
        } else if (supplies != null && !supplies.isEmpty()) {
            throw InputException.in(networkName, "brings its own supplies; leave out --source, --sink and --demand");
        } else if (source != null && sink != null && demand != null) {
            builder.route(source, sink, demand);
        } else {
            throw InputException.in(
                    networkName,
                    "needs --source, --sink and --demand, and "
                            + (source == null ? "--source" : sink == null ? "--sink" : "--demand") + " is missing");
        }
    }

    private void requireSame(NetworkFile network, Flow resumed) {
        Map<String, Double> supplies = network.supplies();
        if (!network.arcs().equals(resumed.arcs())
                || (supplies != null && !supplies.isEmpty() && !supplies.equals(resumed.supplies()))) {
            throw InputException.in(
                    networkName,
                    "is not the network that " + options.state + " keeps; leave it out, or start a new state");
        }
    }

    private RoundSource<double[], Flow> ownCosts(NetworkFile network, RunContext context) {
        double[] costs = network.costs();
        if (costs == null) {
            if (context.isSaved()) {
                return RoundSource.of(List.of());
            }
            // An impossible demand is the more basic fault, so it is named first.
            start(Algorithm.named("one-shot"));
            throw InputException.in(
                    networkName, "has no costs; add --costs FILE, one row a round and one column an arc");
        }
        if (power > 1 && Arrays.stream(costs).anyMatch(cost -> cost < 0)) {
            throw InputException.in(networkName, "has a negative cost, which needs --power 1");
        }
        new EndlessCycles(network.arcs(), context::note).check(costs);
        return RoundSource.of(List.of(costs));
    }

    private RoundSource<double[], Flow> costs(RunContext context, List<Flow.Arc> arcs) {
        List<Input> inputs = context.unlearned(costFiles);
        double size = (double) inputs.stream().mapToLong(Input::size).sum();
        SkippedRows skipped = new SkippedRows(format.read());
        CostDates dates = context.isSaved() ? new CostDates(context.memory(), context.isForced()) : null;
        EndlessCycles cycles = new EndlessCycles(arcs, context::note);
        return feed -> {
            long done = 0;
            for (Input input : inputs) {
                long before = done;
                try (Table table = Table.open(input, format.read())) {
                    new CostTable(table, arcs, power == 1)
                            .read(
                                    skipped,
                                    dates,
                                    (label, round) -> {
                                        cycles.check(round);
                                        if (!label.isEmpty()) {
                                            feed.label(label);
                                        }
                                        feed.round(round);
                                        feed.progress((before + table.bytesRead()) / size);
                                    },
                                    context::note);
                }
                done += input.size();
            }
            skipped.report().ifPresent(context::note);
            format.rememberDateOrder(dates == null ? null : dates.order());
        };
    }

    private RoundSource<double[], Flow> sample(RunContext context) {
        if (!costFiles.isEmpty()) {
            throw new IllegalArgumentException("--costs needs a NETWORK, or a --state that keeps one");
        }
        context.sample(FlowSample.DESCRIPTION);
        FlowSample.ARCS.forEach(builder::arc);
        builder.route(source == null ? "depot" : source, sink == null ? "port" : sink, demand == null ? 4 : demand);
        return RoundSource.of(FlowSample.days());
    }
}
