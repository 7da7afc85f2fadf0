package io.wolfpack.input;

import java.text.Normalizer;

/** Ids that look the same are the same, wherever they were typed. */
public final class Ids {
    private Ids() {}

    /** Returns the text in Unicode's composed form, without the blanks around it. It may then be empty. */
    public static String clean(String typed) {
        String text = Normalizer.normalize(typed, Normalizer.Form.NFC);
        int first = 0;
        int last = text.length();
        while (first < last && isBlank(text.charAt(first))) {
            first++;
        }
        while (first < last && isBlank(text.charAt(last - 1))) {
            last--;
        }
        return text.substring(first, last);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || c == '\ufeff' || Character.isSpaceChar(c);
    }
}
