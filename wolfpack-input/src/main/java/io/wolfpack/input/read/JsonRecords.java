package io.wolfpack.input.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * JSON objects as rows: one after another, in an array, or in an array under a key. The columns are all the keys in the
 * file, nested ones joined by dots.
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

    private record Cell(String text, boolean number) {
        static final Cell EMPTY = new Cell("", false);
    }

    private final Input input;
    private final @Nullable String encoding;
    private final JsonShape shape;
    private final ListPath spread;
    private final Set<String> keys = new LinkedHashSet<>();

    /** The lists that were read as empty, and those that were spread into rows. */
    private final Set<String> closed = new LinkedHashSet<>();

    private final Set<String> opened = new LinkedHashSet<>();

    private JsonRecords(Input input, @Nullable String encoding, JsonShape shape, ListPath spread) {
        this.input = input;
        this.encoding = encoding;
        this.shape = shape;
        this.spread = spread;
    }

    static Format of(Input input, ReadOptions options) throws IOException {
        String encoding = options.get("encoding");
        JsonShape shape;
        try (InputStream content = input.open();
                JsonParser parser = parser(Encodings.toUtf8(input.name(), content, encoding))) {
            shape = JsonShape.of(input.name(), parser, options);
        }
        ListPath given = new ListPath(Objects.requireNonNullElse(options.get("item"), ""));
        JsonRecords first = new JsonRecords(input, encoding, shape, given).findKeys();
        ListPath chosen = first.opened.isEmpty() ? ListPath.choose(options, first.keys, first.closed) : ListPath.NONE;
        return chosen.equals(ListPath.NONE) ? first : new JsonRecords(input, encoding, shape, chosen).findKeys();
    }

    private static JsonParser parser(InputStream text) {
        return JSON.createParser(ObjectReadContext.empty(), text);
    }

    private JsonRecords findKeys() throws IOException {
        InputException firstFault = null;
        try (Records records = new Records()) {
            boolean more = true;
            while (more) {
                try {
                    more = records.read();
                    keys.addAll(records.cells.keySet());
                    records.elements.forEach(element -> keys.addAll(element.keySet()));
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
        // Where a list of objects is null, its own name came up as a key.
        opened.stream()
                .filter(list -> keys.stream().anyMatch(key -> key.startsWith(list + ".")))
                .toList()
                .forEach(keys::remove);
        return this;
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
        private final Map<String, Cell> cells = new LinkedHashMap<>();
        private final Deque<Map<String, Cell>> elements = new ArrayDeque<>();
        private @Nullable JsonParser document;
        private boolean headerGiven;
        private long line;

        Records() throws IOException {}

        @Override
        public boolean next(Row row) throws IOException {
            if (!headerGiven) {
                row.clear(line);
                keys.forEach(row::addCell);
                headerGiven = true;
                return true;
            }
            while (elements.isEmpty()) {
                if (!read()) {
                    return false;
                }
                if (elements.isEmpty() && (opened.isEmpty() || hasLoneElement())) {
                    elements.add(Map.of());
                }
            }
            Map<String, Cell> element = elements.remove();
            row.clear(line);
            for (String key : keys) {
                Cell cell = element.getOrDefault(key, cells.getOrDefault(key, Cell.EMPTY));
                if (cell.number) {
                    row.addNumber(cell.text);
                } else {
                    row.addCell(cell.text);
                }
            }
            return true;
        }

        /** Some writers leave out the brackets around a list of one. */
        private boolean hasLoneElement() {
            return cells.entrySet().stream()
                    .anyMatch(cell -> !cell.getValue().text.isEmpty()
                            && opened.stream().allMatch(new ListPath(cell.getKey())::enters));
        }

        /** Reads one record into the cells, and its spread list into the elements. */
        boolean read() throws IOException {
            cells.clear();
            elements.clear();
            try {
                return shape.lines() ? readLine() : readFromDocument();
            } catch (StreamConstraintsException e) {
                throw InputException.at(
                        input.name(),
                        line,
                        "the JSON is past the limit of " + Limits.NESTING
                                + " levels of nesting, or of a value's length");
            } catch (JacksonException e) {
                if (e.getCause() instanceof IOException unreadable) {
                    throw unreadable;
                }
                line = !shape.lines() && e.getLocation() != null
                        ? e.getLocation().getLineNr()
                        : line;
                throw fault(shape.lines() ? "this is not one whole JSON object" : "this is not valid JSON");
            }
        }

        private boolean readLine() throws IOException {
            if (!lines.nextLine(source)) {
                return false;
            }
            line = source.line;
            String json = source.text(0);
            if (!json.isEmpty() && !json.startsWith("#") && !json.startsWith("//") && !json.startsWith("```")) {
                try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), json)) {
                    parser.nextToken();
                    readRecord(parser);
                    if (parser.nextToken() != null) {
                        throw fault("more follows the JSON object; write one object a line");
                    }
                }
            }
            return true;
        }

        private boolean readFromDocument() {
            List<String> array = shape.array();
            if (document == null) {
                document = parser(text);
                if (array != null) {
                    enter(document, array);
                }
            }
            JsonToken token = document.nextToken();
            line = document.currentTokenLocation().getLineNr();
            if (token == null || token == JsonToken.END_ARRAY) {
                if (List.of().equals(array) && document.nextToken() != null) {
                    throw fault("more follows the JSON array; write one object a line");
                }
                return false;
            }
            readRecord(document);
            return true;
        }

        private static void enter(JsonParser parser, List<String> path) {
            parser.nextToken();
            for (String key : path) {
                for (String name = parser.nextName(); name != null && !name.equals(key); name = parser.nextName()) {
                    parser.nextToken();
                    parser.skipChildren();
                }
                parser.nextToken();
            }
        }

        private void readRecord(JsonParser parser) {
            if (parser.currentToken() != JsonToken.START_OBJECT) {
                throw fault("this is not a JSON object");
            }
            readObject(parser, "", cells, elements);
        }

        private void readObject(
                JsonParser parser, String prefix, Map<String, Cell> own, Deque<Map<String, Cell>> rows) {
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                parser.nextToken();
                readValue(parser, prefix + name, own, rows);
            }
        }

        private void readValue(JsonParser parser, String key, Map<String, Cell> own, Deque<Map<String, Cell>> rows) {
            JsonToken token = parser.currentToken();
            if (token == JsonToken.START_OBJECT) {
                readObject(parser, key + ".", own, rows);
                return;
            }
            boolean list = token == JsonToken.START_ARRAY;
            if (list && spread.enters(key)) {
                readElements(parser, key, rows);
                return;
            }
            if (list) {
                closed.add(key);
                parser.skipChildren();
            }
            Cell cell = list || token == JsonToken.VALUE_NULL
                    ? Cell.EMPTY
                    : new Cell(parser.getString(), token.isNumeric());
            if (own.put(key, cell) != null) {
                throw fault("the key " + InputException.quote(key) + " appears twice");
            }
            checkKeys(own.size());
        }

        private void readElements(JsonParser parser, String key, Deque<Map<String, Cell>> rows) {
            opened.add(key);
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                Map<String, Cell> element = new LinkedHashMap<>();
                Deque<Map<String, Cell>> inner = new ArrayDeque<>(0);
                readValue(parser, key, element, inner);
                inner.forEach(row -> element.forEach(row::putIfAbsent));
                boolean leadsToList = opened.stream().anyMatch(list -> list.length() > key.length());
                rows.addAll(inner.isEmpty() && !leadsToList ? List.of(element) : inner);
            }
        }

        void checkKeys(int count) {
            if (count > MAX_KEYS) {
                throw InputException.at(input.name(), line, "there are more keys than the limit of " + MAX_KEYS);
            }
        }

        private InputException fault(String cause) {
            elements.clear();
            return shape.lines()
                    ? InputException.badRow(input.name(), line, "malformed JSON", cause)
                    : InputException.at(input.name(), line, cause);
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
