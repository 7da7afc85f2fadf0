package io.wolfpack.input.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class DialectPropertyTest {
    private static final long MARCH_2026 = 1_772_323_200L;
    private static final List<String> ITEMS = List.of(
            "tea",
            "café crème",
            "007",
            "7",
            "jam, plum",
            "=1+1",
            "a;b",
            "x|y",
            "12\" pan",
            "two\nlines",
            "c::d",
            "#tag");
    private static final List<String> DATES = List.of(
            "uuuu-MM-dd",
            "uuuu-MM-dd HH:mm:ss",
            "uuuu-MM-dd'T'HH:mm:ss.SSSXXX",
            "dd/MM/uuuu",
            "M/d/uu h:mm a",
            "dd.MM.uuuu HH:mm",
            "d MMM uuuu",
            "MMMM d, uuuu",
            "EEE, dd MMM uuuu HH:mm:ss Z",
            "uuuuMMdd",
            "seconds",
            "milliseconds",
            "serial");

    private record Sale(String user, String item, double value, long time) {}

    @Test
    void everyDialectReadsBackWhatWasWritten() throws IOException {
        for (int seed = 0; seed < Integer.getInteger("wolfpack.fuzzRuns", 300); seed++) {
            Random random = new Random(seed);
            List<Sale> sales = sales(random);
            String text = write(sales, random);
            Input input = Input.of("seed " + seed, encode(text, random));
            Map<Long, String> days = new TreeMap<>();
            for (Sale sale : sales) {
                String day = Instant.ofEpochSecond(sale.time).toString().substring(0, 10);
                days.merge(sale.time / 86_400, day + " " + entry(sale), (old, one) -> old + " " + entry(sale));
            }
            try {
                assertThat(Samples.drain(Samples.open("every=1d", input)))
                        .as("seed %d%n%s", seed, text)
                        .containsExactlyElementsOf(days.values());
            } catch (InputException e) {
                throw new AssertionError(text, e);
            }
        }
    }

    @Test
    void damagedFilesGiveOnlyClearErrors() throws IOException {
        int refused = 0;
        int runs = Integer.getInteger("wolfpack.fuzzRuns", 600);
        for (int seed = 0; seed < runs; seed++) {
            Random random = new Random(seed);
            byte[] bytes = random.nextInt(6) > 0
                    ? encode(write(sales(random), random), random)
                    : "{\"user\":\"a\",\"item\":{\"id\":7},\"value\":1.5,\"ts\":\"2026-03-01\"}\n"
                            .repeat(3)
                            .getBytes(UTF_8);
            String marks = ",;\t|: \"\r\n\0{}[]#-./09e`";
            for (int damage = random.nextInt(8); damage >= 0; damage--) {
                int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(60, bytes.length));
                bytes[at] =
                        (byte) (random.nextBoolean() ? random.nextInt() : marks.charAt(random.nextInt(marks.length())));
            }
            Input input = Input.of(
                    "fuzz", random.nextInt(4) > 0 ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
            String flags = any(random, List.of("", "every=1d", "wide", "round=1", "wide skip-columns=2 batch=2"));
            try {
                Samples.drain(Samples.open(flags + (random.nextBoolean() ? " skip-bad-rows" : ""), input));
            } catch (InputException e) {
                assertThat(e.getMessage()).as("seed %d", seed).contains("fuzz").doesNotContain("\n", "Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(runs / 10, runs - runs / 10);
    }

    private static String entry(Sale sale) {
        return sale.user + "/" + sale.item + "=" + sale.value;
    }

    /** The first sale settles the order of day and month, and the decimal mark. */
    private static List<Sale> sales(Random random) {
        List<Sale> sales = new ArrayList<>(List.of(new Sale("u0", "tea", 2.5, MARCH_2026 + 20 * 86_400)));
        for (int row = 3 + random.nextInt(80); row > 0; row--) {
            double value = random.nextInt(random.nextBoolean() ? 40 : 40_000) / 8.0;
            sales.add(new Sale(
                    "u" + random.nextInt(9), any(random, ITEMS), value, MARCH_2026 + random.nextInt(9 * 86_400)));
        }
        Collections.shuffle(sales, random);
        return sales;
    }

    private static String write(List<Sale> sales, Random random) {
        String separator = any(random, List.of(",", ";", "\t", "|", "::", " ", "   ", ", "));
        Locale locale = any(random, List.of(Locale.US, Locale.GERMANY));
        DecimalFormat numbers =
                new DecimalFormat(any(random, List.of("0.###", "#,##0.###")), new DecimalFormatSymbols(locale));
        String date = any(random, DATES);
        boolean header = random.nextInt(4) > 0;
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
        List<List<String>> rows = new ArrayList<>();
        if (header) {
            Collections.shuffle(order, random);
            rows.add(any(
                    random,
                    List.of(
                            List.of("user", "item", "rating", "date"),
                            List.of("Customer ID", "PRODUCT_CODE", "Quantity", "InvoiceDate"),
                            List.of("userId", "movieId", "Score (1-5)", "created_at"))));
        }
        sales.forEach(
                sale -> rows.add(List.of(sale.user, sale.item, numbers.format(sale.value), time(sale.time, date))));
        boolean quoteAll = random.nextInt(4) == 0;
        String tail = random.nextInt(4) == 0 ? separator : "";
        List<String> lines =
                new ArrayList<>(header && random.nextInt(3) == 0 ? List.of("Sales export", "") : List.of());
        for (List<String> row : rows) {
            lines.add(order.stream()
                            .map(cell -> quoted(row.get(cell), separator, quoteAll))
                            .collect(Collectors.joining(separator))
                    + tail);
            if (random.nextInt(20) == 0) {
                lines.add(random.nextBoolean() ? "" : separator.repeat(3));
            }
        }
        String ending = any(random, List.of("\n", "\r\n", "\r"));
        return String.join(ending, lines) + (random.nextBoolean() ? ending : "");
    }

    private static String quoted(String cell, String separator, boolean always) {
        boolean needed = cell.contains(separator.substring(0, 1)) || cell.contains("\"") || cell.contains("\n");
        return always || needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    private static String time(long seconds, String pattern) {
        ZoneOffset zone = pattern.matches(".*[XZ]") ? ZoneOffset.ofHoursMinutes(-9, -30) : ZoneOffset.UTC;
        return switch (pattern) {
            case "seconds" -> Long.toString(seconds);
            case "milliseconds" -> seconds + "999";
            case "serial" -> Double.toString(25_569 + seconds / 86_400.0);
            default ->
                DateTimeFormatter.ofPattern(pattern, Locale.US)
                        .format(Instant.ofEpochSecond(seconds).atZone(zone));
        };
    }

    private static byte[] encode(String text, Random random) throws IOException {
        String charset = any(random, List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
        boolean mark = charset.startsWith("UTF") && random.nextBoolean();
        byte[] bytes = ((mark ? "\ufeff" : "") + text).getBytes(Charset.forName(charset));
        return random.nextInt(8) == 0 ? Samples.gzip(bytes) : bytes;
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
