package io.wolfpack.flink.job;

import io.wolfpack.flink.SlateEvent;
import io.wolfpack.input.Ids;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** Reads an event from one JSON object. Fields that it does not know are skipped. */
final class EventParser {
    private static final int LONGEST_ID = 1024;

    /** As seconds this is the year 5138, and as milliseconds 1973. */
    private static final double LEAST_MILLISECONDS = 1e11;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private EventParser() {}

    /** Returns the event, whose time is {@code sent} if it names none, or throws with the reason why it is not one. */
    static SlateEvent parse(byte[] bytes, OptionalLong sent, ZoneId zone) {
        try (JsonParser json = JSON.createParser(ObjectReadContext.empty(), bytes)) {
            require(json.nextToken() == JsonToken.START_OBJECT, "it is not a JSON object");
            SlateEvent event = fields(json, sent, zone);
            require(json.nextToken() == null, "it holds more than one JSON value");
            return event;
        } catch (JacksonException e) {
            throw new IllegalArgumentException("it is not JSON: " + e.getOriginalMessage(), e);
        }
    }

    private static SlateEvent fields(JsonParser json, OptionalLong sent, ZoneId zone) {
        String key = null;
        String user = null;
        String item = null;
        double value = 1;
        OptionalLong time = sent;
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            json.nextToken();
            switch (name) {
                case "key" -> key = id(json, name);
                case "user" -> user = clean(id(json, name), name);
                case "item" -> item = clean(id(json, name), name);
                case "value" -> {
                    require(json.currentToken().isNumeric(), "'value' is not a number");
                    value = json.getDoubleValue();
                }
                case "time" -> time = OptionalLong.of(time(json, zone));
                default -> json.skipChildren();
            }
        }
        require(time.isPresent(), "it has no 'time'");
        return new SlateEvent(given(key, "key"), given(user, "user"), given(item, "item"), value, time.getAsLong());
    }

    private static String id(JsonParser json, String name) {
        boolean scalar =
                json.hasToken(JsonToken.VALUE_STRING) || json.currentToken().isNumeric();
        if (!scalar || json.getStringLength() == 0 || json.getStringLength() > LONGEST_ID) {
            throw new IllegalArgumentException(
                    "'" + name + "' is neither a number nor text of 1 to " + LONGEST_ID + " characters");
        }
        return json.getString();
    }

    /** Not for the key, which must go on finding its partition and its saved slate. */
    private static String clean(String sent, String name) {
        String id = Ids.clean(sent);
        require(!id.isEmpty(), "'" + name + "' is only blanks");
        return id;
    }

    private static long time(JsonParser json, ZoneId zone) {
        if (json.currentToken().isNumeric()) {
            double number = json.getDoubleValue();
            return (long) Math.floor(Math.abs(number) < LEAST_MILLISECONDS ? 1000 * number : number);
        }
        try {
            return written(json.getString().replace(' ', 'T'), zone).toInstant().toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException("'time' is neither Unix time nor like 2026-03-01T08:30:00Z", e);
        }
    }

    private static ZonedDateTime written(String text, ZoneId zone) {
        if (text.indexOf('T') < 0) {
            return LocalDate.parse(text).atStartOfDay(zone);
        }
        TemporalAccessor time =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(text, ZonedDateTime::from, LocalDateTime::from);
        return time instanceof LocalDateTime local ? local.atZone(zone) : (ZonedDateTime) time;
    }

    private static String given(@Nullable String id, String name) {
        if (id == null) {
            throw new IllegalArgumentException("it has no '" + name + "'");
        }
        return id;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
