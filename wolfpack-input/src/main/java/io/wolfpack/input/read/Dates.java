package io.wolfpack.input.read;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Written dates as Unix seconds. A time without a zone is in UTC, wherever the program runs. */
final class Dates {
    /** Stands for text that is not a date. */
    static final long NONE = Long.MIN_VALUE;

    static final int DAY = 86_400;

    private static final int MAX_LENGTH = 80;
    private static final List<String> MONTHS = List.of(
            "january januar janvier enero",
            "february februar février febrero",
            "march märz mrz mars marzo",
            "april avril abril",
            "may mai mayo",
            "june juni juin junio",
            "july juli juillet julio",
            "august août agosto",
            "september septembre septiembre",
            "october oktober octobre octubre",
            "november novembre noviembre",
            "december dezember décembre diciembre");
    private static final Map<String, Integer> ZONE_HOURS = Map.of(
            "cet", 1, "cest", 2, "est", -5, "edt", -4, "cdt", -5, "mst", -7, "mdt", -6, "pst", -8, "pdt", -7, "jst", 9);

    private Dates() {}

    /** Compiled only when a file has dates. */
    private static final class Grammar {
        static final Pattern CLOCK = Pattern.compile("(?:t|,? +(?:at +)?|:)(?<h>\\d\\d?)(?::(?<m>\\d\\d)"
                + "(?::(?<s>\\d\\d)(?:[.,]\\d+)?)?|(?= ?[ap]m))(?: ?(?<half>[ap])\\.?m\\.?)?"
                + " ?(?<zone>z|utc|gmt|[a-z]{1,3}t)? ?(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)?(?: utc|\\[[\\w/+-]+])?"
                + "(?<year> \\d{4})?$");
        static final Pattern BASIC = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)t(\\d\\d)(\\d\\d)(\\d\\d)");
        static final Pattern NUMERIC = Pattern.compile("(\\d{1,4})([-/.]) ?(\\d\\d?)\\2 ?(\\d{1,4})[.z]?");
        static final Pattern NAMED = Pattern.compile("(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?"
                + "(?:(?<before>\\d{1,4})(?:st|nd|rd|th|\\.)?[-/ ]*)?(?<month>\\p{L}{3,10})\\.?"
                + "(?:[-/ ]+(?<after>\\d\\d?)(?:st|nd|rd|th)?)?[-/, ]*(?<!\\d)(?<last>\\d{4}|\\d\\d)");
    }

    static boolean isDate(String text) {
        return parse(text, "dmy") != NONE || parse(text, "mdy") != NONE;
    }

    /** Parses {@code 2026-03-01}, perhaps with {@code T08:26:00} and {@code Z}, without allocating. */
    static long quick(byte[] bytes, int from, int to) {
        String shape = "0000-00-00T00:00:00Z";
        int length = to - from;
        if (length != 10 && length != 19 && length != 20) {
            return NONE;
        }
        long digits = 0;
        for (int i = 0; i < length; i++) {
            int b = bytes[from + i];
            char wanted = shape.charAt(i);
            if (wanted == '0' && b >= '0' && b <= '9') {
                digits = 10 * digits + b - '0';
            } else if (b != wanted && !(wanted == 'T' && b == ' ')) {
                return NONE;
            }
        }
        return compact(length == 10 ? digits * 1_000_000 : digits);
    }

    /** Parses the digits yyyyMMddHHmmss. */
    static long compact(long digits) {
        int date = (int) (digits / 1_000_000);
        int time = (int) (digits % 1_000_000);
        try {
            return LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay() * DAY
                    + LocalTime.of(time / 10_000, time / 100 % 100, time % 100).toSecondOfDay();
        } catch (DateTimeException e) {
            return NONE;
        }
    }

    /** Parses a date; the order (dmy, mdy or ymd) counts only if it is all numbers and starts with no full year. */
    static long parse(String written, String order) {
        if (written.length() < 6
                || written.length() > MAX_LENGTH
                || written.chars().noneMatch(Character::isDigit)) {
            return NONE;
        }
        String text = plain(written);
        Matcher clock = Grammar.CLOCK.matcher(text);
        try {
            if (!clock.find()) {
                return day(text, order).toEpochDay() * DAY;
            }
            String year = clock.group("year");
            LocalDate day = day(text.substring(0, clock.start()) + (year == null ? "" : year), order);
            return day.atTime(time(clock)).atZone(zone(clock)).toEpochSecond();
        } catch (DateTimeException e) {
            return NONE;
        }
    }

    /** Returns the offset that a date is written with, or null if it has none. */
    static @Nullable ZoneOffset offset(String date) {
        Matcher clock = Grammar.CLOCK.matcher(plain(date));
        return clock.find() && (clock.group("zone") != null || clock.group("offset") != null) ? zone(clock) : null;
    }

    private static String plain(String written) {
        String text = written.toLowerCase(Locale.ROOT).replace('\u202f', ' ').replace('\u00a0', ' ');
        return Grammar.BASIC.matcher(text).replaceFirst("$1-$2-$3t$4:$5:$6");
    }

    private static LocalDate day(String text, String order) {
        Matcher numeric = Grammar.NUMERIC.matcher(text);
        if (numeric.matches()) {
            int middle = Integer.parseInt(numeric.group(3));
            int first = Integer.parseInt(numeric.group(1));
            if (numeric.group(1).length() == 4 || order.equals("ymd")) {
                return LocalDate.of(year(numeric.group(1)), middle, Integer.parseInt(numeric.group(4)));
            }
            int year = year(numeric.group(4));
            return order.equals("dmy") ? LocalDate.of(year, middle, first) : LocalDate.of(year, first, middle);
        }
        Matcher named = Grammar.NAMED.matcher(text);
        if (!named.matches() || (named.group("before") == null) == (named.group("after") == null)) {
            throw new DateTimeException(text);
        }
        String number = named.group(named.group("before") == null ? "after" : "before");
        String last = named.group("last");
        int month = month(named.group("month"));
        return number.length() == 4
                ? LocalDate.of(year(number), month, Integer.parseInt(last))
                : LocalDate.of(year(last), month, Integer.parseInt(number));
    }

    /** Two digits are a year from 1969 to 2068, as in POSIX. */
    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return switch (digits.length()) {
            case 2 -> year + (year < 69 ? 2000 : 1900);
            case 4 -> year;
            default -> throw new DateTimeException(digits);
        };
    }

    private static int month(String name) {
        for (int month = 1; month <= 12; month++) {
            if ((" " + MONTHS.get(month - 1)).contains(" " + name)) {
                return month;
            }
        }
        throw new DateTimeException(name);
    }

    private static LocalTime time(Matcher clock) {
        int hour = Integer.parseInt(clock.group("h"));
        String half = clock.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equals("p") ? 12 : 0);
        }
        String minute = clock.group("m");
        String second = clock.group("s");
        return LocalTime.of(
                hour, minute == null ? 0 : Integer.parseInt(minute), second == null ? 0 : Integer.parseInt(second));
    }

    private static ZoneOffset zone(Matcher clock) {
        String offset = clock.group("offset");
        String zone = clock.group("zone");
        if (offset != null) {
            return ZoneOffset.of(offset.replaceFirst("^(.)(\\d:)", "$10$2"));
        }
        if (zone == null || zone.equals("z") || zone.equals("utc") || zone.equals("gmt")) {
            return ZoneOffset.UTC;
        }
        Integer hours = ZONE_HOURS.get(zone);
        if (hours == null) {
            throw new DateTimeException(zone);
        }
        return ZoneOffset.ofHours(hours);
    }
}
