package io.wolfpack.flink.job;

import io.wolfpack.input.StateLock;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder of a local run's checkpoints, held by that run alone. */
final class StateFolder implements Closeable {
    private static final String METADATA = "_metadata";

    private final Path folder;
    private final StateLock lock;

    StateFolder(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IllegalArgumentException(folder + " is a file; --state takes a folder");
        }
        this.folder = Files.createDirectories(folder);
        try {
            // The lock lies inside, since the folder may be a volume whose parent is not writable.
            lock = StateLock.acquire(folder.resolve("checkpoints"));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(folder + " is in use by another run", e);
        }
    }

    /** Makes a job checkpoint here and resume from the latest checkpoint, which is returned. */
    Optional<Path> configure(Map<String, String> settings) throws IOException {
        settings.put("execution.checkpointing.dir", unescaped(folder));
        // Checkpoints lie in JOB/chk-N, and N counts on when a job resumes.
        Optional<Path> latest = latest(
                folder,
                Comparator.comparingLong(
                        path -> Long.parseLong(path.getFileName().toString().substring("chk-".length()))));
        if (latest.isEmpty()) {
            // 0.1.0 wrote to the escaped path, such as my%20shops, and counted from 1 at each start.
            Path escaped =
                    Path.of(new org.apache.flink.core.fs.Path(folder.toUri().toString()).toUri());
            latest = latest(
                    escaped,
                    Comparator.comparingLong(
                            path -> path.resolve(METADATA).toFile().lastModified()));
        }
        latest.ifPresent(checkpoint -> {
            settings.put("execution.state-recovery.path", unescaped(checkpoint));
            settings.put("execution.state-recovery.claim-mode", "CLAIM"); // Deletes it once there is a newer one.
        });
        return latest;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    /** Flink reads a path as a URI in which nothing is escaped. */
    private static String unescaped(Path path) {
        return new org.apache.flink.core.fs.Path(path.toUri()).toString();
    }

    /** A checkpoint is complete once it has its metadata. */
    private static Optional<Path> latest(Path folder, Comparator<Path> order) throws IOException {
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder.toRealPath(), 2) : Stream.empty()) {
            return all.filter(path -> path.getFileName().toString().matches("chk-\\d{1,18}"))
                    .filter(path -> Files.exists(path.resolve(METADATA)))
                    .max(order);
        }
    }
}
