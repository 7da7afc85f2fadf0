package io.wolfpack.input.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows and cells as RFC 4180 does, with any separator and line ending. It is written by hand so that
 * a cell costs no allocation, and because no CSV library splits at runs of spaces.
 */
final class DelimitedRows implements Rows {
    private static final int END = -1;

    private final InputStream in;
    private final Input.@Nullable Content content;
    private final Separator separator;
    private final byte mark;
    private final byte[] buffer = new byte[1 << 16];
    private int next;
    private int limit;
    private long line = 1;
    private int width;

    DelimitedRows(InputStream in, Separator separator, Input.@Nullable Content content) {
        this.in = in;
        this.content = content;
        this.separator = separator;
        this.mark = (byte) separator.symbol.charAt(0);
    }

    @Override
    public boolean next(Row row) throws IOException {
        if (peek() == END) {
            return false;
        }
        row.clear(line);
        if (!splitSimple(row)) {
            row.clear(line);
            boolean whole = isWholeLine();
            boolean more = true;
            while (more) {
                more = readCell(row, whole);
            }
        }
        width = row.count > 1 ? row.count : width;
        if (take() == '\r' && peek() == '\n') {
            next++;
        }
        line++;
        return true;
    }

    /** The usual row: whole in the buffer, and with quotes only around whole cells. */
    private boolean splitSimple(Row row) {
        if (separator == Separator.SPACES) {
            return false;
        }
        row.reserve(buffer.length);
        byte[] from = buffer;
        int first = next;
        byte[] to = row.bytes;
        int start = first;
        int quotes = 0;
        for (int i = first; i < limit; i++) {
            byte b = from[i];
            to[i - first] = b;
            if (b > '"' && b != mark) {
                continue;
            }
            if (b == '"') {
                int closing = i == start ? closingQuote(i) : limit;
                if (closing == limit) {
                    return false;
                }
                System.arraycopy(from, i, to, i - first, closing + 1 - i);
                i = closing;
                quotes = 1;
            } else if (b == '\n' || b == '\r') {
                row.addCell(start + quotes - first, i - quotes - first);
                row.length = i - first;
                next = i;
                return true;
            } else if (separates(i)) {
                row.addCell(start + quotes - first, i - quotes - first);
                i += separator == Separator.COLONS ? 1 : 0;
                start = i + 1;
                quotes = 0;
            }
        }
        return false;
    }

    /** Returns where a quoted cell ends, or {@link #limit} if it takes more thought. */
    private int closingQuote(int opening) {
        for (int at = opening + 1; at + 1 < limit; at++) {
            if (buffer[at] == '"') {
                return separates(at + 1) || endsLine(buffer[at + 1] & 0xff) ? at : limit;
            }
            if (endsLine(buffer[at] & 0xff) || (buffer[at] == mark && seldomQuotes())) {
                break;
            }
        }
        return limit;
    }

    private boolean seldomQuotes() {
        return separator == Separator.TAB || separator == Separator.PIPE || separator == Separator.COLONS;
    }

    /**
     * Tells whether the coming line is a row as it stands. Most writers of tabs and pipes quote nothing, so a quote may
     * be an inch mark. If this line and the next each have the table's width, it hides no separator and no line break.
     */
    private boolean isWholeLine() throws IOException {
        if (!seldomQuotes()) {
            return false;
        }
        lookAhead();
        int wanted = width;
        int at = next;
        // The first row has none above it to give the width, so it takes one more below.
        for (int lines = width == 0 ? 3 : 2; lines > 0 && at < limit; lines--) {
            int cells = 1;
            for (; at < limit && !endsLine(buffer[at] & 0xff); at++) {
                if (separates(at)) {
                    cells++;
                    at += separator.symbol.length() - 1;
                }
            }
            wanted = wanted == 0 ? cells : wanted;
            if (cells != wanted || cells == 1 || at == buffer.length) {
                return false;
            }
            at = pastLineEnds(at);
        }
        return true;
    }

    /** Has at least half a buffer of what is to come at hand. */
    private void lookAhead() throws IOException {
        if (next > buffer.length / 2 && limit == buffer.length) {
            System.arraycopy(buffer, next, buffer, 0, limit - next);
            limit -= next;
            next = 0;
            limit += in.readNBytes(buffer, limit, buffer.length - limit);
        }
    }

    private int pastLineEnds(int from) {
        int at = from;
        while (at < limit && endsLine(buffer[at] & 0xff)) {
            at++;
        }
        return at;
    }

    private boolean separates(int at) {
        return buffer[at] == mark && (separator != Separator.COLONS || (at + 1 < limit && buffer[at + 1] == mark));
    }

    private boolean quotesPairWithinCell() {
        boolean paired = true;
        for (int at = next; at < limit && !separates(at) && !endsLine(buffer[at] & 0xff); at++) {
            paired ^= buffer[at] == '"';
        }
        return paired;
    }

    /** Reads a cell and the separator after it, and returns false if the line ended instead. */
    private boolean readCell(Row row, boolean wholeLine) throws IOException {
        skipBlanks();
        int start = row.length;
        boolean quoted = peek() == '"' && (!wholeLine || quotesPairWithinCell());
        long firstLine = line;
        if (quoted) {
            readQuoted(row);
        }
        int closed = row.length;
        boolean more = readBare(row);
        if (line > firstLine + 1 && hidesRows(row, start, closed)) {
            throw InputException.at(
                    row.file, firstLine, "a quote opens here and takes in whole rows below it; close or remove it");
        }
        if (quoted && isBlank(row, closed)) {
            row.addCell(start + 1, closed - 1);
        } else if (line > firstLine) {
            throw InputException.at(row.file, firstLine, "a quote opens here and is not closed at the end of a cell");
        } else {
            row.addCell(start, row.length);
        }
        if (more && separator == Separator.SPACES) {
            skipBlanks();
            return !endsLine(peek());
        }
        return more;
    }

    /** Tells a quoted cell that ends its row and holds the next, whole. Prose would have a space after its commas. */
    private boolean hidesRows(Row row, int from, int to) {
        String[] lines = Encodings.decode(row.bytes, from, to).split("\n", 3);
        String cut = Pattern.quote(separator.symbol);
        return width > 2
                && separator != Separator.SPACES
                && lines.length == 3
                && row.count + lines[0].split(cut, -1).length == width
                && lines[1].split(cut, -1).length == width
                && !lines[1].contains(separator.symbol + " ");
    }

    private boolean readBare(Row row) throws IOException {
        while (!endsLine(peek())) {
            int b = take();
            if (b == mark && separator == Separator.COLONS) {
                if (peek() == mark) {
                    next++;
                    return true;
                }
            } else if (b == mark || (b == '\t' && separator == Separator.SPACES)) {
                return true;
            }
            row.append(b);
        }
        return false;
    }

    /** Keeps the outer quotes, which are part of the text if more follows them, as in {@code "Heroes" (live)}. */
    private void readQuoted(Row row) throws IOException {
        long firstLine = line;
        row.append(take());
        while (true) {
            int b = take();
            if (b == END) {
                throw InputException.at(row.file, firstLine, "a quote opens here and is never closed");
            }
            if (b == '\r' && peek() == '\n') {
                next++;
            }
            if (endsLine(b)) {
                line++;
                b = '\n';
            }
            row.append(b);
            if (b == '"') {
                if (peek() != '"') {
                    return;
                }
                next++;
            }
        }
    }

    /** Reads a whole line as one cell, whatever quotes it holds. */
    boolean nextLine(Row row) throws IOException {
        if (peek() == END) {
            return false;
        }
        row.clear(line++);
        readBare(row);
        row.addCell(0, row.length);
        if (take() == '\r' && peek() == '\n') {
            next++;
        }
        return true;
    }

    private void skipBlanks() throws IOException {
        while (peek() == ' ' || (peek() == '\t' && separator != Separator.TAB)) {
            next++;
        }
    }

    private static boolean isBlank(Row row, int from) {
        for (int i = from; i < row.length; i++) {
            if ((row.bytes[i] & 0xff) > ' ') {
                return false;
            }
        }
        return true;
    }

    private static boolean endsLine(int b) {
        return b == '\n' || b == '\r' || b == END;
    }

    private int peek() throws IOException {
        if (next == limit) {
            next = 0;
            limit = in.readNBytes(buffer, 0, buffer.length);
        }
        return next < limit ? buffer[next] & 0xff : END;
    }

    private int take() throws IOException {
        int b = peek();
        next += b == END ? 0 : 1;
        return b;
    }

    @Override
    public long position() {
        return content == null ? 0 : content.position();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
