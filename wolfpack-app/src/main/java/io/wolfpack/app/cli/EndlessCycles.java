package io.wolfpack.app.cli;

import io.wolfpack.input.read.Limits;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Flow;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says, once, that unlimited arcs form a cycle of negative cost, so that a round has no least cost. */
final class EndlessCycles {
    private static final int LISTED = 6;

    private final List<Flow.Arc> arcs;
    private final int[] unlimited;
    private final Consumer<String> note;
    private boolean found;

    EndlessCycles(List<Flow.Arc> arcs, Consumer<String> note) {
        this.arcs = arcs;
        this.note = note;
        unlimited = IntStream.range(0, arcs.size())
                .filter(arc -> arcs.get(arc).capacity() >= Limits.MAGNITUDE)
                .toArray();
    }

    /** The cheapest circulation on those arcs, each of capacity 1, costs less than nothing just if there is such a cycle. */
    void check(double[] costs) {
        if (found || Arrays.stream(unlimited).allMatch(arc -> costs[arc] >= 0)) {
            return;
        }
        Flow.Builder builder = Flow.builder().power(1).learner(Algorithm.named("one-shot"));
        Arrays.stream(unlimited).mapToObj(arcs::get).forEach(arc -> builder.arc(arc.source(), arc.target(), 1));
        double[] own = Arrays.stream(unlimited).mapToDouble(arc -> costs[arc]).toArray();
        var cheapest = builder.build().hindsight(List.of(own));
        int[] used = IntStream.range(0, own.length)
                .filter(arc -> cheapest.decision().get(arc) > 0.5)
                .toArray();
        found = cheapest.total()
                < -1e-12
                        * Arrays.stream(used)
                                .mapToDouble(arc -> Math.abs(own[arc]))
                                .sum();
        if (found) {
            note.accept(
                    "The cost is unbounded: a cycle of unlimited arcs has a negative cost ("
                            + Arrays.stream(used)
                                    .limit(LISTED)
                                    .mapToObj(arc -> arcs.get(unlimited[arc]).toString())
                                    .collect(Collectors.joining(", "))
                            + (used.length > LISTED ? ", ..." : "")
                            + "). The totals hold only for the very large capacity that stands in; give those arcs a real one.");
        }
    }
}
