package io.wolfpack.input.read;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as people write them. Every method returns NaN for text that is not a number. */
final class Numbers {
    /** Stands for a decimal mark that is not known. */
    static final char EITHER = 0;

    private static final int MAX_LENGTH = 400;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    /** Whole digits in groups of three, or of two and then three as in India. */
    private static final Pattern GROUPED = Pattern.compile(
            "[+-]?[1-9]\\d{0,2}(?:([., '])(?:(?:\\d{3}\\1){0,12}|(?:\\d{2}\\1){1,12})\\d{3})(?:[.,]\\d*)?");

    private Numbers() {}

    /**
     * Parses the usual number without allocating. It is correctly rounded, being one division of two exact doubles
     * (Clinger, "How to read floating point numbers accurately", 1990). Anything else, and any number whose mark could
     * be a thousands mark, is left to {@link #parse}.
     */
    static double quick(byte[] bytes, int from, int to, char decimal) {
        boolean negative = from < to && bytes[from] == '-';
        int first = negative ? from + 1 : from;
        int markAt = -1;
        long digits = 0;
        for (int i = first; i < to; i++) {
            int digit = bytes[i] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (markAt < 0) {
                markAt = i;
            } else {
                return Double.NaN;
            }
        }
        if (to == first
                || to - first > EXACT_DIGITS
                || (markAt >= 0 && !isDecimal(bytes, first, markAt, to, decimal))) {
            return Double.NaN;
        }
        double value = markAt < 0 ? (double) digits : digits / POWERS[to - markAt - 1];
        return negative ? -value : value;
    }

    private static boolean isDecimal(byte[] bytes, int first, int markAt, int to, char decimal) {
        byte mark = bytes[markAt];
        if (decimal != EITHER) {
            return mark == decimal && to - first > 1;
        }
        return (mark == '.' || mark == ',') && to - first > 1 && (to - markAt != 4 || bytes[first] == '0');
    }

    /** Parses digits with an optional sign, decimal point and exponent, and nothing else that Java would take. */
    static double plain(String text) {
        boolean digit = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digit = true;
            } else if ("+-.eE".indexOf(c) < 0 || (c == '-' && i > 0 && Character.isDigit(text.charAt(i - 1)))) {
                return Double.NaN;
            }
        }
        try {
            return digit && text.length() <= MAX_LENGTH ? Double.parseDouble(text) : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Parses a number with the given decimal mark, and perhaps thousands marks. */
    static double parse(String text, char decimal) {
        char other = decimal == '.' ? ',' : '.';
        String number = tidy(withoutCurrency(text));
        if (number.indexOf(other) >= 0 || number.indexOf(' ') >= 0 || number.indexOf('\'') >= 0) {
            var grouped = GROUPED.matcher(number);
            if (!grouped.matches() || grouped.group(1).charAt(0) == decimal) {
                return Double.NaN;
            }
            String group = grouped.group(1);
            int last = number.lastIndexOf(group);
            if (!number.substring(last + 1).matches("\\d{3}([" + decimal + "]\\d*)?")) {
                return Double.NaN;
            }
            number = number.replace(group, "");
        }
        return plain(number.replace(decimal, '.'));
    }

    /** Returns 1 for true or yes, and 0 for false or no. */
    static double truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> 1;
            case "false", "no" -> 0;
            default -> Double.NaN;
        };
    }

    /** Drops a currency sign, and turns an accountant's (5) and 5- into -5. */
    static String withoutCurrency(String text) {
        String bare = withoutSymbol(text);
        int last = bare.length() - 1;
        if (last > 1 && bare.charAt(0) == '(' && bare.charAt(last) == ')') {
            return "-" + withoutSymbol(bare.substring(1, last));
        }
        return last > 0 && bare.charAt(last) == '-' && Character.isDigit(bare.charAt(0))
                ? "-" + bare.substring(0, last)
                : bare;
    }

    /** Drops the currency sign of $5, -$5 and 5 €. */
    private static String withoutSymbol(String text) {
        int last = text.length() - 1;
        if (last < 1) {
            return text;
        }
        if (isCurrency(text.charAt(last))) {
            return text.substring(0, Character.isSpaceChar(text.charAt(last - 1)) ? last - 1 : last);
        }
        int sign = text.charAt(0) == '-' ? 1 : 0;
        if (sign == last || !isCurrency(text.charAt(sign))) {
            return text;
        }
        return text.substring(0, sign) + text.substring(sign + (Character.isSpaceChar(text.charAt(sign + 1)) ? 2 : 1));
    }

    private static boolean isCurrency(char c) {
        return Character.getType(c) == Character.CURRENCY_SYMBOL;
    }

    static boolean isNumber(String text) {
        return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
    }

    /** Replaces the typographer's digits, minus, spaces and apostrophe by those of ASCII. */
    private static String tidy(String text) {
        if (text.getBytes(StandardCharsets.UTF_8).length == text.length()) {
            return text;
        }
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c >= '\uff01' && c <= '\uff5e') {
                chars[i] = (char) (c - '\uff01' + '!');
            } else if (Character.isSpaceChar(c)) {
                chars[i] = ' ';
            }
        }
        return new String(chars).replace('\u2212', '-').replace('\u2019', '\'');
    }
}
