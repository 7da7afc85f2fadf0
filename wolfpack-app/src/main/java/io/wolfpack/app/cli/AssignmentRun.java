package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import io.wolfpack.app.report.TrafficReport;
import io.wolfpack.input.StateLock;
import io.wolfpack.problem.Assignment;
import io.wolfpack.problem.Roads;
import io.wolfpack.problem.SavedState;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import tools.jackson.core.JsonGenerator;

/** Routes the trips once, from its flags to its summary. */
final class AssignmentRun {
    static final List<String> FLAGS = List.of(
            "--gap",
            "--objective",
            "--iterations",
            "--start",
            "--save",
            "--times",
            "--paths",
            "--select-link",
            "--crossing");

    /** What a file from {@code --save} calls its content. */
    static final String SOLUTION = "assignment";

    enum Goal {
        USER,
        SYSTEM
    }

    @Option(
            names = "--gap",
            paramLabel = "G",
            description = "Stop when 1 less the cost of the shortest paths over the cost of the flows is this small"
                    + " (default: 1e-6).")
    private double gap = 1e-6;

    @Option(
            names = "--objective",
            paramLabel = "user|system",
            description = "The drivers' equilibrium (default), or the least total travel time.")
    private @Nullable Goal goal;

    @Option(names = "--iterations", paramLabel = "N", description = "Stop after so many (default: 1000).")
    private int iterations = 1000;

    @Option(names = "--save", paramLabel = "OUT", description = "Write the solution, for --start.")
    private @Nullable Path save;

    @Option(
            names = "--start",
            paramLabel = "FILE",
            description =
                    "Solve again from a saved solution. It keeps its roads, trips and objective for any left out.")
    private @Nullable Path startFile;

    @Option(names = "--times", paramLabel = "OUT", description = "Write origin,destination,cost for all zones.")
    private @Nullable Path times;

    @Option(names = "--paths", paramLabel = "OUT", description = "Write the paths in use, with their trips.")
    private @Nullable Path paths;

    @Option(
            names = "--select-link",
            arity = "2",
            paramLabel = "FROM TO",
            hideParamSyntax = true,
            description = "The link for --crossing. Repeat it for more.")
    private List<String> selected = new ArrayList<>();

    @Option(names = "--crossing", paramLabel = "OUT", description = "Write the trips that cross each selected link.")
    private @Nullable Path crossing;

    private final List<TrafficReport.Step> steps = new ArrayList<>();

    void run(CommandSpec spec, RoadOptions input, RunOptions options, @Nullable Path flows) throws IOException {
        if (selected.isEmpty() != (crossing == null)) {
            throw new IllegalArgumentException("--select-link FROM TO and --crossing OUT go together");
        }
        Outputs.check(
                Stream.of(flows, times, paths, crossing, save, options.report)
                        .filter(Objects::nonNull)
                        .toList(),
                spec);
        Assignment found;
        Assignment start;
        try (Progress progress = Progress.start(spec.commandLine().getErr());
                StateLock lock = save == null ? null : StateLock.acquire(save)) {
            if (save != null && holdsLearner(save)) {
                throw new IllegalArgumentException(
                        save + " is a state, and --save would destroy what it has learned; choose another name");
            }
            start = startFile == null ? null : load(startFile);
            Assignment.Solver solver = solver(start).withThreads(options.threads);
            if (start == null && !input.hasFiles()) {
                progress.note(
                        "No file was given, so this runs on a built-in sample: " + TrafficSample.DESCRIPTION + ".");
            }
            Roads roads = input.roads(start == null ? null : start.roads(), progress::note);
            Map<String, double[]> places = input.places();
            List<int[]> chosen = new ArrayList<>();
            for (int at = 0; at < selected.size(); at += 2) {
                chosen.add(RoadOptions.between(roads, "--select-link", selected.subList(at, at + 2)));
            }
            found = solve(solver, roads, start, progress);
            progress.stage("Writing");
            write(found, flows, chosen);
            if (options.report != null) {
                OutputFile.write(options.report, new TrafficReport(found, gap, steps, places, start).html());
            }
            if (lock != null) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                found.save(bytes);
                lock.replace(SavedState.read(new ByteArrayInputStream(bytes.toByteArray())));
            }
        }
        print(spec.commandLine().getOut(), options.json, found, start);
    }

    /** Describes a saved solution, for {@code show}. */
    static void show(Path file, SavedState saved, PrintWriter out, boolean asJson) {
        Assignment found = load(file, saved);
        if (asJson) {
            Json.print(out, json -> writeFigures(json, found));
            return;
        }
        printFigures(out, found, TrafficReport.figures(found, null));
        out.println();
        out.println("This is a solution for traffic --start. It has no rounds and no next decision.");
    }

    private static boolean holdsLearner(Path file) throws IOException {
        try {
            return Files.isRegularFile(file)
                    && !SavedRun.read(file, SavedState::problem).equals(SOLUTION);
        } catch (IllegalArgumentException noState) {
            return false;
        }
    }

    private static Assignment load(Path file) throws IOException {
        return SavedRun.read(file, saved -> load(file, saved));
    }

    private static Assignment load(Path file, SavedState saved) {
        try {
            return Assignment.load(saved.open(0));
        } catch (IOException e) {
            throw new IllegalArgumentException(file + ": " + e.getMessage() + "; --start takes what --save wrote", e);
        }
    }

    private Assignment.Solver solver(@Nullable Assignment start) {
        boolean system = goal == null ? start != null && !start.isEquilibrium() : goal == Goal.SYSTEM;
        return (system ? Assignment.systemOptimum() : Assignment.equilibrium())
                .withGap(gap)
                .withIterationLimit(iterations);
    }

    private Assignment solve(Assignment.Solver solver, Roads roads, @Nullable Assignment start, Progress progress) {
        progress.stage("Routing");
        long begun = System.nanoTime();
        Assignment.Solver watched = solver.withProgress(reached -> {
            steps.add(new TrafficReport.Step((System.nanoTime() - begun) / 1e9, reached));
            progress.stage("Routing: the gap is " + Text.number(reached));
        });
        Assignment found = start == null ? watched.solve(roads) : watched.solve(roads, start);
        if (found.gap() > gap) {
            progress.note("Warning: stopped short of the gap " + Text.number(gap) + ", at " + Text.number(found.gap())
                    + " after " + Text.count(found.iterations(), "iteration")
                    + (found.iterations() == iterations ? "; --iterations allows more." : "; it had ceased to fall."));
        }
        return found;
    }

    private void write(Assignment found, @Nullable Path flows, List<int[]> chosen) throws IOException {
        if (flows != null) {
            TrafficTables.flows(found.roads(), found.flows(), flows);
        }
        if (times != null) {
            TrafficTables.times(found, times);
        }
        if (paths != null) {
            TrafficTables.paths(found, paths);
        }
        if (crossing != null) {
            TrafficTables.crossing(found, chosen, crossing);
        }
    }

    private void print(PrintWriter out, boolean asJson, Assignment found, @Nullable Assignment start) {
        double seconds = steps.get(steps.size() - 1).seconds();
        if (asJson) {
            Json.print(out, json -> {
                writeFigures(json, found);
                Json.write(json, "seconds", seconds);
                Json.write(json, "converged", found.gap() <= gap);
            });
            return;
        }
        printFigures(out, found, TrafficReport.figures(found, seconds, start));
    }

    private static void writeFigures(JsonGenerator json, Assignment found) {
        Json.write(json, "problem", "traffic");
        Json.write(json, "objective", found.objective());
        Json.write(json, "gap", found.gap());
        Json.write(json, "totalTravelTime", found.totalTravelTime());
        Json.write(json, "iterations", found.iterations());
    }

    private static void printFigures(PrintWriter out, Assignment found, Map<String, String> figures) {
        out.println("traffic: " + TrafficReport.subject(found));
        out.println();
        figures.forEach((name, text) -> out.printf("  %-22s %s%n", name, text));
    }
}
