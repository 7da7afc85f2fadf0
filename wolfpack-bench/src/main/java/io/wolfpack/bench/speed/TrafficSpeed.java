package io.wolfpack.bench.speed;

import io.wolfpack.Region;
import io.wolfpack.bench.measure.Duel;
import io.wolfpack.bench.measure.Processes;
import io.wolfpack.bench.measure.Ratio;
import io.wolfpack.problem.Assignment;
import io.wolfpack.problem.Roads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Traffic assignment to a gap of 1e-6 on three cities: against cppRouting, and against itself. */
public final class TrafficSpeed {
    private static final double GAP = 1e-6;
    private static final Assignment.Solver SOLVER = Assignment.equilibrium().withGap(GAP);
    private static final int CHANGES = 15;

    private TrafficSpeed() {}

    public static List<Ratio> measure(Path data) throws IOException {
        Path folder = data.resolve("tntp");
        City chicago = new City("Chicago Sketch", folder.resolve("ChicagoSketch"), 0.02, 0.04);
        City berlin = new City("Berlin Center", folder.resolve("berlin-center"), 0, 0);
        List<Ratio> rows = new ArrayList<>();
        rows.addAll(againstPeer(new City("Winnipeg", folder.resolve("Winnipeg"), 0, 0), 5, 10));
        rows.addAll(againstPeer(chicago, 5, 40));
        rows.addAll(againstPeer(berlin, 1, 20));
        rows.addAll(List.of(threads(berlin), oracle(chicago), oracle(berlin), again(chicago), again(berlin)));
        return rows;
    }

    /** The peer's passes are its default of 20 for Berlin, and for the others the fastest of 5, 10, 20 and 40. */
    private static List<Ratio> againstPeer(City city, int peerTurns, int passes) throws IOException {
        Path flows = Files.createTempFile("wolfpack", ".csv");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("wolfpack.root", "."), "wolfpack").toString(), "traffic"));
        command.addAll(city.arguments);
        command.addAll(List.of("--gap=" + GAP, "--threads=1", "--json", "--flows=" + flows));
        List<Double> cold = new ArrayList<>();
        List<Double> peer = new ArrayList<>();
        List<Double> peerFlows = List.of();
        for (int turn = 0; turn < 5; turn++) {
            cold.add(Double.valueOf(Processes.output(command).replaceAll("(?s).*\"seconds\":([^,}]+).*", "$1")));
            if (turn < peerTurns) {
                CppRouting run = CppRouting.solve(city, GAP, "d", passes);
                peer.add(run.seconds());
                peerFlows = run.flows();
            }
        }
        List<Double> ourFlows = Files.readAllLines(flows).stream()
                .skip(1)
                .map(line -> Double.valueOf(line.split(",", -1)[2]))
                .toList();
        Files.delete(flows);
        double warm =
                Duel.selfTimed(4, 5, () -> fromNothing(city, SOLVER), () -> 0).ours();
        String gaps = format("; gaps recomputed, %.1e and %.1e", city.gap(ourFlows), city.gap(peerFlows));
        String against = "cppRouting's Algorithm B";
        return List.of(
                row(
                        city.name + ", the command's solve on one thread",
                        against,
                        new Duel(median(cold), median(peer)),
                        5,
                        gaps),
                row(city.name + ", the same in a warm JVM", against, new Duel(warm, median(peer)), 5, ""));
    }

    private static Ratio threads(City city) {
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
    private static Ratio oracle(City city) {
        Assignment found = SOLVER.solve(city.roads);
        double[] cost = found.costs().stream().mapToDouble(Double::doubleValue).toArray();
        double[] direction = Arrays.stream(cost).map(each -> -each).toArray();
        Region region = city.roads.region();
        Duel duel = Duel.of(2, 5, () -> region.bestVertex(direction).get(0), () -> city.least(cost));
        return row(city.name + ", all trees by contraction", "Dijkstra with a binary heap", duel, 1.5, "");
    }

    /** Closes links in use, drawn at random, one at a time. */
    private static Ratio again(City city) {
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

    /** Returns the seconds of a solve. Roads keep their contraction, so it is given new ones. */
    private static double fromNothing(City city, Assignment.Solver solver) {
        Roads roads = city.builder.build();
        long start = System.nanoTime();
        solver.solve(roads);
        return (System.nanoTime() - start) / 1e9;
    }

    private static Ratio row(String work, String against, Duel duel, double target, String more) {
        return new Ratio(
                work, against, duel.ratio(), target, format("%.3f s against %.3f s", duel.ours(), duel.peer()) + more);
    }

    private static double median(List<Double> times) {
        return times.stream().sorted().toList().get(times.size() / 2);
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
