package io.wolfpack.app.cli;

import io.wolfpack.problem.Problem;
import io.wolfpack.problem.SavedState;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The content of a state: one problem for each learner, and the command line's notes, which the library leaves out.
 *
 * @param keys each key's problems under {@code --by}, which follow the others in the file, in the order of their notes
 */
record SavedRun<P extends Problem<?, ?>>(
        List<P> problems, Map<String, List<P>> keys, Map<String, Map<String, String>> notes) {
    private static final String KEY = "key ";

    static <P extends Problem<?, ?>> SavedRun<P> empty() {
        return new SavedRun<>(new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    /** Checks a file's checksum, and returns what {@code use} makes of it. Its problems are read one at a time. */
    static <T> T read(Path path, Function<SavedState, T> use) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            return use.apply(
                    Files.isRegularFile(path) ? SavedState.read(file) : SavedState.read(Channels.newInputStream(file)));
        } catch (FileSystemException e) {
            throw e;
        } catch (IOException e) {
            throw refusal(path, e);
        }
    }

    static <P extends Problem<?, ?>> SavedRun<P> load(Path path, SavedState file, ProblemCommand<?, ?, P> command) {
        try {
            SavedRun<P> saved = new SavedRun<>(new ArrayList<>(), new LinkedHashMap<>(), file.notes());
            List<String> keys = saved.notes.keySet().stream()
                    .filter(name -> name.startsWith(KEY))
                    .map(name -> name.substring(KEY.length()))
                    .toList();
            int learners = file.size() / (1 + keys.size());
            if (learners * (1 + keys.size()) != file.size()) {
                throw new IOException("the state is damaged: its keys and its problems do not match");
            }
            for (int learner = 0; learner < learners; learner++) {
                saved.problems.add(command.load(file.open(learner), command.options.threads));
            }
            if (!keys.isEmpty()) {
                List<P> all = loadFrom(learners, file, command);
                for (int key = 0; key < keys.size(); key++) {
                    saved.keys.put(keys.get(key), all.subList(key * learners, (key + 1) * learners));
                }
            }
            saved.forEach(command::recall);
            return saved;
        } catch (IOException | IllegalArgumentException e) {
            throw refusal(path, e);
        }
    }

    private static <P extends Problem<?, ?>> List<P> loadFrom(
            int first, SavedState file, ProblemCommand<?, ?, P> command) {
        try (Workers workers = new Workers(command.keyThreads())) {
            return workers.map(IntStream.range(first, file.size()).boxed().toList(), index -> {
                try {
                    return command.load(file.open(index), 1);
                } catch (IOException e) {
                    throw new IllegalArgumentException(e.getMessage(), e);
                }
            });
        }
    }

    /** Forgets a key's problems and memory. */
    void drop(String key) {
        keys.remove(key);
        notes.remove(KEY + key);
        new ClosedPeriods(memory()).forget(key);
    }

    /** Returns the file's content, with what the command wants remembered. */
    SavedState content(ProblemCommand<?, ?, P> command) throws IOException {
        List<P> all = new ArrayList<>();
        forEach((problem, memory) -> {
            command.remember(problem, memory);
            all.add(problem);
        });
        return SavedState.view(all, notes);
    }

    /** Passes on every problem, in the file's order, with its key's memory. */
    private void forEach(BiConsumer<P, Map<String, String>> action) {
        problems.forEach(problem -> action.accept(problem, memory()));
        keys.forEach((key, own) -> own.forEach(problem -> action.accept(problem, section(KEY + key))));
    }

    /** Returns the {@link Persisted} options, by flag. */
    Map<String, String> reading() {
        return section("reading");
    }

    /** Returns the name of each file learned, by the SHA-256 of its content. */
    Map<String, String> learned() {
        return section("learned");
    }

    /** Returns whatever else a command remembers, such as the last period it closed. */
    Map<String, String> memory() {
        return section("memory");
    }

    private Map<String, String> section(String name) {
        return notes.computeIfAbsent(name, absent -> new LinkedHashMap<>());
    }

    private static IllegalArgumentException refusal(Path path, Exception cause) {
        return new IllegalArgumentException(path + ": " + cause.getMessage() + "; the file was left alone", cause);
    }
}
