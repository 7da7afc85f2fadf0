package io.wolfpack.input.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file whose kind is known, from its content and never from its name. It can be opened any number of times. */
interface Format {
    Rows open() throws IOException;

    /** Returns what stands between the cells, or null if the file is not delimited text. */
    default @Nullable Separator separator() {
        return null;
    }

    /** Returns whether the first row is known to be the header. */
    default boolean startsWithHeader() {
        return false;
    }

    static Format of(Input input, ReadOptions options) throws IOException {
        String encoding = options.get("encoding");
        String magic;
        try (InputStream in = input.open()) {
            magic = new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
        }
        if (Zip.starts(magic)) {
            return Workbook.sheet(input, options.get("sheet"));
        }
        if (magic.startsWith("PAR1") && magic.chars().anyMatch(c -> c < '\t' || c == 0x15)) {
            return ParquetFile.of(input, options);
        }
        OtherKinds.refuse(input.name(), magic);
        byte[] head;
        try (InputStream content = input.open()) {
            head = Encodings.toUtf8(input.name(), content, encoding).readNBytes(Separator.SAMPLE_BYTES);
        }
        String start = new String(head, 0, Math.min(head.length, 1024), StandardCharsets.ISO_8859_1);
        OtherKinds.refuse(input.name(), start);
        if (start.chars().filter(c -> c > 0 && c < '\t').count() > 2 + start.length() / 100) {
            throw InputException.in(input.name(), "is not text, xlsx, Parquet, gzip or zip; export it as CSV");
        }
        String given = options.get("separator");
        if (given == null
                && Pattern.compile("\\s*(?:(?:#|//|```).*\\s+){0,9}(\\[\\s*)?\\{\\s*[\"}]")
                        .matcher(start)
                        .lookingAt()) {
            return JsonRecords.of(input, options);
        }
        Separator separator = given == null ? null : Separator.named(given);
        return new Delimited(input, encoding, separator == null ? Separator.detect(head) : separator);
    }

    /** Text with a separator between its cells. */
    record Delimited(Input input, @Nullable String encoding, Separator separator) implements Format {
        @Override
        public DelimitedRows open() throws IOException {
            Input.Content content = input.open();
            return new DelimitedRows(Encodings.toUtf8(input.name(), content, encoding), separator, content);
        }
    }
}
