package io.wolfpack.app.serve;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.util.LibraryLoaderUtil;

/**
 * Loads SQLite's native code. Left to itself the driver tries only the temporary folder, which may be mounted noexec,
 * and leaves a copy there at every kill.
 */
final class NativeLibrary {
    private static final String FOLDER = "org.sqlite.lib.path";
    private static final String PREFIX = "wolfpack-native-";

    private NativeLibrary() {}

    /** Unpacks it in the first folder from which it will run, and deletes the file once it is mapped. */
    static synchronized void load(List<Path> folders) {
        String resources = LibraryLoaderUtil.getNativeLibResourcePath();
        String name = LibraryLoaderUtil.getNativeLibName();
        if (System.getProperty(FOLDER) != null || !LibraryLoaderUtil.hasNativeLib(resources, name)) {
            return; // It is loaded, or the user provides it.
        }
        List<String> failures = new ArrayList<>();
        for (Path folder : folders) {
            Path file = folder.toAbsolutePath().resolve(PREFIX + UUID.randomUUID() + "-" + name);
            try (InputStream in = SQLiteJDBCLoader.class.getResourceAsStream(resources + "/" + name)) {
                Files.copy(in, file);
                System.load(file.toString());
                System.setProperty(FOLDER, folder.toAbsolutePath().toString());
                System.setProperty("org.sqlite.lib.name", file.getFileName().toString());
                System.setProperty("org.sqlite.tmpdir", folder.toString()); // The driver lists it, whatever it loads.
                SQLiteJDBCLoader.initialize();
                return;
            } catch (Exception | UnsatisfiedLinkError e) {
                failures.add(folder + " (" + e.getMessage() + ")");
            } finally {
                sweep(
                        folder,
                        folder.equals(folders.get(0))
                                ? PREFIX + "*"
                                : file.getFileName().toString());
            }
        }
        throw new IllegalArgumentException("SQLite's native library cannot run from " + String.join(" or ", failures)
                + "; name a writable folder that is not mounted noexec, with JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
    }

    private static void sweep(Path folder, String glob) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
            for (Path file : files) {
                file.toFile().delete(); // Windows keeps a mapped file, until a later start sweeps it.
            }
        } catch (IOException unreadable) {
            // Then nothing was written there.
        }
    }
}
