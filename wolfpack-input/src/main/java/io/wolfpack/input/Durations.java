package io.wolfpack.input;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one grammar of lengths of time: a count, which is 1 if left out, and a unit. */
public final class Durations {
    /** Says what is wanted, for a message. */
    public static final String EXAMPLES = "such as 30s, 15m, 6h, 1d or 2w";

    private static final Pattern GRAMMAR = Pattern.compile("(\\d{0,9}) ?(ms|[smhdw])");
    private static final List<String> UNITS = List.of("w", "d", "h", "m", "s", "ms");
    private static final long[] MILLIS = {604_800_000, 86_400_000, 3_600_000, 60_000, 1000, 1};

    private Durations() {}

    /** Returns the milliseconds in a text, or -1 if it is no length of time. */
    public static long millis(String text) {
        Matcher parts = GRAMMAR.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return -1;
        }
        return (parts.group(1).isEmpty() ? 1 : Long.parseLong(parts.group(1))) * MILLIS[UNITS.indexOf(parts.group(2))];
    }

    /** Spells a period in its largest whole unit, such as 1d for 24h. Text that is no period is returned as it is. */
    public static String plain(String text) {
        long millis = millis(text);
        int unit = 0;
        while (millis % MILLIS[unit] != 0) {
            unit++;
        }
        return millis > 0 ? millis / MILLIS[unit] + UNITS.get(unit) : text;
    }
}
