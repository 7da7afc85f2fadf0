package io.wolfpack.internal.state;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Saves or loads fields in a fixed order, little-endian: {@code round = archive.sync(round)} writes the field and
 * returns it when saving, and returns the stored one when loading.
 */
public final class Archive {
    /** The format that is written. Every earlier one is read. */
    public static final int VERSION = 2;

    private final boolean loading;
    private final int version;
    private final IdentityHashMap<Object, Integer> numberOfShared = new IdentityHashMap<>();
    private final List<Object> shared = new ArrayList<>();
    private ByteBuffer bytes;

    private Archive(boolean loading, int version, ByteBuffer bytes) {
        this.version = version;
        this.loading = loading;
        this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
    }

    public static byte[] save(Stateful state) {
        Archive archive = new Archive(false, VERSION, ByteBuffer.allocate(1024));
        state.sync(archive);
        return Arrays.copyOf(archive.bytes.array(), archive.bytes.position());
    }

    /** Loads what {@link #save} returned. */
    public static <T> T load(byte[] bytes, Function<Archive, T> reader) {
        return load(bytes, VERSION, reader);
    }

    /** Returns what {@code reader} builds from all of the bytes; any inconsistency is a {@link StateException}. */
    public static <T> T load(byte[] bytes, int version, Function<Archive, T> reader) {
        Archive archive = new Archive(true, version, ByteBuffer.wrap(bytes));
        try {
            T result = reader.apply(archive);
            archive.require(!archive.bytes.hasRemaining(), "it has bytes left over");
            return result;
        } catch (IndexOutOfBoundsException | NegativeArraySizeException | ArithmeticException e) {
            throw new StateException("its parts do not fit together");
        }
    }

    public boolean isLoading() {
        return loading;
    }

    /** Returns the format of the bytes, on which a {@code sync} branches to read what earlier releases wrote. */
    public int version() {
        return version;
    }

    /** Refuses loaded fields that break an invariant. */
    public void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new StateException(otherwise);
        }
    }

    public boolean sync(boolean value) {
        ByteBuffer at = next(1);
        return (loading ? at.get(0) : at.put(0, (byte) (value ? 1 : 0)).get(0)) != 0;
    }

    public int sync(int value) {
        ByteBuffer at = next(Integer.BYTES);
        return (loading ? at : at.putInt(0, value)).getInt(0);
    }

    public long sync(long value) {
        ByteBuffer at = next(Long.BYTES);
        return (loading ? at : at.putLong(0, value)).getLong(0);
    }

    public double sync(double value) {
        return Double.longBitsToDouble(sync(Double.doubleToLongBits(value)));
    }

    /** Text that UTF-8 cannot hold, a lone surrogate, must be refused before it gets here. */
    public String sync(String value) {
        byte[] encoded = sync(value.getBytes(StandardCharsets.UTF_8));
        return loading ? new String(encoded, StandardCharsets.UTF_8) : value;
    }

    /** Stores a constant by its name, so constants may be reordered. */
    public <E extends Enum<E>> E sync(E value) {
        String name = sync(value.name());
        return Arrays.stream(value.getDeclaringClass().getEnumConstants())
                .filter(constant -> constant.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new StateException("it has an unknown setting"));
    }

    public byte[] sync(byte[] values) {
        int length = count(values.length, 1);
        if (!loading) {
            next(length).put(values);
            return values;
        }
        byte[] loaded = new byte[length];
        next(length).get(loaded);
        return loaded;
    }

    public int[] sync(int[] values) {
        int length = count(values.length, Integer.BYTES);
        var at = next((long) length * Integer.BYTES).asIntBuffer();
        if (!loading) {
            at.put(values);
            return values;
        }
        int[] loaded = new int[length];
        at.get(loaded);
        return loaded;
    }

    public float[] sync(float[] values) {
        int length = count(values.length, Float.BYTES);
        var at = next((long) length * Float.BYTES).asFloatBuffer();
        if (!loading) {
            at.put(values);
            return values;
        }
        float[] loaded = new float[length];
        at.get(loaded);
        return loaded;
    }

    public double[] sync(double[] values) {
        int length = count(values.length, Double.BYTES);
        var at = next((long) length * Double.BYTES).asDoubleBuffer();
        if (!loading) {
            at.put(values);
            return values;
        }
        double[] loaded = new double[length];
        at.get(loaded);
        return loaded;
    }

    /** Syncs a list; when loading, {@code element} is given {@code blank} and returns the stored element. */
    public <T> List<T> sync(List<T> values, T blank, UnaryOperator<T> element) {
        int size = count(values.size(), 1);
        List<T> synced = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            synced.add(element.apply(loading ? blank : values.get(i)));
        }
        return loading ? synced : values;
    }

    /** Syncs an immutable object that several owners hold: {@code content} runs only for the first of them. */
    public <T> T share(T value, Class<T> type, Supplier<T> content) {
        int number = sync(loading ? 0 : numberOfShared.getOrDefault(value, -1));
        if (number >= 0) {
            require(type.isInstance(shared.get(number)), "a shared part has the wrong type");
            return type.cast(shared.get(number));
        }
        T synced = content.get();
        numberOfShared.put(loading ? synced : value, shared.size());
        shared.add(synced);
        return synced;
    }

    /** Syncs a part, such as an oracle, that may or may not have state. */
    public void syncIfStateful(Object part) {
        if (part instanceof Stateful stateful) {
            stateful.sync(this);
        }
    }

    /** Syncs a count of things that follow, refusing one that the remaining bytes cannot hold. */
    public int count(int count, int leastBytesEach) {
        int synced = sync(count);
        require(!loading || (synced >= 0 && (long) synced * leastBytesEach <= bytes.remaining()), "it ends too soon");
        return synced;
    }

    private ByteBuffer next(long length) {
        if (length > bytes.remaining()) {
            require(!loading, "it ends too soon");
            long needed = bytes.position() + length;
            int most = Integer.MAX_VALUE - 8;
            require(needed <= most, "a learner's state cannot be larger than 2 GB");
            int capacity = (int) Math.min(most, needed + needed / 2);
            bytes = ByteBuffer.allocate(capacity).put(bytes.flip());
        }
        ByteBuffer slice = bytes.slice(bytes.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.position(bytes.position() + (int) length);
        return slice;
    }
}
