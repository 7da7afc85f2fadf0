package io.wolfpack.input.read;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Unpacks every member of a gzip file, and refuses what else follows them, which the JDK drops without a word. */
final class Gzip extends GZIPInputStream {
    private static final int TRAILER = 8;

    private final Counted stored;
    private long filledTo;

    Gzip(Counted stored) throws IOException {
        super(stored, 1 << 16);
        this.stored = stored;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        filledTo = stored.count;
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
        int count = super.read(into, from, length);
        if (count < 0) {
            long end = filledTo - inf.getRemaining() + TRAILER;
            while (stored.read(buf, 0, buf.length) >= 0) {
                // Only zeros may follow, as tapes and some transfers leave them.
            }
            if (stored.lastNotZero > end) {
                throw new ZipException(
                        "it was cut short or appended to after byte " + end + ", where the gzip data ends");
            }
        }
        return count;
    }

    /** A stream that knows how far it has come. */
    static final class Counted extends FilterInputStream {
        long count;
        private long lastNotZero;

        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            int read = in.read(into, from, length);
            int last = read;
            while (last > 0 && into[from + last - 1] == 0) {
                last--;
            }
            lastNotZero = last > 0 ? count + last : lastNotZero;
            count += Math.max(read, 0);
            return read;
        }
    }
}
