package io.wolfpack.app.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.wolfpack.problem.SavedState;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/**
 * The sole right to replace a state file. The lock is the operating system's, so it ends with the process however that
 * ends. It is held on an empty file beside the state, which stays: deleting it would let two runs lock two files.
 */
final class StateLock implements Closeable {
    private final Path state;
    private final FileChannel lock;

    private StateLock(Path state, FileChannel lock) {
        this.state = state;
        this.lock = lock;
    }

    static StateLock acquire(Path given) throws IOException {
        // Through links, so that every name of the state has the same lock, and a link stays a link.
        Path state = Files.exists(given) ? given.toRealPath() : given.toAbsolutePath();
        FileChannel lock = FileChannel.open(beside(state, ".lock"), CREATE, WRITE);
        boolean held = false;
        try {
            held = lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            // Another thread of this process has it.
        } finally {
            if (!held) {
                lock.close();
            }
        }
        if (!held) {
            throw new IllegalArgumentException(given + " is in use by another run; try again when that has ended");
        }
        return new StateLock(state, lock);
    }

    /** Writes beside the state, syncs and renames, so that a crash leaves the old state or the new one, whole. */
    void replace(SavedState content) throws IOException {
        Path draft = beside(state, ".new");
        Files.deleteIfExists(draft);
        try {
            try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
                PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
                if (view != null && Files.exists(state)) {
                    view.setPermissions(Files.getPosixFilePermissions(state));
                }
                content.write(Channels.newOutputStream(channel));
                channel.force(true);
            }
            Files.move(draft, state, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw new IOException(state + " could not be saved and is as it was: " + e.getMessage(), e);
        }
        try (FileChannel folder = FileChannel.open(state.resolveSibling("."), READ)) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows cannot sync a folder. The rename has happened all the same.
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static Path beside(Path state, String ending) {
        return state.resolveSibling("." + state.getFileName() + ending);
    }
}
