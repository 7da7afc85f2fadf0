package io.wolfpack.input.read;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a workbook's number format says about the meaning of a number.
 *
 * @param zeros the width to which a format such as {@code 000} pads an id
 */
record NumberStyle(boolean date, int zeros) {
    static final NumberStyle GENERAL = new NumberStyle(false, 0);

    /** Those of ECMA-376, 18.8.30, which a file need not spell out: Western, East Asian and Thai. */
    private static final Pattern BUILT_IN_DATES = Pattern.compile("1[4-7]|22|2[7-9]|3[014-6]|5[0-8]|7[1-47]|81");

    /** Quoted text, colours and locales, and the character after an escape, a padding mark or a fill mark. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

    private static final Pattern DATE_PARTS = Pattern.compile("(?i)[^#?]*([dy]|mmm)[^#?]*");

    /** A whole id keeps every digit; a fraction keeps those a spreadsheet shows, so that 0.1 + 0.2 is 0.3. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final int DAYS_TO_YEAR_10000 = 2_958_466;

    /** Reads the styles that cells refer to by their place. */
    static List<NumberStyle> read(XmlPart xml) throws IOException {
        Map<String, String> codes = new HashMap<>();
        List<NumberStyle> styles = new ArrayList<>();
        while (xml.nextWithin(0) && !xml.is("cellXfs")) {
            if (xml.is("numFmt")) {
                codes.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
            }
        }
        Map<String, NumberStyle> known = new HashMap<>();
        for (int list = xml.depth(); xml.nextWithin(list); ) {
            if (xml.is("xf")) {
                styles.add(known.computeIfAbsent(
                        xml.attribute("numFmtId"),
                        id -> codes.containsKey(id)
                                ? of(codes.get(id))
                                : new NumberStyle(BUILT_IN_DATES.matcher(id).matches(), 0)));
            }
        }
        return styles;
    }

    private static NumberStyle of(String code) {
        String bare = LITERALS.matcher(code).replaceAll("");
        return new NumberStyle(DATE_PARTS.matcher(bare).matches(), code.matches("0+") ? code.length() : 0);
    }

    /** Adds a stored number to a row, as ISO text if it is a date. */
    void add(Row row, String stored, boolean from1904) {
        BigDecimal number = new BigDecimal(stored.strip());
        if (Math.abs(number.scale()) > 400) {
            row.addNumber(number.toString());
        } else if (date && number.signum() >= 0 && number.doubleValue() < DAYS_TO_YEAR_10000) {
            row.addCell(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time(number.doubleValue(), from1904)));
        } else {
            BigDecimal exact = number.stripTrailingZeros();
            String digits = (exact.scale() > 0 ? exact.round(SHOWN).stripTrailingZeros() : exact).toPlainString();
            boolean padded = zeros > digits.length() && exact.scale() <= 0 && exact.signum() >= 0;
            row.addNumber(padded ? "0".repeat(zeros - digits.length()) + digits : digits);
        }
    }

    /** Day 60 is 29 February 1900, which spreadsheets count though there was none. */
    private static LocalDateTime time(double days, boolean from1904) {
        LocalDateTime zero =
                from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, days < 61 ? 31 : 30, 0, 0);
        return zero.plus(Math.round(days * Dates.DAY * 1000), ChronoUnit.MILLIS);
    }
}
