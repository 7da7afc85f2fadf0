package io.wolfpack.input.read;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a price feed's column holds, such as the close, and of which asset.
 *
 * @param rank the place among the fields, the best price first, or -1 if the name is no field
 * @param asset "" if the column names none
 */
record PriceField(int rank, String name, String asset) {
    static final PriceField NONE = new PriceField(-1, "", "");

    /** An adjusted close comes first, since it alone allows for splits and dividends. */
    private static final List<String> FIELDS = List.of(
            "adj(?:usted)?[\\W_]*close|close[\\W_]*adj(?:usted)?|adjusted",
            "clos(?:e|ing)(?:[\\W_]*(?:last|price))?|schluss(?:kurs)?|clôture|cierre",
            "(?:px_)?last(?:[\\W_]*price)?|price|kurs",
            "(?:adj[\\W_]*)?(?:open|high|low|volume|vol)(?:[\\W_]*price)?|eröffnung|erster|hoch|tief|volumen");

    private static final int PRICES = 3;
    private static final String MARKS = "[\\s._:/|,'\"()<>-]";
    private static final Pattern ANY;

    static {
        String fields = FIELDS.stream().map(field -> "(" + field + ")").collect(Collectors.joining("|"));
        ANY = Pattern.compile("(?iu)(?:\\d\\. )?(?:" + fields + ")");
    }

    private static final Pattern AROUND = Pattern.compile("^" + MARKS + "+|" + MARKS + "+$");
    private static final Pattern BETWEEN = Pattern.compile(MARKS + "+");
    private static final int LONGEST = 80;

    /** Reads "Close", and with an asset "Close_AAA", "AAA.Adj Close" or "('Close', 'AAA')". */
    static PriceField of(String name) {
        String bare = name.length() > LONGEST ? "" : AROUND.matcher(name).replaceAll("");
        PriceField best = of(bare, "");
        // The longest field wins, so that "AAA Adj Close" is not the close of "AAA Adj".
        for (Matcher gap = BETWEEN.matcher(bare); gap.find(); ) {
            String before = bare.substring(0, gap.start());
            String after = bare.substring(gap.end());
            for (PriceField split : List.of(of(before, after), of(after, before))) {
                if (split.rank >= 0 && (best.rank < 0 || split.asset.length() < best.asset.length())) {
                    best = split;
                }
            }
        }
        return best;
    }

    static PriceField of(String field, String asset) {
        Matcher match = ANY.matcher(field);
        for (int rank = match.matches() ? 0 : FIELDS.size(); rank < FIELDS.size(); rank++) {
            if (match.group(rank + 1) != null) {
                return new PriceField(rank, field, asset);
            }
        }
        return NONE;
    }

    /** Returns the rank of the best price among some fields, or -1 if none is a price. */
    static int best(List<PriceField> fields) {
        return fields.stream()
                .mapToInt(PriceField::rank)
                .filter(rank -> rank >= 0 && rank < PRICES)
                .min()
                .orElse(-1);
    }

    /** Tells that the assets with one field have another too. "High Yield" beside "Close Brothers" are just names. */
    static boolean areOfAFeed(List<PriceField> fields) {
        int best = best(fields);
        Set<String> priced =
                assets(fields.stream().filter(field -> field.rank == best).toList());
        Set<String> others = assets(fields.stream()
                .filter(field -> field.rank >= 0 && field.rank != best)
                .toList());
        return best >= 0 && !others.isEmpty() && priced.containsAll(others);
    }

    private static Set<String> assets(List<PriceField> fields) {
        return fields.stream().map(PriceField::asset).collect(Collectors.toSet());
    }
}
