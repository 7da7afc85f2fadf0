package io.wolfpack.input.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * JSON Lines, or one array of objects. The columns are all the keys in the file, nested ones joined by dots. A list is
 * no cell, so a key that holds one reads as empty.
 */
final class JsonRecords implements Format {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxStringLength(Limits.ROW_BYTES)
                    .maxNameLength(Limits.ID_BYTES)
                    .build())
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** Every row has a cell for every key, so keys that are really data would make reading quadratic. */
    private static final int MAX_KEYS = 10_000;

    private final Input input;
    private final @Nullable String encoding;
    private final boolean array;
    private final List<String> keys = new ArrayList<>();

    private JsonRecords(Input input, @Nullable String encoding, boolean array) {
        this.input = input;
        this.encoding = encoding;
        this.array = array;
    }

    static Format of(Input input, @Nullable String encoding, boolean array) throws IOException {
        JsonRecords format = new JsonRecords(input, encoding, array);
        Set<String> keys = new LinkedHashSet<>();
        InputException firstFault = null;
        try (Records records = format.new Records()) {
            boolean more = true;
            while (more) {
                Map<String, String> cells = new LinkedHashMap<>();
                try {
                    more = records.read(cells);
                    keys.addAll(cells.keySet());
                } catch (InputException e) {
                    if (e.reason() == null) {
                        throw e;
                    }
                    firstFault = firstFault == null ? e : firstFault;
                }
                records.checkKeys(keys.size());
            }
        }
        if (keys.isEmpty() && firstFault != null) {
            throw firstFault;
        }
        format.keys.addAll(keys);
        return format;
    }

    @Override
    public boolean startsWithHeader() {
        return true;
    }

    @Override
    public Rows open() throws IOException {
        return new Records();
    }

    private final class Records implements Rows {
        private final Input.Content content = input.open();
        private final InputStream text = Encodings.toUtf8(input.name(), content, encoding);
        private final DelimitedRows lines = new DelimitedRows(text, Separator.NONE, content);
        private final Row source = new Row(input.name());
        private @Nullable JsonParser document;
        private boolean headerGiven;
        private long line;

        Records() throws IOException {}

        @Override
        public boolean next(Row row) throws IOException {
            Map<String, String> cells = new HashMap<>();
            if (headerGiven && !read(cells)) {
                return false;
            }
            row.clear(line);
            for (String key : keys) {
                row.addCell(headerGiven ? cells.getOrDefault(key, "") : key);
            }
            headerGiven = true;
            return true;
        }

        boolean read(Map<String, String> cells) throws IOException {
            try {
                return array ? readElement(cells) : readLine(cells);
            } catch (StreamConstraintsException e) {
                throw InputException.at(
                        input.name(),
                        line,
                        "the JSON is past the limit of " + Limits.NESTING
                                + " levels of nesting, or of a value's length");
            } catch (JacksonException e) {
                line = array && e.getLocation() != null ? e.getLocation().getLineNr() : line;
                throw fault(array ? "this is not valid JSON" : "this is not one whole JSON object");
            }
        }

        private boolean readLine(Map<String, String> cells) throws IOException {
            if (!lines.nextLine(source)) {
                return false;
            }
            line = source.line;
            String json = source.text(0);
            if (!json.isEmpty() && !json.startsWith("#") && !json.startsWith("//") && !json.startsWith("```")) {
                try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), json)) {
                    parser.nextToken();
                    readObject(parser, "", cells);
                    if (parser.nextToken() != null) {
                        throw fault("more follows the JSON object; write one object a line");
                    }
                }
            }
            return true;
        }

        private boolean readElement(Map<String, String> cells) {
            if (document == null) {
                document = JSON.createParser(ObjectReadContext.empty(), text);
                document.nextToken();
            }
            JsonToken token = document.nextToken();
            line = document.currentTokenLocation().getLineNr();
            if (token == null || token == JsonToken.END_ARRAY) {
                if (document.nextToken() != null) {
                    throw fault("more follows the JSON array; write one object a line");
                }
                return false;
            }
            readObject(document, "", cells);
            return true;
        }

        private void readObject(JsonParser parser, String prefix, Map<String, String> cells) {
            if (parser.currentToken() != JsonToken.START_OBJECT) {
                throw fault("this is not a JSON object");
            }
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                JsonToken token = parser.nextToken();
                if (token == JsonToken.START_OBJECT) {
                    readObject(parser, prefix + name + ".", cells);
                    continue;
                }
                String cell = token == JsonToken.START_ARRAY || token == JsonToken.VALUE_NULL ? "" : parser.getString();
                parser.skipChildren();
                if (cells.put(prefix + name, cell) != null) {
                    throw fault("the key " + InputException.quote(prefix + name) + " appears twice");
                }
                checkKeys(cells.size());
            }
        }

        void checkKeys(int count) {
            if (count > MAX_KEYS) {
                throw InputException.at(input.name(), line, "there are more keys than the limit of " + MAX_KEYS);
            }
        }

        private InputException fault(String cause) {
            return array
                    ? InputException.at(input.name(), line, cause)
                    : InputException.badRow(input.name(), line, "malformed JSON", cause);
        }

        @Override
        public long position() {
            return content.position();
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
