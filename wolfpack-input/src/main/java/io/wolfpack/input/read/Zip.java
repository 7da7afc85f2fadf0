package io.wolfpack.input.read;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A zip archive whose entries are held to their checksums, which the JDK does not do, and to the limit on unpacking. */
final class Zip implements Closeable {
    private final String name;
    private final long size;
    private final ZipFile zip;

    Zip(String name, Path file) throws IOException {
        this.name = name;
        this.size = file.toFile().length();
        try {
            // Old tools write names in their own code page, which need not be valid UTF-8.
            zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException e) {
            String cause = String.valueOf(e.getMessage());
            if (cause.contains("encrypted") || cause.contains("compression method")) {
                throw InputException.in(name, "is a zip archive with a password or an unusual method; unpack it first");
            }
            throw e;
        }
    }

    static boolean starts(String magic) {
        return magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6");
    }

    /** Returns the one table of a plain archive, or null if the archive is a document, such as a workbook. */
    @Nullable
    ZipEntry onlyTable() {
        if (find("[Content_Types].xml") != null || find("mimetype") != null) {
            return null;
        }
        List<String> files = zip.stream()
                .map(ZipEntry::getName)
                .filter(path ->
                        !path.matches("(?is).*/|(.*/)?(__MACOSX/.*|\\.[^/]*|thumbs\\.db|desktop\\.ini|_SUCCESS)"))
                .toList();
        List<String> tables = files.stream()
                .filter(path -> files.size() == 1 || !path.matches("(?is)(.*/)?(readme|licen[cs]e)[^/]*|.*\\.(pdf|md)"))
                .toList();
        if (tables.size() != 1) {
            throw InputException.in(
                    name,
                    files.isEmpty()
                            ? "is an empty zip archive"
                            : "is a zip archive of " + Table.list(files) + "; unpack it, and name the files to read");
        }
        return zip.getEntry(tables.get(0));
    }

    /** Finds an entry in any case and with either slash, as Office does. */
    @Nullable
    ZipEntry find(String path) {
        return zip.stream()
                .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(path))
                .findFirst()
                .orElse(null);
    }

    Unpacking open(ZipEntry entry) throws IOException {
        return new Unpacking(entry);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** One entry's bytes. */
    final class Unpacking extends CheckedInputStream {
        private final ZipEntry entry;
        private long unpacked;

        private Unpacking(ZipEntry entry) throws IOException {
            super(zip.getInputStream(entry), new CRC32());
            this.entry = entry;
        }

        /** Returns the same share of the archive's size as has been read of the entry. */
        long position() {
            return (long) ((double) size * unpacked / Math.max(1, entry.getSize()));
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            int count = super.read(into, from, length);
            unpacked += Math.max(count, 0);
            Limits.checkUnpacked(name, size, unpacked);
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("a checksum is wrong");
            }
            return count;
        }
    }
}
