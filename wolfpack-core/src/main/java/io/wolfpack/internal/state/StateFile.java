package io.wolfpack.internal.state;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * The saved format: a mark, a version, length-prefixed parts and a CRC-32C of all that.
 *
 * @param version the format of the parts
 * @param problem the command's name, such as {@code slate}
 * @param learners one saved problem for each learner run side by side; the library loads the first
 * @param notes what a door keeps for itself, such as how the command line reads its files
 */
public record StateFile(int version, String problem, List<byte[]> learners, byte[] notes) {
    private static final byte[] MARK = "WOLFPACK".getBytes(StandardCharsets.US_ASCII);

    /** A damaged length may cost this much memory; a longer part grows only as its bytes arrive. */
    private static final int TRUSTED_LENGTH = 1 << 20;

    /** Writes one problem, as its {@code save} does. */
    public static void save(String problem, Stateful state, OutputStream out) throws IOException {
        new StateFile(Archive.VERSION, problem, List.of(Archive.save(state)), new byte[0]).write(out);
    }

    /** Reads one problem, as its {@code load} does. */
    public static <T> T load(String problem, InputStream in, Function<Archive, T> reader) throws IOException {
        StateFile file = read(in);
        if (!file.problem.equals(problem)) {
            throw new IOException("it holds the state of '" + file.problem + "', not of '" + problem + "'");
        }
        try {
            return Archive.load(file.learners.get(0), file.version, reader);
        } catch (IllegalArgumentException e) {
            throw new IOException("the state cannot be loaded: " + e.getMessage(), e);
        }
    }

    /** Writes and flushes, leaving the stream open. */
    public void write(OutputStream out) throws IOException {
        CRC32C checksum = new CRC32C();
        DataOutputStream data = new DataOutputStream(new CheckedOutputStream(new BufferedOutputStream(out), checksum));
        data.write(MARK);
        data.writeInt(version);
        writePart(data, problem.getBytes(StandardCharsets.UTF_8));
        writePart(data, notes);
        data.writeInt(learners.size());
        for (byte[] learner : learners) {
            writePart(data, learner);
        }
        data.writeInt((int) checksum.getValue());
        data.flush();
    }

    /** Reads to the end of the stream, leaving it open. Nothing is interpreted until the checksum holds. */
    public static StateFile read(InputStream in) throws IOException {
        return read(in, UnaryOperator.identity());
    }

    /** Checks a whole file, and leaves its problems there. Getting one reads it, and may throw UncheckedIOException. */
    public static StateFile read(FileChannel file) throws IOException {
        List<Integer> lengths = new ArrayList<>();
        InputStream in = new BufferedInputStream(Channels.newInputStream(file.position(0)), 1 << 16);
        StateFile head = read(in, part -> {
            lengths.add(part.length);
            return new byte[0];
        });
        long[] starts = new long[lengths.size()];
        long end = file.position();
        for (int part = starts.length - 1; part >= 0; part--) {
            starts[part] = end - Integer.BYTES - lengths.get(part);
            end = starts[part];
        }
        return head.with(starts.length, index -> {
            ByteBuffer part = ByteBuffer.allocate(lengths.get(index));
            while (part.hasRemaining()) {
                if (file.read(part, starts[index] + part.position()) < 0) {
                    throw new IOException("the state was cut short while it was being read");
                }
            }
            return part.array();
        });
    }

    /** Makes a saved problem when it is asked for. */
    public interface Parts {
        byte[] get(int index) throws IOException;
    }

    /** Returns this file with problems that are not held in memory. */
    public StateFile with(int count, Parts parts) {
        List<byte[]> unheld = new AbstractList<>() {
            @Override
            public byte[] get(int index) {
                try {
                    return parts.get(index);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public int size() {
                return count;
            }
        };
        return new StateFile(version, problem, unheld, notes);
    }

    private static StateFile read(InputStream in, UnaryOperator<byte[]> kept) throws IOException {
        CRC32C checksum = new CRC32C();
        DataInputStream data = new DataInputStream(new CheckedInputStream(in, checksum));
        if (!Arrays.equals(data.readNBytes(MARK.length), MARK)) {
            throw new IOException("it is not a Wolfpack state file");
        }
        try {
            int version = data.readInt();
            requireKnown(version);
            String problem = new String(readPart(data), StandardCharsets.UTF_8);
            byte[] notes = readPart(data);
            List<byte[]> learners = new ArrayList<>();
            for (int left = data.readInt(); left > 0; left--) {
                learners.add(kept.apply(readPart(data)));
            }
            int expected = (int) checksum.getValue();
            if (data.readInt() != expected || data.read() >= 0 || learners.isEmpty()) {
                throw new IOException("the state is damaged: its checksum does not match");
            }
            return new StateFile(version, problem, learners, notes);
        } catch (EOFException e) {
            throw new IOException("the state is damaged: it ends too soon", e);
        }
    }

    private static void requireKnown(int version) throws IOException {
        if (version > Archive.VERSION) {
            throw new IOException("it has format version " + version + " and this Wolfpack reads up to "
                    + Archive.VERSION + "; it was saved by a newer Wolfpack, or is damaged");
        }
        if (version < 1) {
            throw new IOException("the state is damaged: it has no valid format version");
        }
    }

    private static void writePart(DataOutputStream data, byte[] part) throws IOException {
        data.writeInt(part.length);
        data.write(part);
    }

    private static byte[] readPart(DataInputStream data) throws IOException {
        int length = data.readInt();
        if (length >= 0 && length <= TRUSTED_LENGTH) {
            byte[] part = new byte[length];
            data.readFully(part);
            return part;
        }
        byte[] part = data.readNBytes(Math.max(0, length));
        if (part.length != length) {
            throw new EOFException();
        }
        return part;
    }
}
