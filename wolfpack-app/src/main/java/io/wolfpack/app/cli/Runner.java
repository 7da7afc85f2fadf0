package io.wolfpack.app.cli;

import io.wolfpack.input.StateLock;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** One run of a command, from its flags to its summary. Saving comes last, so a failed run leaves the state alone. */
final class Runner<R, D, P extends Problem<R, D>> {
    private final ProblemCommand<R, D, P> command;
    private final RunOptions options;
    private final Flags flags;

    Runner(ProblemCommand<R, D, P> command) {
        this.command = command;
        this.options = command.options;
        this.flags = new Flags(command.spec);
    }

    void run() throws IOException {
        List<Algorithm> learners = options.algorithms();
        Stream<Path> shared =
                Stream.of(options.state, options.decisions, options.report).filter(Objects::nonNull);
        Outputs.check(Stream.concat(shared, command.outputs().stream()).toList(), command.spec);
        Outcome summary;
        try (Progress progress = Progress.start(command.spec.commandLine().getErr());
                StateLock lock = options.state == null ? null : StateLock.acquire(options.state)) {
            SavedRun<P> saved = load(options.state);
            RunContext context = new RunContext(options, saved, progress);
            summary = learn(context, saved, learners, progress);
            if (lock != null) {
                progress.stage("Saving");
                flags.store(saved.reading(), summary.rounds() > 0);
                lock.replace(saved.content(command));
                context.saved();
            }
        }
        PrintWriter out = command.spec.commandLine().getOut();
        if (options.json) {
            Json.print(out, summary::write);
        } else {
            summary.print(out);
        }
    }

    /** Returns what the state holds, or no problems and empty notes. */
    private SavedRun<P> load(@Nullable Path state) throws IOException {
        if (state == null || !Files.exists(state)) {
            return SavedRun.empty();
        }
        SavedRun<P> saved = SavedRun.read(state, file -> SavedRun.load(state, file, command));
        Map<String, Object> fixed = command.settings(saved.problems());
        command.changeable().forEach(fixed::remove);
        flags.requireAgreement(fixed, state.toString());
        flags.restore(saved.reading(), state.toString());
        return saved;
    }

    private Outcome learn(RunContext context, SavedRun<P> saved, List<Algorithm> learners, Progress progress)
            throws IOException {
        List<P> problems = saved.problems();
        RoundSource<R, P> rounds = command.open(context, problems.isEmpty() ? null : problems.get(0));
        Keying<P> keying = command.keying();
        if (keying == null) {
            prepare(problems, learners);
        }
        Outcome outcome;
        try (Writer file = options.decisions == null ? null : OutputFile.open(options.decisions);
                JsonGenerator json = file == null ? null : Json.to(file)) {
            Consumer<Consumer<JsonGenerator>> decisions = json == null ? null : line -> Json.line(json, line);
            if (keying == null) {
                try (Pass<R, D, P> pass = new Pass<>(command, problems, decisions, options.report, progress)) {
                    ReadAhead.pipe(rounds, pass);
                    outcome = pass.finish();
                }
            } else {
                try (KeyedPass<R, D, P> pass = new KeyedPass<>(command, keying, saved, decisions, progress)) {
                    ReadAhead.pipe(rounds, pass);
                    outcome = pass.finish();
                }
            }
        }
        command.finish(context, problems.get(0));
        command.deliver(context, outcome);
        return outcome;
    }

    private void prepare(List<P> problems, List<Algorithm> learners) throws IOException {
        if (problems.isEmpty()) {
            for (Algorithm learner : learners) {
                problems.add(command.start(learner));
            }
        } else {
            for (P problem : problems) {
                command.resume(problem);
            }
        }
    }
}
