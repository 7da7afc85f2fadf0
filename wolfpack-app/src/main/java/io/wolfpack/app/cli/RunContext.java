package io.wolfpack.app.cli;

import io.wolfpack.input.read.Input;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The record of a run: what it tells the user, and what the state remembers of the files it has learned. */
final class RunContext {
    private static final String SAMPLE = "sample";

    private final RunOptions options;
    private final SavedRun<?> saved;
    private final Progress progress;
    private final List<String> onceSaved = new ArrayList<>();

    RunContext(RunOptions options, SavedRun<?> saved, Progress progress) {
        this.options = options;
        this.saved = saved;
        this.progress = progress;
    }

    /** Says one line on standard error. Any thread may call it. */
    void note(String line) {
        progress.note(line);
    }

    /** Says a line that is true only after the state has been saved, if it ever is. */
    void noteOnceSaved(String line) {
        onceSaved.add(line);
    }

    /** Says that the run plays its built-in sample, so described, and keeps real files out of its state ever after. */
    void sample(String description) {
        note("No file was given, so this runs on a built-in sample: " + description + ".");
        saved.memory().put(SAMPLE, description);
    }

    /** Returns whether the run ends by saving a state. */
    boolean isSaved() {
        return options.state != null;
    }

    /** Returns whether to learn again what the state has learned. */
    boolean isForced() {
        return options.force;
    }

    /** Returns text that the state keeps for the command from one run to the next. The command may change it. */
    Map<String, String> memory() {
        return saved.memory();
    }

    /** Returns the files whose content the state has not learned, saying which it has, and records them as learned. */
    List<Input> unlearned(List<Path> files) {
        if (!files.isEmpty() && saved.memory().containsKey(SAMPLE)) {
            throw new IllegalArgumentException(
                    options.state + " has learned the built-in sample; start a new state for your own files");
        }
        List<Input> inputs = new ArrayList<>();
        for (Path file : files) {
            Input input = Input.of(file);
            String earlier = isSaved() ? saved.learned().putIfAbsent(input.hash(), input.name()) : null;
            if (earlier == null || isForced()) {
                inputs.add(input);
            } else {
                note("Skipped " + input.name() + ": it was learned already"
                        + (earlier.equals(input.name()) ? "" : ", as " + earlier) + ". Use --force to learn it again.");
            }
        }
        return inputs;
    }

    void saved() {
        onceSaved.forEach(this::note);
    }
}
