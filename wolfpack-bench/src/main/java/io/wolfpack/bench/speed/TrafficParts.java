package io.wolfpack.bench.speed;

import static io.wolfpack.bench.speed.TrafficSpeed.SOLVER;
import static io.wolfpack.bench.speed.TrafficSpeed.format;
import static io.wolfpack.bench.speed.TrafficSpeed.fromNothing;
import static io.wolfpack.bench.speed.TrafficSpeed.row;

import io.wolfpack.Region;
import io.wolfpack.bench.measure.Duel;
import io.wolfpack.bench.measure.Ratio;
import io.wolfpack.problem.Assignment;
import io.wolfpack.problem.Roads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** What threads, the contraction hierarchy and a saved start each give to traffic assignment. */
public final class TrafficParts {
    private static final int CHANGES = 15;

    private TrafficParts() {}

    public static List<Ratio> measure(Path data) throws IOException {
        City chicago = City.chicago(data);
        City berlin = City.berlin(data);
        return List.of(threads(berlin), oracle(chicago), oracle(berlin), again(chicago), again(berlin));
    }

    static Ratio threads(City city) {
        Duel duel =
                Duel.selfTimed(1, 7, () -> fromNothing(city, SOLVER.withThreads(2)), () -> fromNothing(city, SOLVER));
        if (!SOLVER.withThreads(2)
                .solve(city.roads)
                .flows()
                .equals(SOLVER.solve(city.roads).flows())) {
            throw new IllegalStateException("two threads routed differently");
        }
        return row(city.name + ", two threads", "one thread", duel, 1.5, "; the same flows to the bit");
    }

    /** Ours also traces and loads every path, which the peer is spared. */
    static Ratio oracle(City city) {
        Assignment found = SOLVER.solve(city.roads);
        double[] cost = found.costs().stream().mapToDouble(Double::doubleValue).toArray();
        double[] direction = Arrays.stream(cost).map(each -> -each).toArray();
        Region region = city.roads.region();
        Duel duel = Duel.of(2, 5, () -> region.bestVertex(direction).get(0), () -> city.least(cost));
        return row(city.name + ", all trees by contraction", "Dijkstra with a binary heap", duel, 1.5, "");
    }

    /** Closes links in use, drawn at random, one at a time. */
    static Ratio again(City city) {
        Assignment start = SOLVER.solve(city.roads);
        List<Double> flows = start.flows();
        List<Integer> used = new ArrayList<>(IntStream.range(0, flows.size())
                .filter(link ->
                        flows.get(link) > 0 && city.roads.links().get(link).freeFlowTime() > 0)
                .boxed()
                .toList());
        Collections.shuffle(used, new Random(1));
        List<Duel> duels = new ArrayList<>();
        for (int next = 0; duels.size() < CHANGES; next++) {
            int link = used.get(next);
            Roads closed =
                    city.roads.withLink(link, city.roads.links().get(link).closed());
            try {
                duels.add(Duel.of(
                        0,
                        1,
                        () -> SOLVER.solve(closed, start).gap(),
                        () -> SOLVER.solve(closed).gap()));
            } catch (IllegalArgumentException cutOff) {
                // It was some zone's only way.
            }
        }
        duels.sort((one, other) -> Double.compare(one.ratio(), other.ratio()));
        String range = format(
                "; the median of %d links, from %.1fx to %.1fx",
                CHANGES, duels.get(0).ratio(), duels.get(CHANGES - 1).ratio());
        return row(
                city.name + ", solved again after a closure", "solving from nothing", duels.get(CHANGES / 2), 3, range);
    }
}
