package io.wolfpack.input.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Containers for tests, and the cells that come out of them. */
final class Cells {
    private Cells() {}

    /** Returns the header, then the rows. */
    static String of(Input input, String flags) {
        try (Table table = Table.open(input, Samples.options(flags))) {
            StringBuilder text = new StringBuilder(table.header().toString());
            while (table.next()) {
                text.append(
                        IntStream.range(0, table.width()).mapToObj(table::text).toList());
            }
            return text.toString();
        }
    }

    /** Takes each entry's name, then its text. */
    static byte[] zip(String... entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < entries.length; i += 2) {
                zip.putNextEntry(new ZipEntry(entries[i]));
                zip.write(entries[i + 1].getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
