package io.wolfpack.input.read;

import io.wolfpack.input.Cadence;
import io.wolfpack.input.Durations;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to read, as flags without their dashes and the values typed for them, so that a state file can store them as
 * text. A switch has the value "true" or "false". Nonsense is refused on construction. Immutable.
 */
public record ReadOptions(Map<String, String> flags) {
    /** Every flag. A kept column is one that an earlier run guessed, or "" for none; it serves if the file has it. */
    public static final List<String> NAMES = List.of(
            "wide",
            "skip-columns",
            "missing",
            "shift",
            "user",
            "item",
            "value",
            "time",
            "round",
            "order",
            "where",
            "guest",
            "repeats",
            "time-zone",
            "week-start",
            "key-column",
            "item-column",
            "group-column",
            "cost-column",
            "kept-user",
            "kept-item",
            "kept-value",
            "kept-time",
            "by",
            "batch",
            "every",
            "date-order",
            "decimal",
            "skip-bad-rows",
            "header",
            "separator",
            "encoding",
            "sheet");

    private static final List<String> ROUND_FLAGS = List.of("batch", "every", "round");

    public static final ReadOptions DEFAULTS = new ReadOptions(Map.of());

    public ReadOptions {
        flags = Collections.unmodifiableMap(new TreeMap<>(flags));
        for (Map.Entry<String, String> flag : flags.entrySet()) {
            check(flag.getKey(), flag.getValue());
        }
        List<String> cuts = ROUND_FLAGS.stream().filter(flags::containsKey).toList();
        if (cuts.size() > 1) {
            throw new InputException("--" + cuts.get(0) + " and --" + cuts.get(1) + " both cut the rounds; give one");
        }
    }

    /** Returns these options with one flag set, or removed if the value is null. */
    public ReadOptions with(String flag, @Nullable Object value) {
        Map<String, String> changed = new TreeMap<>(flags);
        changed.compute(flag, (name, old) -> value == null ? null : value.toString());
        return new ReadOptions(changed);
    }

    /** Returns a flag's value as typed, or null. */
    public @Nullable String get(String flag) {
        return flags.get(flag);
    }

    /** Returns the values of a flag that may be repeated, which are stored one to a line. */
    public List<String> several(String flag) {
        String lines = get(flag);
        return lines == null ? List.of() : List.of(lines.split("\n", -1));
    }

    public boolean sumsRepeats() {
        return "sum".equals(get("repeats"));
    }

    /** Returns the periods of {@code --every}, or null without it. */
    public @Nullable Cadence cadence() {
        return everySeconds() == 0 ? null : Cadence.of(1000 * everySeconds(), get("time-zone"), get("week-start"));
    }

    public boolean wide() {
        return "true".equals(get("wide"));
    }

    public boolean skipBadRows() {
        return "true".equals(get("skip-bad-rows"));
    }

    public int skipColumns() {
        return Integer.parseInt(flags.getOrDefault("skip-columns", "0"));
    }

    public double shift() {
        return Double.parseDouble(flags.getOrDefault("shift", "0"));
    }

    /** Returns the length of a period in seconds, or 0 without {@code --every}. */
    public long everySeconds() {
        String every = get("every");
        return every == null ? 0 : Durations.millis(every) / 1000;
    }

    private static void check(String flag, String value) {
        String wanted = switch (flag) {
            case "wide", "skip-bad-rows", "header" -> unless(value.matches("true|false"), "true or false");
            case "skip-columns" -> unless(value.matches("\\d{1,9}"), "a whole number from 0");
            case "batch" -> unless(value.matches("0*[1-9]\\d{0,8}"), "a whole number from 1 to 999999999");
            case "shift" -> unless(Math.abs(Numbers.plain(value)) <= Limits.MAGNITUDE, "a number within 1e30");
            case "every" ->
                unless(
                        Durations.millis(value) > 0 && Durations.millis(value) % 1000 == 0,
                        "a period of whole seconds, " + Durations.EXAMPLES);
            case "where" -> unless(value.matches("(?!!?=).+=.*(\n(?!!?=).+=.*)*"), "COLUMN=VALUE or COLUMN!=VALUE");
            case "repeats" -> unless(value.matches("max|sum"), "max or sum");
            case "date-order" -> unless(value.matches("dmy|mdy|ymd"), "dmy, mdy or ymd");
            case "decimal" -> unless(value.matches("point|comma|[.,]"), "point or comma");
            case "separator" ->
                unless(Separator.named(value) != null, "comma, semicolon, tab, pipe, ::, space or none");
            case "encoding" -> unless(isCharset(value), "an encoding, such as windows-1251 or Shift_JIS");
            default -> unless(NAMES.contains(flag), "a reading option");
        };
        if (wanted != null) {
            throw new InputException("--" + flag + " " + InputException.quote(value) + " is not " + wanted);
        }
    }

    private static @Nullable String unless(boolean valid, String wanted) {
        return valid ? null : wanted;
    }

    private static boolean isCharset(String name) {
        return name.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(name);
    }
}
