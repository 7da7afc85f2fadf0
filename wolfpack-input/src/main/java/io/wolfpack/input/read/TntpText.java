package io.wolfpack.input.read;

import static io.wolfpack.input.read.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The words of a TNTP file. Blanks, {@code ;} and {@code :} part them, {@code ~} starts a comment, and a line that
 * starts with {@code <NAME>} is metadata.
 */
final class TntpText implements AutoCloseable {
    private static final int LONGEST_WORD = 400;
    private static final int MOST_WORDS = 100;
    private static final int END = -1;

    final String file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder word = new StringBuilder();
    private final Map<String, String> metadata = new HashMap<>();
    private int at;
    private int filled;
    private long line = 1;
    private long wordLine = 1;

    TntpText(Input input) {
        file = input.name();
        try {
            reader = new InputStreamReader(input.openText(), UTF_8);
        } catch (IOException e) {
            throw Input.unreadable(file, e);
        }
    }

    /** Goes by the name, or by metadata that comes before anything but comments. */
    static boolean matches(Input input) {
        if (input.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.tntp(\\.gz|\\.txt)?")) {
            return true;
        }
        try (TntpText text = new TntpText(input)) {
            text.hasWord();
            return text.metadata.keySet().stream().anyMatch(name -> name.matches("numberof.*|endofmetadata"));
        }
    }

    /** Moves to the next word on any line, taking in the metadata on the way. */
    boolean hasWord() {
        while (!hasWordInLine()) {
            int c = peek();
            if (c == END) {
                return false;
            }
            at++;
            if (c == '<') {
                readMetadata();
            } else if (c == '~') {
                restOfLine();
            } else if (c == '\n' || peek() != '\n') {
                line++;
            }
        }
        return true;
    }

    /** Returns the next word, which is empty at the end of the file. */
    String word() {
        word.setLength(0);
        if (hasWord()) {
            wordLine = line;
            for (int c = peek(); !isBlank(c) && !endsWords(c); c = peek()) {
                if (word.append(buffer[at++]).length() > LONGEST_WORD) {
                    throw error("a word is longer than the limit of " + LONGEST_WORD + " characters");
                }
            }
        }
        return word.toString();
    }

    /** Returns the words of the next line that has any, or none at the end of the file. */
    List<String> row() {
        List<String> words = new ArrayList<>();
        for (boolean more = hasWord(); more; more = hasWordInLine()) {
            words.add(word());
            if (words.size() > MOST_WORDS) {
                throw error("the line has more than " + MOST_WORDS + " fields");
            }
        }
        return words;
    }

    /** Passes the colon between a destination and its trips, or returns false if there is none. */
    boolean colon() {
        while (peek() != ':' && isBlank(peek())) {
            at++;
        }
        return peek() == ':';
    }

    /** Returns the number in metadata such as {@code NUMBER OF LINKS}, or -1 if the file gives none. */
    double stated(String name) {
        String value = metadata.getOrDefault(Role.key(name), "");
        double number = value.isEmpty() ? -1 : Numbers.parse(value, '.');
        if (!(Math.abs(number) <= Limits.MAGNITUDE)) {
            throw InputException.in(file, "<" + name + "> is " + quote(value) + ", which is not a number");
        }
        return number;
    }

    double number(String what, String text) {
        double value = Numbers.plain(text);
        if (!(Math.abs(value) <= Limits.MAGNITUDE)) {
            throw error(what + " must be a number within 1e30 of zero, not " + quote(text));
        }
        return value;
    }

    /** Returns a node's number, which may be written with decimals that are all 0. */
    long node(String what, String text) {
        double value = Numbers.plain(text);
        if (!(value >= 0 && value < 1e15 && value == Math.rint(value))) {
            throw error(what + " must be a whole number from 0, not " + quote(text));
        }
        return (long) value;
    }

    /** Returns an exception for the caller to throw, naming the line of the last word. */
    InputException error(String cause) {
        return InputException.at(file, wordLine, cause);
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw Input.unreadable(file, e);
        }
    }

    private boolean hasWordInLine() {
        while (isBlank(peek())) {
            at++;
        }
        return !endsWords(peek());
    }

    private void readMetadata() {
        String text = restOfLine();
        int close = text.indexOf('>');
        if (close > 0 && metadata.size() < MOST_WORDS) {
            String value = text.substring(close + 1).replaceAll("[~;].*", "").replace('\u00a0', ' ');
            metadata.putIfAbsent(Role.key(text.substring(0, close)), value.strip());
        }
    }

    /** Returns no more than a word's length of it. */
    private String restOfLine() {
        StringBuilder text = new StringBuilder();
        for (int c = peek(); c != END && c != '\n' && c != '\r'; c = peek()) {
            text.append(buffer, at++, text.length() < LONGEST_WORD ? 1 : 0);
        }
        return text.toString();
    }

    private static boolean isBlank(int c) {
        return c == ' ' || c == '\t' || c == ';' || c == ':' || c == '\u00a0' || c == 0x1a || c == '\f';
    }

    private static boolean endsWords(int c) {
        return c == END || c == '\n' || c == '\r' || c == '~' || c == '<';
    }

    private int peek() {
        if (at == filled) {
            try {
                at = 0;
                filled = Math.max(0, reader.read(buffer));
            } catch (IOException e) {
                throw Input.unreadable(file, e);
            }
        }
        return at < filled ? buffer[at] : END;
    }
}
