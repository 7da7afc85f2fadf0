package io.wolfpack.app.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The one strict JSON dialect of requests, answers and the log. */
final class Json {
    static final int MOST_DEPTH = 8;

    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MOST_DEPTH)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    // Item ids are property names, and there is no end to them.
                    .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Json() {}

    static Field parse(byte[] bytes) {
        try {
            return new Field("", MAPPER.readTree(bytes));
        } catch (StreamConstraintsException e) {
            throw new Refusal(
                    400, "body", "the body nests deeper than " + MOST_DEPTH + ", or has an overlong name or number");
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new Refusal(400, "body", "the body is not JSON" + where + ": " + e.getOriginalMessage());
        }
    }

    /** Reads a request. The parser would put one mark in place of any bytes that are not UTF-8, and so merge ids. */
    static Field parseStrictly(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] == 0 || bytes[1] == 0 || (bytes[0] & 0xfe) == 0xfe);
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        if (!wide
                && UTF_8.newDecoder()
                        .decode(rest, CharBuffer.allocate(bytes.length), true)
                        .isError()) {
            throw new Refusal(
                    400, "body", "the body is not UTF-8 at byte " + (rest.position() + 1) + "; encode it as UTF-8");
        }
        return parse(bytes);
    }

    static void write(Object value, OutputStream out) {
        MAPPER.writeValue(out, value);
    }

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    static byte[] bytes(Object value) {
        return MAPPER.writeValueAsBytes(value);
    }
}
