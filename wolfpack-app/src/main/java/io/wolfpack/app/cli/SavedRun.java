package io.wolfpack.app.cli;

import io.wolfpack.problem.Problem;
import io.wolfpack.problem.SavedState;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The content of a state: one problem for each learner, and the command line's notes, which the library leaves out. */
record SavedRun<P extends Problem<?, ?>>(List<P> problems, Map<String, Map<String, String>> notes) {
    /** Reads a file and checks its checksum. */
    static SavedState read(Path path) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            return SavedState.read(in);
        } catch (FileSystemException e) {
            throw e;
        } catch (IOException e) {
            throw refusal(path, e);
        }
    }

    static <P extends Problem<?, ?>> SavedRun<P> load(Path path, SavedState file, ProblemCommand<?, ?, P> command) {
        try {
            List<P> problems = new ArrayList<>();
            for (int learner = 0; learner < file.size(); learner++) {
                problems.add(command.load(file.open(learner), command.options.threads));
            }
            return new SavedRun<>(problems, file.notes());
        } catch (IOException | IllegalArgumentException e) {
            throw refusal(path, e);
        }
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
