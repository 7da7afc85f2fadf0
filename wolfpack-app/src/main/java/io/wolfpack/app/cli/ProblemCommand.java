package io.wolfpack.app.cli;

import io.wolfpack.app.report.Page;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * What a command supplies so that {@link Runner} can play its problem. The runner calls {@link #load} for each learner
 * if there is a state, then {@link #open}, then {@link #start} or {@link #resume} for each learner. Bad input is an
 * {@link IllegalArgumentException} anywhere.
 *
 * @param <R> one round's data
 * @param <D> a decision
 * @param <P> the problem
 */
abstract class ProblemCommand<R, D, P extends Problem<R, D>> implements Callable<Integer> {
    /** Whether a round's value is earned or paid. */
    enum Score {
        REWARD,
        COST
    }

    @Mixin
    final RunOptions options = new RunOptions();

    @Spec
    CommandSpec spec = CommandSpec.create();

    final String name;
    final Score score;

    /** @param name the command's name, which is also its problem's in a state file */
    ProblemCommand(String name, Score score) {
        this.name = name;
        this.score = score;
    }

    /**
     * Opens the input, reading as much as {@link #start} needs, such as a header. Files of rounds go through {@link
     * RunContext#unlearned}. With no file, a fresh run plays a built-in sample and calls {@link RunContext#sample}; a resumed one has no rounds.
     *
     * @param resumed the first of the saved problems, or null in a fresh run
     */
    abstract RoundSource<R, P> open(RunContext context, @Nullable P resumed) throws IOException;

    /** Builds a fresh problem from the flags. */
    abstract P start(Algorithm learner) throws IOException;

    /** Calls the problem's own {@code load}. */
    abstract P load(InputStream in, int threads) throws IOException;

    /**
     * Returns a problem's own settings in order, each under its flag, as in {@code --pick}. A resume refuses a flag that
     * differs. {@code show} prints them all, also those under a key that is no flag. It must work without {@link #open}.
     */
    abstract Map<String, Object> settings(P problem);

    /** Returns the decision for the coming round. It must work without {@link #open}. */
    abstract DecisionView next(P problem);

    /** Returns a decision that hindsight found, in the form of {@link #next}, or null if it is not to be shown. */
    @Nullable
    DecisionView view(P problem, D decision) {
        return null;
    }

    /** Plays one round, and returns its value. */
    double observe(P problem, R round) {
        return problem.observe(round);
    }

    /** Takes from a state's {@link RunContext#memory} what {@link #next} needs. */
    void recall(P problem, Map<String, String> memory) {}

    /** Puts in a state's memory what {@link #recall} takes from it. */
    void remember(P problem, Map<String, String> memory) {}

    /** Returns how to play one problem for each key, or null if there is only one. It must work without {@link #open}. */
    @Nullable
    Keying<P> keying() {
        return null;
    }

    /** Returns the flags of {@link #settings} that a resume may change. */
    List<String> changeable() {
        return List.of();
    }

    /** Applies to a loaded problem the flags that may change. */
    void resume(P problem) throws IOException {}

    /** Returns the totals of fixed rules of thumb, by name, for the summary. It is called after the last round. */
    Map<String, Double> baselines() {
        return Map.of();
    }

    /** Returns what rules of thumb score in a round, by name, for the report to draw beside the learners. */
    Map<String, Double> rivals(R round) {
        return Map.of();
    }

    /**
     * Writes the top of the report, from the first learner's problem.
     *
     * @param lastPlayed its decision in the run's last round, if there was one
     */
    void lead(Page page, P problem, Summary summary, @Nullable DecisionView lastPlayed) {
        Recorder.listNext(page, summary);
    }

    /** Returns whether a total is the log of wealth, so that the report shows the wealth. */
    boolean compounds() {
        return false;
    }

    /** Returns figures that the summary derives from a total, such as wealth. */
    Map<String, Double> figures(double total) {
        return Map.of();
    }

    /** Returns the files that {@link #finish} writes, so that they are checked before the work and against the input. */
    List<Path> outputs() {
        return List.of();
    }

    /** Writes the command's own output from the first learner's problem, after the last round and before the save. */
    void finish(RunContext context, P problem) throws IOException {}

    /** Writes the command's own output from the summary, before the save. */
    void deliver(RunContext context, Outcome outcome) throws IOException {}

    /** Returns the threads that keys are spread over. */
    final int keyThreads() {
        return isGiven("--threads") ? options.threads : Runtime.getRuntime().availableProcessors();
    }

    /** Returns whether the user typed this flag. */
    final boolean isGiven(String flag) {
        return new Flags(spec).isGiven(flag);
    }

    /** Returns the settings of problems that run side by side, with those of their learners. */
    final Map<String, Object> settings(List<P> problems) {
        Map<String, Object> all = new LinkedHashMap<>(settings(problems.get(0)));
        all.putAll(RunOptions.settings(problems.stream().map(P::learner).toList()));
        return all;
    }

    @Override
    public Integer call() throws IOException {
        new Runner<>(this).run();
        return 0;
    }
}
