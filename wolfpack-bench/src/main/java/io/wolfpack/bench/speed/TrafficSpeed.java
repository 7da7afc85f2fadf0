package io.wolfpack.bench.speed;

import io.wolfpack.bench.measure.Duel;
import io.wolfpack.bench.measure.Processes;
import io.wolfpack.bench.measure.Ratio;
import io.wolfpack.problem.Assignment;
import io.wolfpack.problem.Roads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Traffic assignment to a gap of 1e-6 on three cities, against cppRouting. */
public final class TrafficSpeed {
    private static final double GAP = 1e-6;
    static final Assignment.Solver SOLVER = Assignment.equilibrium().withGap(GAP);

    private TrafficSpeed() {}

    public static List<Ratio> measure(Path data) throws IOException {
        List<Ratio> rows = new ArrayList<>();
        rows.addAll(againstPeer(new City("Winnipeg", data.resolve("tntp/Winnipeg"), 0, 0), 3, 10));
        rows.addAll(againstPeer(City.chicago(data), 3, 40));
        rows.addAll(againstPeer(City.berlin(data), 1, 20));
        return rows;
    }

    /** The peer's passes are its default of 20 for Berlin, and for the others the fastest of 5, 10, 20 and 40. */
    static List<Ratio> againstPeer(City city, int peerTurns, int passes) throws IOException {
        Path flows = Files.createTempFile("wolfpack", ".csv");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("wolfpack.root", "."), "wolfpack").toString(), "traffic"));
        command.addAll(city.arguments);
        command.addAll(List.of("--gap=" + GAP, "--threads=1", "--json", "--flows=" + flows));
        List<Double> cold = new ArrayList<>();
        List<Double> peer = new ArrayList<>();
        List<Double> peerFlows = List.of();
        for (int turn = 0; turn < 3; turn++) {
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

    /** Returns the seconds of a solve. Roads keep their contraction, so it is given new ones. */
    static double fromNothing(City city, Assignment.Solver solver) {
        Roads roads = city.builder.build();
        long start = System.nanoTime();
        solver.solve(roads);
        return (System.nanoTime() - start) / 1e9;
    }

    static Ratio row(String work, String against, Duel duel, double target, String more) {
        return new Ratio(
                work, against, duel.ratio(), target, format("%.3f s against %.3f s", duel.ours(), duel.peer()) + more);
    }

    private static double median(List<Double> times) {
        return times.stream().sorted().toList().get(times.size() / 2);
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
