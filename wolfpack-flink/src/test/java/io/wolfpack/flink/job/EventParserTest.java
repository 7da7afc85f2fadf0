package io.wolfpack.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wolfpack.flink.SlateEvent;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.OptionalLong;
import java.util.Random;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventParserTest {
    private static SlateEvent parse(String json) {
        return EventParser.parse(json.replace('\'', '"').getBytes(UTF_8), OptionalLong.of(42), ZoneOffset.UTC);
    }

    @Test
    void usersAndItemsAreCleanedAsInATable() {
        assertThat(parse("{'key': 'k ', 'user': ' ann', 'item': 'the\u0301 '}"))
                .isEqualTo(new SlateEvent("k ", "ann", "thé", 1, 42));
    }

    @Test
    void numbersStayAsTypedAndTheRestHasDefaults() {
        assertThat(parse("\ufeff{'more': {'key': [1]}, 'key': 1.50, 'user': 7, 'item': 'thé'}"))
                .isEqualTo(new SlateEvent("1.50", "7", "thé", 1, 42));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1772323200",
                "1772323200000",
                "'2026-03-01'",
                "'2026-03-01 00:00'",
                "'2026-03-01T00:00:00.0004Z'",
                "'2026-02-28T19:00:00-05:00'"
            })
    void timesAreUnixOrIso(String time) {
        assertThat(parse("{'key': 'k', 'user': 'u', 'item': 'i', 'time': " + time + "}")
                        .time())
                .isEqualTo(Sample.START);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1] | not a JSON object
            {'key': 'k', 'user': 'u'} | has no 'item'
            {'key': null} | 'key' is neither
            {'item': ''} | 'item' is neither
            {'value': '2'} | 'value' is not a number
            {'time': '1/3/2026'} | 'time' is neither
            {'time': {}} | 'time' is neither
            {'key': 'a', 'key': 'b'} | Duplicate
            {'key': 'k', 'user': 'u', 'item': 'i'} {} | more than one
            """)
    void faultsAreNamed(String json, String reason) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(json)).withMessageContaining(reason);
    }

    @Test
    void aTimeWithNoOffsetIsInTheJobsZone() {
        byte[] event = "{\"key\":1,\"user\":1,\"item\":1,\"time\":\"1970-01-01 09:00\"}".getBytes(UTF_8);
        assertThat(EventParser.parse(event, OptionalLong.empty(), ZoneId.of("Asia/Tokyo"))
                        .time())
                .isZero();
    }

    @Test
    void anIdMayBeAsLongAsInTheService() {
        String event = "{'key': 'k', 'user': 'u', 'item': '%s'}";
        assertThat(parse(event.formatted("x".repeat(1024))).item()).hasSize(1024);
        assertThatIllegalArgumentException().isThrownBy(() -> parse(event.formatted("x".repeat(1025))));
    }

    @Test
    void noRecordStopsTheJob() {
        Random random = new Random(1);
        int rejected = 0;
        for (int trial = 0; trial < 5000; trial++) {
            byte[] bytes = LocalJob.EXAMPLE.getBytes(UTF_8);
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? 0 : random.nextInt(256));
            }
            var read = new KafkaEvents(0, ZoneOffset.UTC).read(new ConsumerRecord<>("events", 0, trial, null, bytes));
            if (read.isLeft()) {
                assertThat(Lines.parse(read.left().json()).get("where").asText())
                        .endsWith("offset " + trial);
                rejected++;
            }
        }
        assertThat(rejected).isBetween(4000, 4999);
    }

    @Test
    void theRejectionOfAHugeOrEmptyRecordFitsKafka() {
        for (byte[] bytes : new byte[][] {null, new byte[1 << 20]}) {
            var read = new KafkaEvents(0, ZoneOffset.UTC).read(new ConsumerRecord<>("events", 0, 0, null, bytes));
            assertThat(read.left().json()).hasSizeLessThan(1 << 16);
        }
    }
}
