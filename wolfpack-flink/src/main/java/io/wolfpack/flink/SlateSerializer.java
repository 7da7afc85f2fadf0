package io.wolfpack.flink;

import io.wolfpack.problem.SavedState;
import io.wolfpack.problem.Slate;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * Stores a slate as a length and the bytes of {@link Slate#save}. The state holds those bytes, never the slate itself,
 * so a checkpoint can read them from another thread without a copy.
 */
final class SlateSerializer extends TypeSerializerSingleton<byte[]> {
    static final SlateSerializer INSTANCE = new SlateSerializer();
    private static final long serialVersionUID = 1;

    static byte[] save(Slate slate) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            slate.save(bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    static Slate load(byte[] saved) throws IOException {
        return Slate.load(new ByteArrayInputStream(saved));
    }

    @Override
    public void serialize(byte[] saved, DataOutputView out) throws IOException {
        out.writeInt(saved.length);
        out.write(saved);
    }

    @Override
    public byte[] deserialize(DataInputView in) throws IOException {
        byte[] saved = new byte[in.readInt()];
        in.readFully(saved);
        return saved;
    }

    @Override
    public byte[] deserialize(byte[] reuse, DataInputView in) throws IOException {
        return deserialize(in);
    }

    @Override
    public boolean isImmutableType() {
        return true;
    }

    @Override
    public byte[] createInstance() {
        return new byte[0];
    }

    @Override
    public byte[] copy(byte[] saved) {
        return saved;
    }

    @Override
    public byte[] copy(byte[] saved, byte[] reuse) {
        return saved;
    }

    @Override
    public void copy(DataInputView in, DataOutputView out) throws IOException {
        serialize(deserialize(in), out);
    }

    @Override
    public int getLength() {
        return -1;
    }

    @Override
    public TypeSerializerSnapshot<byte[]> snapshotConfiguration() {
        return new Snapshot();
    }

    /**
     * Carries the format's version, so that a newer savepoint is refused when it is restored and not when a round
     * closes. Older slates need no migration, since each names its own version. Savepoints hold this class's name.
     */
    public static final class Snapshot implements TypeSerializerSnapshot<byte[]> {
        @Override
        public int getCurrentVersion() {
            return SavedState.formatVersion();
        }

        @Override
        public void writeSnapshot(DataOutputView out) {}

        @Override
        public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
            if (version > SavedState.formatVersion()) {
                throw new IOException("the slates have format version " + version + " and this Wolfpack reads up to "
                        + SavedState.formatVersion() + "; they were saved by a newer Wolfpack");
            }
        }

        @Override
        public TypeSerializer<byte[]> restoreSerializer() {
            return INSTANCE;
        }

        @Override
        public TypeSerializerSchemaCompatibility<byte[]> resolveSchemaCompatibility(
                TypeSerializerSnapshot<byte[]> old) {
            return old instanceof Snapshot
                    ? TypeSerializerSchemaCompatibility.compatibleAsIs()
                    : TypeSerializerSchemaCompatibility.incompatible();
        }
    }
}
