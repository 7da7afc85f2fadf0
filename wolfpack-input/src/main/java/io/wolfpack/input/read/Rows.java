package io.wolfpack.input.read;

import java.io.Closeable;
import java.io.IOException;

/** One pass over a file's rows, before anything is known of titles and headers. */
interface Rows extends Closeable {
    /** Fills in the next row, which may be empty, or returns false at the end. */
    boolean next(Row row) throws IOException;

    /** Returns how many of the file's stored bytes have been read. */
    long position();
}
