package io.wolfpack.problem;

import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A state file that holds several problems of one type, and a program's own notes, as the command line writes it. A
 * problem's own {@code load} reads the first of them. Safe to share between threads, unless it is a {@link #view}.
 */
public final class SavedState {
    /** Version 1 had no names for its notes. */
    private static final List<String> FIRST_SECTIONS = List.of("reading", "learned", "memory");

    private final StateFile file;

    private SavedState(StateFile file) {
        this.file = file;
    }

    /** Returns the format version that this release writes. It reads every earlier one. */
    public static int formatVersion() {
        return Archive.VERSION;
    }

    /** Takes a snapshot of one or more problems of the same type, with notes in named sections. */
    public static SavedState of(List<? extends Problem<?, ?>> problems, Map<String, Map<String, String>> notes)
            throws IOException {
        StateFile view = view(problems, notes).file;
        return new SavedState(
                new StateFile(view.version(), view.problem(), List.copyOf(view.learners()), view.notes()));
    }

    /**
     * Like {@link #of}, but a problem is saved only as it is written, so that thousands are not held twice. They must not
     * change while the result is in use.
     */
    public static SavedState view(List<? extends Problem<?, ?>> problems, Map<String, Map<String, String>> notes)
            throws IOException {
        List<String> types = problems.stream()
                .map(problem -> problem.getClass().getSimpleName())
                .distinct()
                .toList();
        if (types.size() != 1) {
            throw new IllegalArgumentException("a state holds problems of one type, not of " + types);
        }
        StateFile first = alone(problems.get(0));
        byte[] written = Archive.save(archive -> sync(archive, notes));
        return new SavedState(new StateFile(Archive.VERSION, first.problem(), List.of(), written)
                .with(
                        problems.size(),
                        index -> (index == 0 ? first : alone(problems.get(index)))
                                .learners()
                                .get(0)));
    }

    private static StateFile alone(Problem<?, ?> problem) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        problem.save(bytes);
        return StateFile.read(new ByteArrayInputStream(bytes.toByteArray()));
    }

    /** Reads any state to the end of the stream, which it leaves open. Damage is an {@link IOException}. */
    public static SavedState read(InputStream in) throws IOException {
        return new SavedState(StateFile.read(in));
    }

    /** Like {@link #read(InputStream)}, but the problems stay in the file, which must stay open while they are used. */
    public static SavedState read(FileChannel file) throws IOException {
        return new SavedState(StateFile.read(file));
    }

    /** Writes and flushes, leaving the stream open. */
    public void write(OutputStream out) throws IOException {
        file.write(out);
    }

    /** Returns the command that plays these problems, such as {@code slate}. */
    public String problem() {
        return file.problem();
    }

    /** Returns the number of problems. */
    public int size() {
        return file.learners().size();
    }

    /** Returns one problem, counted from 0, as its own {@code load} takes it. */
    public InputStream open(int index) throws IOException {
        byte[] part;
        try {
            part = file.learners().get(index);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        ByteArrayOutputStream alone = new ByteArrayOutputStream(part.length + 64);
        new StateFile(file.version(), file.problem(), List.of(part), new byte[0]).write(alone);
        return new ByteArrayInputStream(alone.toByteArray());
    }

    /** Returns a copy of the notes, in the order they were given. */
    public Map<String, Map<String, String>> notes() {
        return file.notes().length == 0
                ? new LinkedHashMap<>()
                : Archive.load(file.notes(), file.version(), archive -> sync(archive, Map.of()));
    }

    private static Map<String, Map<String, String>> sync(Archive archive, Map<String, Map<String, String>> notes) {
        Map<String, Map<String, String>> synced = new LinkedHashMap<>();
        for (String name : archive.version() == 1 ? FIRST_SECTIONS : keys(archive, notes)) {
            Map<String, String> given = notes.getOrDefault(name, Map.of());
            Map<String, String> section = new LinkedHashMap<>();
            keys(archive, given).forEach(key -> section.put(key, archive.sync(given.getOrDefault(key, ""))));
            synced.put(name, section);
        }
        return synced;
    }

    private static List<String> keys(Archive archive, Map<String, ?> map) {
        return archive.sync(List.copyOf(map.keySet()), "", archive::sync);
    }
}
