package io.wolfpack.input.read;

import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message is meant for the user, and names the file, the line and the cause. */
public class InputException extends IllegalArgumentException {
    private static final int QUOTED_LENGTH = 60;

    private final @Nullable String reason;

    public InputException(String message) {
        this(message, null);
    }

    private InputException(String message, @Nullable String reason) {
        super(message);
        this.reason = reason;
    }

    /** A fault of a whole file. */
    public static InputException in(String file, String cause) {
        return new InputException(file + ": " + cause);
    }

    /** A fault at a line, past which reading cannot go on. */
    public static InputException at(String file, long line, String cause) {
        return in(file + ", line " + line, cause);
    }

    /** A fault of one row, which may be skipped. Rows with the same fault share a reason. */
    static InputException badRow(String file, long line, String reason, String cause) {
        return new InputException(file + ", line " + line + ": " + cause, reason);
    }

    /** Returns the kind of fault if only one row has it, and null if reading cannot go on. */
    @Nullable
    String reason() {
        return reason;
    }

    /** Quotes a user's text for a message: short, on one line, and with nothing a terminal would obey. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints()
                .limit(QUOTED_LENGTH)
                .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return quoted.append(text.codePointCount(0, text.length()) > QUOTED_LENGTH ? "...\"" : "\"")
                .toString();
    }
}
