package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import io.wolfpack.problem.Hindsight;
import io.wolfpack.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** One pass over the rounds, in which every learner decides, is scored and learns. */
final class Pass<R, D, P extends Problem<R, D>> implements RoundSource.Feed<R, P>, AutoCloseable {
    static final String FINDING_HINDSIGHT = "Finding the best fixed decision (--no-hindsight skips this)";

    private final ProblemCommand<R, D, P> command;
    private final List<P> problems;
    private final @Nullable Consumer<Consumer<JsonGenerator>> decisions;
    private final @Nullable Path report;
    private final Progress progress;
    private final List<R> kept = new ArrayList<>();
    private final @Nullable Recorder<R, D, P> recorder;
    private final double[] totals;
    private final long[] nanos;
    private long rounds;

    /** @param decisions takes the properties of each line of {@code --decisions}, and may write them later */
    Pass(
            ProblemCommand<R, D, P> command,
            List<P> problems,
            @Nullable Consumer<Consumer<JsonGenerator>> decisions,
            @Nullable Path report,
            Progress progress) {
        this.command = command;
        this.problems = problems;
        this.decisions = decisions;
        this.report = report;
        this.progress = progress;
        this.totals = new double[problems.size()];
        this.nanos = new long[problems.size()];
        this.recorder = report == null ? null : new Recorder<>(command, problems);
    }

    @Override
    public void label(String name) {
        if (recorder != null) {
            recorder.label(name);
        }
    }

    @Override
    public void round(R round) {
        if (rounds == 0) {
            progress.stage("Learning");
        }
        for (int learner = 0; learner < problems.size(); learner++) {
            play(learner, round);
        }
        progress.rounds(++rounds);
        if (!command.options.noHindsight) {
            keep(round);
        }
    }

    @Override
    public void change(Consumer<P> change) {
        problems.forEach(change);
    }

    @Override
    public void progress(double share) {
        progress.share(share);
    }

    /** Finds the best fixed decision, writes the report and sums up. */
    Summary finish() throws IOException {
        double best = Double.NaN;
        List<Double> bestValues = List.of();
        DecisionView found = null;
        if (!kept.isEmpty()) {
            progress.stage(FINDING_HINDSIGHT);
            Hindsight<D> hindsight = hindsight();
            best = hindsight.total();
            bestValues = hindsight.values();
            found = command.view(problems.get(0), hindsight.decision());
        }
        boolean isCost = command.score == ProblemCommand.Score.COST;
        List<Summary.Result> results = new ArrayList<>();
        for (int learner = 0; learner < problems.size(); learner++) {
            P problem = problems.get(learner);
            double total = totals[learner];
            results.add(new Summary.Result(
                    problem.learner().name(),
                    total,
                    isCost ? total - best : best - total,
                    nanos[learner] / 1e9,
                    command.figures(total),
                    problem.following().orElse(null),
                    command.next(problem)));
        }
        Summary summary =
                new Summary(command.name, rounds, problems.get(0).rounds(), best, found, command.baselines(), results);
        if (report != null && recorder != null) {
            OutputFile.write(report, recorder.html(summary, bestValues));
        }
        return summary;
    }

    @Override
    public void close() {
        kept.clear();
    }

    private void play(int learner, R round) {
        P problem = problems.get(learner);
        long number = problem.rounds() + 1;
        DecisionView played = decisions == null && recorder == null ? null : command.next(problem);
        long begun = System.nanoTime();
        double value;
        try {
            value = command.observe(problem, round);
        } catch (IllegalArgumentException e) {
            String cause = String.valueOf(e.getMessage());
            throw cause.contains("round " + number)
                    ? e
                    : new IllegalArgumentException("round " + number + ": " + cause, e);
        }
        nanos[learner] += System.nanoTime() - begun;
        totals[learner] += value;
        if (recorder != null && played != null) {
            recorder.played(learner, round, value, played);
        }
        if (decisions != null && played != null) {
            decisions.accept(json -> {
                json.writeNumberProperty("round", number);
                json.writeStringProperty("learner", problem.learner().name());
                json.writeNumberProperty("value", value);
                played.write(json);
            });
        }
    }

    /** Refuses as soon as the heap fills up, rather than after minutes of collecting garbage. */
    private void keep(R round) {
        kept.add(round);
        if (rounds % 16 == 0 && heapInUse() > 0.85) {
            System.gc();
            if (heapInUse() > 0.65) {
                throw tooLargeForHindsight();
            }
        }
    }

    private Hindsight<D> hindsight() {
        try {
            return problems.get(0).hindsight(kept);
        } catch (OutOfMemoryError e) {
            throw tooLargeForHindsight();
        }
    }

    private IllegalArgumentException tooLargeForHindsight() {
        kept.clear();
        return new IllegalArgumentException("hindsight keeps every round, and " + Text.count(rounds, "round") + " fill "
                + Failures.largerHeap() + ", or add --no-hindsight");
    }

    static double heapInUse() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
    }
}
