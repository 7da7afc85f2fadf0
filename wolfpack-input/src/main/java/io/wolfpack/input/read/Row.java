package io.wolfpack.input.read;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;

/** One row's cells as spans of a byte buffer, without the blanks around them. It is reused from row to row. */
final class Row {
    final String file;
    byte[] bytes = new byte[256];
    int length;
    int count;
    long line;
    private int[] spans = new int[32];
    private final BitSet typed = new BitSet();

    Row(String file) {
        this.file = file;
    }

    void clear(long atLine) {
        line = atLine;
        length = 0;
        count = 0;
        typed.clear();
    }

    /** Gives up the buffers, since a run may hold thousands of tables that have been read. */
    void release() {
        clear(line);
        bytes = new byte[0];
        spans = new int[2];
    }

    /** Makes room for more bytes. */
    void reserve(int more) {
        if (more > bytes.length - length) {
            if (length > Limits.ROW_BYTES || more > Limits.ROW_BYTES) {
                throw InputException.at(
                        file,
                        line,
                        "the row is longer than the limit of " + (Limits.ROW_BYTES >> 20)
                                + " MB, or a quote is never closed");
            }
            bytes = Arrays.copyOf(bytes, Math.max(length + more, Math.min(2 * bytes.length, Limits.ROW_BYTES)));
        }
    }

    void append(int b) {
        reserve(1);
        bytes[length++] = (byte) b;
    }

    /** Takes a span of the buffer as the next cell. */
    void addCell(int from, int to) {
        while (from < to && (bytes[from] & 0xff) <= ' ') {
            from++;
        }
        while (from < to && (bytes[to - 1] & 0xff) <= ' ') {
            to--;
        }
        if (2 * count == spans.length) {
            if (count == Limits.COLUMNS) {
                throw InputException.at(file, line, "the row has more columns than the limit of " + Limits.COLUMNS);
            }
            spans = Arrays.copyOf(spans, 2 * Math.min(2 * count, Limits.COLUMNS));
        }
        spans[2 * count] = from;
        spans[2 * count + 1] = to;
        count++;
    }

    void addCell(String text) {
        addCell(text.getBytes(StandardCharsets.UTF_8));
    }

    void addCell(byte[] cell) {
        reserve(cell.length);
        System.arraycopy(cell, 0, bytes, length, cell.length);
        length += cell.length;
        addCell(length - cell.length, length);
    }

    /** Adds a number that the file stores as one. It has a decimal point, whatever the writer's language. */
    void addNumber(String digits) {
        typed.set(count);
        addCell(digits);
    }

    boolean isTyped(int cell) {
        return typed.get(cell);
    }

    /** Replaces a cell, which may lie past the row's end. */
    void setCell(int cell, byte[] text) {
        while (count <= cell) {
            addCell(length, length);
        }
        addCell(text);
        count--;
        System.arraycopy(spans, 2 * count, spans, 2 * cell, 2);
    }

    int from(int cell) {
        return cell < count ? spans[2 * cell] : 0;
    }

    int to(int cell) {
        return cell < count ? spans[2 * cell + 1] : 0;
    }

    boolean isEmpty(int cell) {
        return from(cell) == to(cell);
    }

    boolean holds(int cell, byte[] other) {
        return Arrays.equals(bytes, from(cell), to(cell), other, 0, other.length);
    }

    byte[] copy(int cell) {
        return Arrays.copyOfRange(bytes, from(cell), to(cell));
    }

    String text(int cell) {
        return Encodings.decode(bytes, from(cell), to(cell));
    }

    /** Returns the number of cells without the empty ones at the end. */
    int used() {
        int used = count;
        while (used > 0 && isEmpty(used - 1)) {
            used--;
        }
        return used;
    }
}
