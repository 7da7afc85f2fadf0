package io.wolfpack.input.read;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/**
 * Named bytes that can be read more than once, since questions such as the order of day and month take a whole column
 * to settle. Standard input and pipes are therefore read to their end first, into a temporary file if they are large.
 */
public final class Input {
    private static final int KEPT_IN_MEMORY = 4 << 20;

    private final String name;
    private final @Nullable Path path;
    private final byte[] bytes;
    private final long size;
    private @Nullable Path spilled;

    private Input(String name, @Nullable Path path, byte[] bytes, long size) {
        this.name = name;
        this.path = path;
        this.bytes = bytes;
        this.size = size;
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
            // On Java 21 the bulk methods of a file's stream ask for its position, which a pipe has not.
            InputStream plain = new FilterInputStream(in) {
                @Override
                public void close() {}
            };
            byte[] head = plain.readNBytes(KEPT_IN_MEMORY);
            if (head.length < KEPT_IN_MEMORY) {
                return of(name, head);
            }
            Path copy = copy(new SequenceInputStream(new ByteArrayInputStream(head), plain));
            return new Input(name, copy, new byte[0], Files.size(copy));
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

    /** Returns the SHA-256 of the content in hex, the same whether or not it is packed. */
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
            return content.isPacked() ? copy(content) : storedFile();
        }
    }

    private synchronized Path storedFile() throws IOException {
        if (spilled == null) {
            spilled = path == null ? copy(new ByteArrayInputStream(bytes)) : path;
        }
        return spilled;
    }

    private static Path copy(InputStream content) throws IOException {
        Path copy = Files.createTempFile("wolfpack", ".input");
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            content.transferTo(out);
        }
        return copy;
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
        private final Gzip.Counted stored;
        private InputStream in;
        private @Nullable Zip zip;
        private long unpacked;

        private Content() throws IOException {
            InputStream raw = new BufferedInputStream(
                    path == null ? new ByteArrayInputStream(bytes) : Files.newInputStream(path));
            stored = new Gzip.Counted(raw);
            in = stored;
            try {
                raw.mark(4);
                String magic = new String(raw.readNBytes(4), StandardCharsets.ISO_8859_1);
                raw.reset();
                if (magic.startsWith("\u001f\u008b")) {
                    in = new Gzip(stored);
                } else if (Zip.starts(magic)) {
                    zip = new Zip(name, storedFile());
                    ZipEntry table = zip.onlyTable();
                    in = table == null ? stored : zip.open(table);
                }
            } catch (IOException | RuntimeException e) {
                close();
                throw e;
            }
        }

        boolean isPacked() {
            return !in.equals(stored);
        }

        long position() {
            return in instanceof Zip.Unpacking entry ? entry.position() : stored.count;
        }

        @Override
        public int read() throws IOException {
            return in.read();
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            int count = in.read(into, from, length);
            unpacked += Math.max(count, 0);
            Limits.checkUnpacked(name, position(), unpacked);
            return count;
        }

        @Override
        public void close() throws IOException {
            try (stored) {
                in.close();
                if (zip != null) {
                    zip.close();
                }
            }
        }
    }
}
