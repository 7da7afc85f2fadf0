package io.wolfpack.input;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.wolfpack.problem.SavedState;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The sole right to change a state, be it a file or a folder. The lock is the operating system's, so it ends with the
 * process however that ends. It is held on an empty file beside the state, which stays: deleting it would let two runs
 * lock two files.
 */
public final class StateLock implements Closeable {
    private static final int MOST_LINKS = 40;

    /** Closing any channel to a file ends the whole process's lock on it, so a second thread must not open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path state;
    private final FileChannel lock;

    private StateLock(Path state, FileChannel lock) {
        this.state = state;
        this.lock = lock;
    }

    /** Locks a state, which need not exist yet, or refuses if another run has it. */
    public static StateLock acquire(Path given) throws IOException {
        Path state = target(given);
        if (!HELD.add(state)) {
            throw inUse(given);
        }
        FileChannel lock = null;
        try {
            lock = openLock(beside(state, ".lock"));
            if (lock.tryLock() == null) {
                throw inUse(given);
            }
            return new StateLock(state, lock);
        } catch (IOException | RuntimeException e) {
            if (lock != null) {
                lock.close();
            }
            HELD.remove(state);
            throw e;
        }
    }

    /** Writes beside the state, syncs and renames, so that a crash leaves the old state or the new one, whole. */
    public void replace(SavedState content) throws IOException {
        Path draft = beside(state, ".new");
        Files.deleteIfExists(draft);
        try {
            try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
                inheritAccess(draft);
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
        if (lock.isOpen()) {
            lock.close();
            HELD.remove(state);
        }
    }

    /** Follows links, also to what is not there yet, so that every name has the same lock and a link stays a link. */
    private static Path target(Path given) throws IOException {
        Path path = given.toAbsolutePath();
        for (int links = 0; !Files.exists(path) && Files.isSymbolicLink(path); links++) {
            if (links == MOST_LINKS) {
                throw new IllegalArgumentException(given + " is a link that leads back to itself");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return Files.exists(path)
                ? path.toRealPath()
                : path.resolveSibling(".").toRealPath().resolve(path.getFileName());
    }

    /**
     * Locking takes the right to write. The file holds nothing, and whoever may read it could block it anyway, so it is
     * open to all who can reach the folder, and need not follow the state to a new owner or group.
     */
    private static FileChannel openLock(Path file) throws IOException {
        FileChannel lock;
        try {
            lock = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
        } catch (AccessDeniedException e) {
            throw new IllegalArgumentException(
                    Files.exists(file)
                            ? "the lock " + file + " is another user's; delete it while no run is going on"
                            : "the lock " + file + " cannot be made: permission to write its folder is denied",
                    e);
        }
        PosixFileAttributeView view = access(file);
        if (view != null && lock.size() == 0) {
            ifAllowed(() -> view.setPermissions(PosixFilePermissions.fromString("rw-rw-rw-")));
        }
        return lock;
    }

    private void inheritAccess(Path draft) throws IOException {
        PosixFileAttributeView view = access(draft);
        if (view != null && Files.exists(state)) {
            PosixFileAttributes old = Files.readAttributes(state, PosixFileAttributes.class);
            ifAllowed(() -> view.setGroup(old.group()));
            view.setPermissions(old.permissions());
            ifAllowed(() -> view.setOwner(old.owner()));
        }
    }

    private interface Change {
        void make() throws IOException;
    }

    private static void ifAllowed(Change change) throws IOException {
        try {
            change.make();
        } catch (FileSystemException denied) {
            // Only root may give a file away, only members may give it to a group, and only its owner may open it up.
        }
    }

    private static @Nullable PosixFileAttributeView access(Path file) {
        return Files.getFileAttributeView(file, PosixFileAttributeView.class, NOFOLLOW_LINKS);
    }

    private static IllegalArgumentException inUse(Path given) {
        return new IllegalArgumentException(given + " is in use by another run; try again when that has ended");
    }

    private static Path beside(Path state, String ending) {
        return state.resolveSibling("." + state.getFileName() + ending);
    }
}
