package io.wolfpack.input.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wolfpack.input.Ids;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows are split as bytes, which suits UTF-8 and Windows-1252 alike, and only the cells in use are decoded. Other
 * encodings are converted to UTF-8 on the way in.
 */
final class Encodings {
    private static final int HEAD = 512;

    private Encodings() {}

    /** Drops a byte-order mark, and converts the encoding that the mark, the user or a pattern of zeros names. */
    static InputStream toUtf8(String file, InputStream content, @Nullable String declared) throws IOException {
        byte[] head = content.readNBytes(HEAD);
        String start = new String(head, ISO_8859_1);
        Charset charset;
        int mark = 0;
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            charset = UTF_8;
            mark = 3;
        } else if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
            charset = Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
            mark = 4;
        } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            charset = head[0] == (byte) 0xff ? UTF_16LE : UTF_16BE;
            mark = 2;
        } else {
            charset = declared == null ? byZeros(head) : Charset.forName(declared);
        }
        PushbackInputStream rest = new PushbackInputStream(content, HEAD);
        rest.unread(head, mark, head.length - mark);
        return charset.equals(UTF_8) ? rest : new Converted(file, rest, charset);
    }

    /** Separators and digits in UTF-16 leave zeros at every other place. */
    private static Charset byZeros(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i & 1] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= head.length / 8) {
            return UTF_8;
        }
        return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }

    /** Decodes UTF-8, and any byte that is not UTF-8 as Windows-1252. Accents are composed, so equal ids are equal. */
    static String decode(byte[] bytes, int from, int to) {
        if (highBytes(bytes, from, to) == 0) {
            return new String(bytes, from, to - from, ISO_8859_1);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from);
        CharsetDecoder decoder = UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
        }
        return Ids.clean(out.flip().toString());
    }

    /** Tells text in another code page: it is not UTF-8, and no Western word is made mostly of accented letters. */
    static boolean isForeign(byte[] bytes, int from, int to) {
        int high = highBytes(bytes, from, to);
        if (high < 3 || (high == 3 ? to - from > 3 : 2 * high <= to - from)) {
            return false;
        }
        long stray = new String(bytes, from, to - from, UTF_8)
                .chars()
                .filter(c -> c == '\ufffd')
                .count();
        boolean oneSign = IntStream.range(from, to).allMatch(i -> bytes[i] == bytes[from]);
        return 3 * stray > high && !oneSign;
    }

    private static int highBytes(byte[] bytes, int from, int to) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += (bytes[i] >> 7) & 1;
        }
        return count;
    }

    private static final class Converted extends InputStream {
        private final String file;
        private final Charset charset;
        private final Reader reader;
        private final char[] chars = new char[8192];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Converted(String file, InputStream in, Charset charset) {
            this.file = file;
            this.charset = charset;
            this.reader = new InputStreamReader(in, charset.newDecoder());
        }

        @Override
        public int read() throws IOException {
            return fill() ? pending.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            if (!fill()) {
                return -1;
            }
            int count = Math.min(length, pending.remaining());
            pending.get(into, from, count);
            return count;
        }

        private boolean fill() throws IOException {
            try {
                int count = pending.hasRemaining() ? 0 : reader.read(chars, 0, chars.length - 1);
                if (count > 0) {
                    if (Character.isHighSurrogate(chars[count - 1])) {
                        chars[count++] = (char) reader.read();
                    }
                    pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
                }
                return pending.hasRemaining();
            } catch (CharacterCodingException e) {
                throw InputException.in(file, "is not valid " + charset + " text; name its encoding with --encoding");
            }
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
