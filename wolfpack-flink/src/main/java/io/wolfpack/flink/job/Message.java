package io.wolfpack.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wolfpack.flink.RejectedEvent;
import io.wolfpack.flink.SlateDecision;
import io.wolfpack.flink.SlateEvent;
import java.io.StringWriter;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/**
 * One line of the job's output. It is public only so that Flink can serialize it without Kryo.
 *
 * @param key the slate's key, or "" if it is unknown
 */
public record Message(boolean rejected, String key, String json) {
    static final TypeInformation<Message> TYPE = Types.POJO(Message.class);

    /** A record that Kafka barely took would be too large to quote whole, and would fail the job at every restart. */
    private static final int LONGEST_QUOTE = 4096;

    private static final JsonFactory JSON = new JsonFactory();

    static Message decision(SlateDecision decision) {
        return new Message(false, decision.key(), object(json -> {
            json.writeStringProperty("key", decision.key());
            json.writeNumberProperty("round", decision.round());
            json.writeStringProperty(
                    "from", Instant.ofEpochMilli(decision.from()).toString());
            json.writeArrayPropertyStart("items");
            decision.items().forEach(json::writeString);
            json.writeEndArray();
            if (!decision.weights().isEmpty()) {
                json.writeObjectPropertyStart("weights");
                for (int i = 0; i < decision.items().size(); i++) {
                    json.writeNumberProperty(
                            decision.items().get(i), decision.weights().get(i));
                }
                json.writeEndObject();
            }
            json.writeNumberProperty("lastValue", decision.lastValue());
        }));
    }

    /** Keeps the event's fields at the top, so that the line can be mended and sent again. */
    static Message rejection(RejectedEvent rejected) {
        return new Message(true, rejected.event().key(), object(json -> {
            json.writeStringProperty("rejected", rejected.late() ? "late" : "malformed");
            json.writeStringProperty("reason", rejected.reason());
            write(rejected.event(), json);
        }));
    }

    static Message unreadable(String where, String reason, byte[] bytes) {
        return new Message(true, "", object(json -> {
            json.writeStringProperty("rejected", "malformed");
            json.writeStringProperty("reason", reason.substring(0, Math.min(reason.length(), LONGEST_QUOTE)));
            json.writeStringProperty("where", where);
            json.writeStringProperty("text", new String(bytes, 0, Math.min(bytes.length, LONGEST_QUOTE), UTF_8));
        }));
    }

    /** Returns the rejection of this decision, which quotes its start. */
    Message oversized(long bytes, long most) {
        return new Message(true, key, object(out -> {
            out.writeStringProperty("rejected", "oversized");
            out.writeStringProperty(
                    "reason", "the decision takes " + bytes + " bytes, and max.request.size is " + most);
            out.writeStringProperty("key", key);
            out.writeStringProperty("text", json.substring(0, Math.min(json.length(), LONGEST_QUOTE / 4)));
        }));
    }

    /** Returns an event as the job reads it. */
    static String json(SlateEvent event) {
        return object(json -> write(event, json));
    }

    private static void write(SlateEvent event, JsonGenerator json) {
        json.writeStringProperty("key", event.key());
        json.writeStringProperty("user", event.user());
        json.writeStringProperty("item", event.item());
        json.writeNumberProperty("value", event.value());
        json.writeStringProperty("time", Instant.ofEpochMilli(event.time()).toString());
    }

    private static String object(Consumer<JsonGenerator> fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
            json.writeStartObject();
            fields.accept(json);
            json.writeEndObject();
        }
        return text.toString();
    }
}
