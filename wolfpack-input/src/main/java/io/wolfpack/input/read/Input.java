package io.wolfpack.input.read;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Named bytes that can be read more than once, since questions such as the order of day and month take a whole column
 * to settle. Standard input and pipes are therefore read to their end first, into a temporary file if they are large.
 */
public final class Input {
    private static final int KEPT_IN_MEMORY = 4 << 20;
    private static final int BUFFER = 1 << 16;

    private final String name;
    private final @Nullable Path path;
    private final byte[] bytes;
    private final long size;

    private Input(String name, @Nullable Path path, byte[] bytes, long size) {
        this.name = name;
        this.path = path;
        this.bytes = bytes;
        this.size = size;
    }

    /** Returns the file named on a command line, where {@code -} is standard input. */
    public static Input of(String file) {
        try {
            return of(Path.of(file));
        } catch (InvalidPathException e) {
            throw InputException.in(file, "is not a usable file name; if it has accents, set a UTF-8 locale");
        }
    }

    /** Returns a file, or standard input for {@code -}. */
    public static Input of(Path file) {
        String name = file.toString();
        if (name.equals("-")) {
            return of("standard input", System.in);
        }
        if (Files.isDirectory(file)) {
            throw InputException.in(name, "is a folder; name the files in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Files.isRegularFile(file) ? new Input(name, file, new byte[0], Files.size(file)) : of(name, in);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** Returns bytes in memory, which are not copied. */
    public static Input of(String name, byte[] content) {
        return new Input(name, null, content, content.length);
    }

    /** Returns what is left of a stream, which stays open. */
    public static Input of(String name, InputStream in) {
        try {
            byte[] head = in.readNBytes(KEPT_IN_MEMORY);
            if (head.length < KEPT_IN_MEMORY) {
                return of(name, head);
            }
            Path copy = Files.createTempFile("wolfpack", ".input");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                out.write(head);
                return new Input(name, copy, new byte[0], head.length + in.transferTo(out));
            }
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public String name() {
        return name;
    }

    /** Returns the stored size in bytes. */
    public long size() {
        return size;
    }

    /** Returns the SHA-256 of the content in hex, the same whether or not it is gzipped. */
    public String hash() {
        try (InputStream in = open()) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw unreadable(name, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Opens the content as UTF-8 or Windows-1252 bytes: unpacked, without a byte-order mark, UTF-16 converted. */
    public InputStream openText() throws IOException {
        return Encodings.toUtf8(name, open(), null);
    }

    Content open() throws IOException {
        return new Content();
    }

    /** Returns a file with the unpacked content, for formats that need to seek. */
    Path file() throws IOException {
        try (Content content = open()) {
            if (path != null && !content.packed) {
                return path;
            }
            Path copy = Files.createTempFile("wolfpack", ".input");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                content.transferTo(out);
            }
            return copy;
        }
    }

    static InputException unreadable(String name, IOException e) {
        if (e instanceof NoSuchFileException) {
            return InputException.in(name, "no such file");
        }
        if (e instanceof AccessDeniedException) {
            return InputException.in(name, "permission denied");
        }
        return InputException.in(
                name, "is damaged or cannot be read (" + Objects.toString(e.getMessage(), "it ends early") + ")");
    }

    /** The unpacked bytes, and how far into the stored ones they have come. */
    final class Content extends InputStream {
        private final InputStream in;
        private final boolean packed;
        private long stored;
        private long unpacked;

        private Content() throws IOException {
            InputStream raw =
                    new BufferedInputStream(
                            path == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(path)) {
                        @Override
                        public synchronized int read(byte[] into, int from, int length) throws IOException {
                            int count = super.read(into, from, length);
                            stored += Math.max(count, 0);
                            return count;
                        }
                    };
            try {
                raw.mark(2);
                packed = raw.read() == 0x1f && raw.read() == 0x8b;
                raw.reset();
                in = packed ? new GZIPInputStream(raw, BUFFER) : raw;
            } catch (IOException e) {
                raw.close();
                throw e;
            }
        }

        long position() {
            return stored;
        }

        @Override
        public int read() throws IOException {
            return in.read();
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            int count = in.read(into, from, length);
            unpacked += Math.max(count, 0);
            Limits.checkUnpacked(name, stored, unpacked);
            return count;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
