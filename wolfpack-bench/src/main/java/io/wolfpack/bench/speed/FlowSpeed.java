package io.wolfpack.bench.speed;

import io.wolfpack.problem.Flow;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The default flow, with hindsight, on random networks in NETGEN's proportions. It uses only exported names, so it runs
 * against any release: {@code FlowSpeed POWER ROUNDS ARCS...}.
 */
public final class FlowSpeed {
    private FlowSpeed() {}

    public static void main(String[] arguments) {
        for (int i = 2; i < arguments.length; i++) {
            System.out.println(run(
                    Double.parseDouble(arguments[0]), Integer.parseInt(arguments[1]), Integer.parseInt(arguments[i])));
        }
    }

    private static String run(double power, int rounds, int arcs) {
        Random random = new Random(1);
        Flow.Builder network = network(arcs, random).power(power);
        double[] usual = random.doubles(arcs, 1, 10_000).toArray();
        List<double[]> costs = Stream.generate(() -> Arrays.stream(usual)
                        .map(cost -> cost * random.nextDouble(0.8, 1.2))
                        .toArray())
                .limit(rounds)
                .toList();
        double begun = seconds();
        Flow flow = network.build();
        double built = seconds();
        double total = costs.stream().mapToDouble(flow::observe).sum();
        double learned = seconds();
        double least = flow.hindsight(costs).total();
        return String.format(
                Locale.ROOT,
                "%,d arcs, %d rounds: %.2f s to start, %.2f s to learn, %.2f s for hindsight; cost %.6e against %.6e",
                arcs,
                rounds,
                built - begun,
                learned - built,
                seconds() - learned,
                total,
                least);
    }

    /** Eight arcs a node, a ring among them so that a flow exists, and the root of the nodes as sources and as sinks. */
    private static Flow.Builder network(int arcs, Random random) {
        int nodes = arcs / 8;
        int ends = (int) Math.sqrt(nodes);
        Flow.Builder network = Flow.builder();
        for (int arc = 0; arc < arcs; arc++) {
            int tail = arc < nodes ? arc : random.nextInt(nodes);
            int head = arc < nodes ? (arc + 1) % nodes : random.nextInt(nodes);
            network.arc("n" + tail, "n" + head, arc < nodes ? 1000.0 * ends : random.nextInt(1, 1001));
        }
        for (int end = 0; end < ends; end++) {
            network.route("n" + end, "n" + (nodes / 2 + end), 1000);
        }
        return network;
    }

    private static double seconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
