package io.wolfpack.app.serve;

import io.wolfpack.input.read.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** A part of a request's body that knows its own path, such as {@code users[2].tea}, so that a refusal can name it. */
record Field(String path, JsonNode node) {
    static final int LONGEST_ID = 1024;

    Field get(String name) {
        return new Field(path.isEmpty() ? name : path + "." + name, node.path(name));
    }

    /** Returns a property unless it is absent or null. */
    Optional<Field> find(String name) {
        return node.hasNonNull(name) ? Optional.of(get(name)) : Optional.empty();
    }

    /** Requires an object with no other properties than these, so that a misspelt one is not ignored. */
    Field only(Collection<String> names) {
        require(node.isObject(), "must be an object");
        for (String name : node.propertyNames()) {
            if (!names.contains(name)) {
                throw get(name).refuse("is not known here; choose from " + String.join(", ", names));
            }
        }
        return this;
    }

    <T> List<T> list(Function<Field, T> element) {
        require(node.isArray(), "must be an array");
        List<T> list = new ArrayList<>(node.size());
        for (int i = 0; i < node.size(); i++) {
            list.add(element.apply(new Field(path + "[" + i + "]", node.get(i))));
        }
        return list;
    }

    /** Reads an object whose property names are ids. */
    <T> Map<String, T> map(Function<Field, T> value) {
        require(node.isObject(), "must be an object");
        Map<String, T> map = new LinkedHashMap<>();
        for (String name : node.propertyNames()) {
            map.put(requireId(name), value.apply(get(name)));
        }
        return map;
    }

    String text() {
        require(node.isString(), "must be a string");
        return node.stringValue();
    }

    /** Reads one of some lower-case words, written in any case. */
    String oneOf(List<String> choices) {
        String word = text().toLowerCase(Locale.ROOT);
        require(choices.contains(word), "must be one of " + String.join(", ", choices));
        return word;
    }

    /** Reads an id. A whole number stands for its digits. */
    String id() {
        return requireId(node.isIntegralNumber() ? node.asString() : text());
    }

    boolean flag() {
        require(node.isBoolean(), "must be true or false");
        return node.booleanValue();
    }

    long whole() {
        require(node.isNumber() && node.canConvertToLong(), "must be a whole number of 64 bits");
        return node.longValue();
    }

    int count(int most) {
        if (!(node.isNumber() && node.canConvertToInt() && node.intValue() >= 1 && node.intValue() <= most)) {
            throw refuse("must be a whole number from 1 to " + most);
        }
        return node.intValue();
    }

    double amount() {
        double amount = node.isNumber() ? node.numberValue().doubleValue() : -1;
        require(amount >= 0 && amount <= Limits.MAGNITUDE, "must be a number from 0 to 1e30");
        return amount + 0.0; // Turns -0 into 0.
    }

    void require(boolean holds, String complaint) {
        if (!holds) {
            throw refuse(node.isMissingNode() ? "is missing; it " + complaint : complaint);
        }
    }

    Refusal refuse(String complaint) {
        String name = path.isEmpty() ? "body" : path;
        return new Refusal(400, name, name + " " + complaint);
    }

    private String requireId(String id) {
        require(!id.isEmpty() && id.length() <= LONGEST_ID, "needs ids of 1 to " + LONGEST_ID + " characters");
        require(
                id.codePoints().noneMatch(point -> Character.getType(point) == Character.SURROGATE),
                "holds half of a surrogate pair, which is not text");
        return id;
    }
}
