package io.wolfpack.app.cli;

import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Problem;
import io.wolfpack.problem.SavedState;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
        Summary summary;
        try (Progress progress = Progress.start(command.spec.commandLine().getErr());
                StateLock lock = options.state == null ? null : StateLock.acquire(options.state)) {
            SavedRun<P> saved = load(options.state);
            RunContext context = new RunContext(options, saved, progress);
            summary = learn(context, saved.problems(), learners, progress);
            if (lock != null) {
                progress.stage("Saving");
                flags.store(saved.reading(), summary.rounds() > 0);
                lock.replace(SavedState.of(saved.problems(), saved.notes()));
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
            return new SavedRun<>(new ArrayList<>(), new LinkedHashMap<>());
        }
        SavedState file = SavedRun.read(state);
        SavedRun<P> saved = SavedRun.load(state, file, command);
        flags.requireAgreement(command.settings(saved.problems()), state.toString());
        flags.restore(saved.reading(), state.toString());
        command.recall(saved.problems().get(0), saved.memory());
        return saved;
    }

    private Summary learn(RunContext context, List<P> problems, List<Algorithm> learners, Progress progress)
            throws IOException {
        boolean fresh = problems.isEmpty();
        RoundSource<R, P> rounds = command.open(context, fresh ? null : problems.get(0));
        if (fresh) {
            for (Algorithm learner : learners) {
                problems.add(command.start(learner));
            }
        } else {
            for (P problem : problems) {
                command.resume(problem);
            }
        }
        try (Writer decisions = options.decisions == null ? null : OutputFile.open(options.decisions);
                Pass<R, D, P> pass = new Pass<>(command, problems, decisions, progress)) {
            ReadAhead.pipe(rounds, pass);
            Summary summary = pass.finish();
            command.finish(context, problems.get(0));
            return summary;
        }
    }
}
