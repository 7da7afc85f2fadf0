package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Problem;
import io.wolfpack.problem.SavedState;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/**
 * One {@link Pass} for each key, spread over threads. A key's work runs in order, and its lines are written in the order
 * of the input, so the threads change nothing. The state's own problems play no round: they hold the rules for all keys,
 * and a new key starts as their copy.
 */
final class KeyedPass<R, D, P extends Problem<R, D>> implements RoundSource.Feed<R, P>, AutoCloseable {
    /** Enough work in hand for several keys, even if the file has one key's year after another's. */
    private static final int MOST_PENDING = 1024;

    private final ProblemCommand<R, D, P> command;
    private final Keying<P> keying;
    private final SavedRun<P> saved;
    private final List<Algorithm> learners;
    private final @Nullable Consumer<Consumer<JsonGenerator>> decisions;
    private final Progress progress;
    private final Progress silent = new Progress(new PrintWriter(Writer.nullWriter()), false);
    private final Workers workers;
    private final Map<String, Key> keys = new LinkedHashMap<>();
    private final Deque<CompletableFuture<List<Consumer<JsonGenerator>>>> pending = new ArrayDeque<>();

    /** What a new key starts from: the state's own problems as they were before this run, or null in a fresh one. */
    private final @Nullable SavedState blank;

    /** A copy, since the reader's thread writes to the original. */
    private final Map<String, String> memory;

    private long rounds;

    KeyedPass(
            ProblemCommand<R, D, P> command,
            Keying<P> keying,
            SavedRun<P> saved,
            @Nullable Consumer<Consumer<JsonGenerator>> decisions,
            Progress progress)
            throws IOException {
        this.command = command;
        this.keying = keying;
        this.saved = saved;
        this.decisions = decisions;
        this.progress = progress;
        learners = command.options.algorithms().stream()
                .map(learner -> learner.withThreads(1))
                .toList();
        blank = saved.problems().isEmpty() ? null : SavedState.of(saved.problems(), Map.of());
        for (String name : keying.dropped()) {
            if (!saved.keys().containsKey(name)) {
                throw new IllegalArgumentException(
                        "--drop-key: the state has no " + keying.column() + " '" + name + "'");
            }
            saved.drop(name);
        }
        memory = new LinkedHashMap<>(saved.memory());
        workers = new Workers(command.keyThreads());
        if (blank == null) {
            learners.forEach(learner -> saved.problems().add(keying.start(learner, "")));
        } else {
            saved.problems().forEach(problem -> keying.resume(problem, ""));
        }
        saved.keys().forEach((name, problems) -> {
            naming(name, () -> problems.forEach(problem -> keying.resume(problem, name)));
            keys.put(name, new Key(name, problems));
        });
        keying.named().forEach(this::of);
    }

    @Override
    public RoundSource.Feed<R, P> of(String name) {
        return keys.computeIfAbsent(name, absent -> {
            List<P> problems = new ArrayList<>();
            naming(name, () -> start(name, problems));
            saved.keys().put(name, problems);
            return new Key(name, problems);
        });
    }

    @Override
    public void round(R round) {
        throw new IllegalStateException("a round needs a key");
    }

    @Override
    public void change(Consumer<P> change) {
        saved.problems().forEach(change);
        keys.values().forEach(key -> key.change(change));
    }

    @Override
    public void progress(double share) {
        progress.share(share);
    }

    /** Waits for every key, writes the report and sums up. */
    KeyedSummary finish() throws IOException {
        drain(pending.size());
        progress.stage(command.options.noHindsight ? "Deciding" : Pass.FINDING_HINDSIGHT);
        List<Summary> summaries = workers.map(keys.values(), Key::finish);
        Map<String, Summary> byKey = new LinkedHashMap<>();
        keys.keySet().forEach(name -> byKey.put(name, summaries.get(byKey.size())));
        Summary none = new Key("", saved.problems()).finish();
        KeyedSummary summary = new KeyedSummary(keying.column(), none.sumOf(summaries), byKey);
        if (command.options.report != null) {
            OutputFile.write(command.options.report, summary.report().html());
        }
        return summary;
    }

    @Override
    public void close() {
        workers.close();
        keys.clear();
    }

    private void start(String name, List<P> problems) {
        if (blank == null) {
            learners.forEach(learner -> problems.add(keying.start(learner, name)));
            return;
        }
        for (int learner = 0; learner < blank.size(); learner++) {
            try {
                P problem = command.load(blank.open(learner), 1);
                command.recall(problem, memory);
                keying.resume(problem, name);
                problems.add(problem);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void naming(String key, Runnable work) {
        try {
            work.run();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(keying.column() + " '" + key + "': " + e.getMessage(), e);
        }
    }

    private void drain(int count) {
        for (int left = count; left > 0; left--) {
            List<Consumer<JsonGenerator>> lines = Workers.result(pending.remove());
            if (decisions != null) {
                lines.forEach(decisions);
            }
        }
    }

    /** Refuses as soon as the heap fills up, rather than after minutes of collecting garbage. */
    private void requireRoom() {
        if (Pass.heapInUse() > 0.92) {
            drain(pending.size());
            System.gc();
            if (Pass.heapInUse() > 0.85) {
                throw new IllegalArgumentException(Text.count(keys.size(), "key") + " of --by " + keying.column()
                        + " fill " + Failures.largerHeap()
                        + (command.options.noHindsight ? "" : ", or add --no-hindsight"));
            }
        }
    }

    /** One key's pass, and the last work that it was given. */
    private final class Key implements RoundSource.Feed<R, P> {
        private final String name;
        private final Pass<R, D, P> pass;
        private final List<Consumer<JsonGenerator>> lines = new ArrayList<>();
        private CompletableFuture<?> last = CompletableFuture.completedFuture(true);

        Key(String name, List<P> problems) {
            this.name = name;
            pass = new Pass<>(command, problems, decisions == null ? null : this::keep, null, silent);
        }

        @Override
        public void round(R round) {
            if (rounds == 0) {
                progress.stage("Learning");
            }
            progress.rounds(++rounds);
            submit(() -> pass.round(round));
            if (rounds % 64 == 0) {
                requireRoom();
            }
        }

        @Override
        public void change(Consumer<P> change) {
            submit(() -> pass.change(change));
        }

        @Override
        public void progress(double share) {
            progress.share(share);
        }

        Summary finish() {
            try (pass) {
                return pass.finish();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void keep(Consumer<JsonGenerator> line) {
            lines.add(json -> {
                json.writeStringProperty("key", name);
                line.accept(json);
            });
        }

        private void submit(Runnable work) {
            CompletableFuture<List<Consumer<JsonGenerator>>> next = workers.after(last, () -> {
                naming(name, work);
                List<Consumer<JsonGenerator>> written = List.copyOf(lines);
                lines.clear();
                return written;
            });
            last = next;
            pending.add(next);
            if (pending.size() >= MOST_PENDING) {
                drain(MOST_PENDING / 4);
            }
        }
    }
}
