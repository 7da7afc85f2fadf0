package io.wolfpack.input.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
    @Test
    void quickNumbersHaveTheBitsOfTheJdkParser() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50_000; trial++) {
            long digits = random.nextLong() % (long) Math.pow(10, 1 + random.nextInt(13));
            String text = BigDecimal.valueOf(digits, random.nextInt(13)).toPlainString();
            assertThat(Numbers.quick(text.getBytes(UTF_8), 0, text.length(), '.'))
                    .isEqualTo(Double.parseDouble(text));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,234.5 | . | 1234.5
            1.234.567,5 | , | 1234567.5
            1 234,5 | , | 1234.5
            1'234.5 | . | 1234.5
            12,34,567 | . | 1234567
            −４.５ | . | -4.5
            1,5E+3 | , | 1500
            +.5 | . | 0.5
            ($1,234.50) | . | -1234.5
            4,5- | , | -4.5
            """)
    void numbersAsPeopleWriteThem(String text, char decimal, double value) {
        assertThat(Numbers.parse(text, decimal)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                ".",
                "NaN",
                "Infinity",
                "0x10",
                "1f",
                "1d",
                "1,2,3",
                "1.2.3",
                "12 5",
                "1-2",
                "(-2)",
                "1e",
                "1,23.4"
            })
    void otherTextIsNoNumber(String text) {
        assertThat(Numbers.isNumber(text)).isFalse();
        assertThat(Numbers.quick(text.getBytes(UTF_8), 0, text.length(), Numbers.EITHER))
                .isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-03-01T01:30:00+02:00 | 2026-02-28T23:30:00Z
            2026-03-01 01:30:00.123456-05 | 2026-03-01T06:30:00Z
            2026-03-01 01:30:00 UTC | 2026-03-01T01:30:00Z
            20260301T013000Z | 2026-03-01T01:30:00Z
            2026/3/1 | 2026-03-01T00:00:00Z
            1-Mar-26 | 2026-03-01T00:00:00Z
            01MAR2026 | 2026-03-01T00:00:00Z
            1. März 2026 | 2026-03-01T00:00:00Z
            Sunday, March 1st, 2026 at 12:05 AM | 2026-03-01T00:05:00Z
            Sept 1 2026 3 pm | 2026-09-01T15:00:00Z
            Sun Mar 01 23:00:00 EST 2026 | 2026-03-02T04:00:00Z
            01/Mar/2026:10:00:00 +0100 | 2026-03-01T09:00:00Z
            """)
    void datesAsPeopleWriteThem(String text, Instant time) {
        assertThat(Dates.parse(text, "dmy")).isEqualTo(time.getEpochSecond());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2026-02-30", "13/13/2026", "March 2026", "2026-03-01 25:00", "2026-03-01 10:00 IST", "1.2.3"})
    void otherTextIsNoDate(String text) {
        assertThat(Dates.isDate(text)).isFalse();
    }

    @Test
    void writtenCellsAreNeverFormulas() throws IOException {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = new CsvWriter(text)) {
            csv.row("=1+1", "@a", "-1+2", " +b", "a;=b", "jam, \"plum\"", "007", "-5", -2.5e-9);
        }
        assertThat(text).hasToString("'=1+1,'@a,'-1+2,' +b,\"a;=b\",\"jam, \"\"plum\"\"\",007,-5,-2.5E-9\n");
    }
}
