package io.wolfpack.internal.flow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns named arcs and supplies into a region, or says in their names why no flow exists. */
public final class NamedNetwork {
    /** Flows are counted in 60 bits, so a capacity that stands for "unlimited" must not crowd out the supplies. */
    private static final double WIDEST = 0x1p30;

    private final Map<String, Integer> numberOfNode = new LinkedHashMap<>();
    private final Map<String, Double> supplies;
    private final Network network;

    public NamedNetwork(
            List<String> sources, List<String> targets, double[] lower, double[] upper, Map<String, Double> supplies) {
        if (sources.isEmpty()) {
            throw new IllegalArgumentException("the network has no arcs");
        }
        this.supplies = supplies;
        int[] tail = sources.stream().mapToInt(this::number).toArray();
        int[] head = targets.stream().mapToInt(this::number).toArray();
        double[] supply = new double[numberOfNode.size()];
        supplies.forEach((node, amount) -> supply[known(node, amount)] = amount);
        network = new Network(tail, head, lower, upper, supply);
    }

    public FlowPolytope region(double power) {
        double supplied = total(1);
        double demanded = total(-1);
        if (Math.abs(supplied - demanded) > 1e-12 * supplied) {
            throw new IllegalArgumentException(
                    "the supplies add up to " + text(supplied) + " but the demands to " + text(demanded));
        }
        requireReachable();
        // Above a power of 1 no cost is negative, so flow that only goes round a cycle never pays.
        double forced = network.forcedFlow();
        Network useful = power == 1 && forced == 0 ? network : network.cappedAt(power == 1 ? WIDEST * forced : forced);
        return new FlowPolytope(useful, unmet -> shortfall(demanded, unmet));
    }

    private int number(String node) {
        return numberOfNode.computeIfAbsent(node, added -> numberOfNode.size());
    }

    private int known(String node, double amount) {
        Integer number = numberOfNode.get(node);
        if (number == null) {
            throw new IllegalArgumentException(
                    "the " + (amount > 0 ? "source" : "sink") + " '" + node + "' is on no arc of the network");
        }
        return number;
    }

    private void requireReachable() {
        boolean[] reached = network.reachable();
        for (String sink : nodes(-1)) {
            if (!reached[Objects.requireNonNull(numberOfNode.get(sink))]) {
                throw new IllegalArgumentException("the sink '" + sink + "' cannot be reached from "
                        + describe(1, "any source") + "; each arc runs one way only");
            }
        }
    }

    private String shortfall(double demanded, double unmet) {
        if (network.forcedFlow() > total(1)) {
            return "no flow meets both the supplies and the arcs' lower bounds: the best falls short by " + text(unmet);
        }
        return "the demand " + text(demanded) + " is above the maximum flow from " + describe(1, "the sources") + " to "
                + describe(-1, "the sinks") + ", which is " + text(FlowPolytope.maximumFlow(network));
    }

    private String describe(int sign, String several) {
        List<String> nodes = nodes(sign);
        return nodes.size() == 1 ? "'" + nodes.get(0) + "'" : several;
    }

    private List<String> nodes(int sign) {
        return supplies.entrySet().stream()
                .filter(supply -> sign * supply.getValue() > 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    private double total(int sign) {
        return supplies.values().stream()
                .mapToDouble(amount -> sign * amount)
                .filter(amount -> amount > 0)
                .sum();
    }

    public static String text(double amount) {
        return Double.isFinite(amount)
                ? new BigDecimal(amount, new MathContext(13))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(amount);
    }
}
