package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Where a JSON file keeps its records.
 *
 * @param lines whether each line stands alone, so that reading can go on after a malformed one
 * @param array the keys that lead to the array of records, or null if the records stand at the top, one after another
 */
record JsonShape(boolean lines, @Nullable List<String> array) {
    private static final int KEYS_SEEN = 1000;

    /** Judges by the first value of the file, which in a wrapped file is all of it. */
    static JsonShape of(String file, JsonParser parser, ReadOptions options) {
        try {
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                return new JsonShape(false, List.of());
            }
            int firstLine = parser.currentTokenLocation().getLineNr();
            Survey survey = new Survey();
            survey.object(parser, List.of());
            boolean oneLine = parser.currentTokenLocation().getLineNr() == firstLine;
            List<String> array = parser.nextToken() == null ? survey.records(file, options) : null;
            return new JsonShape(oneLine && array == null, array);
        } catch (JacksonException e) {
            // In JSON Lines a first line that is cut short fails by the second. Any other fault is reported where it
            // lies.
            boolean spansLines = !parser.streamReadContext().inRoot()
                    && e.getLocation() != null
                    && e.getLocation().getLineNr() > 3;
            return new JsonShape(!spansLines, null);
        }
    }

    /** The keys of one object: the plain ones, and those that hold a list of objects, with that list's own keys. */
    private static final class Survey {
        private final List<String> plain = new ArrayList<>();
        private final Map<List<String>, List<String>> lists = new LinkedHashMap<>();

        void object(JsonParser parser, List<String> path) {
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                List<String> key = Stream.concat(path.stream(), Stream.of(name)).toList();
                JsonToken token = parser.nextToken();
                if (plain.size() + lists.size() > KEYS_SEEN) {
                    parser.skipChildren();
                } else if (token == JsonToken.START_OBJECT) {
                    object(parser, key);
                } else if (token == JsonToken.START_ARRAY) {
                    list(parser, key);
                } else {
                    plain.add(String.join(".", key));
                }
            }
        }

        private void list(JsonParser parser, List<String> key) {
            for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
                if (token == JsonToken.START_OBJECT && !lists.containsKey(key)) {
                    Survey first = new Survey();
                    first.object(parser, List.of());
                    first.lists.keySet().forEach(inner -> first.plain.add(String.join(".", inner)));
                    lists.put(key, first.plain);
                } else {
                    parser.skipChildren();
                }
            }
        }

        /** Returns the list that the object wraps, or null if the object is itself the only record. */
        @Nullable
        List<String> records(String file, ReadOptions options) {
            String wanted = options.get("sheet");
            List<List<String>> found = lists.keySet().stream()
                    .filter(key -> wanted == null || wanted.equalsIgnoreCase(String.join(".", key)))
                    .toList();
            if (lists.isEmpty() || (wanted == null && isRecord(options))) {
                return null;
            }
            List<List<String>> familiar = found.stream()
                    .filter(key -> has(lists.getOrDefault(key, List.of()), Role.ITEM, 1))
                    .toList();
            if (found.size() != 1 && familiar.size() != 1) {
                List<String> names = lists.keySet().stream()
                        .map(key -> String.join(".", key))
                        .toList();
                throw InputException.in(file, "has the lists " + Table.list(names) + "; choose one with --sheet");
            }
            return (found.size() == 1 ? found : familiar).get(0);
        }

        private boolean isRecord(ReadOptions options) {
            List<String> outer =
                    lists.keySet().stream().map(key -> String.join(".", key)).toList();
            for (String column : ListPath.named(options)) {
                boolean inner = lists.values().stream().anyMatch(keys -> keys.contains(column));
                if (!inner && (plain.contains(column) || outer.stream().anyMatch(new ListPath(column)::enters))) {
                    return true;
                }
            }
            return (has(plain, Role.USER, Role.USUAL) || has(plain, Role.ITEM, Role.USUAL))
                    && lists.values().stream().noneMatch(keys -> has(keys, Role.USER, 1));
        }

        private static boolean has(List<String> keys, Role role, int fit) {
            return keys.stream().anyMatch(key -> role.fit(key) >= fit);
        }
    }
}
