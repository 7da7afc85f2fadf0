package io.wolfpack.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.wolfpack.problem.SavedState;
import io.wolfpack.problem.Slate;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

class SlateSerializerTest {
    @Test
    void theStateIsASavedSlateAfterItsLength() throws IOException {
        Slate slate = Slate.pick(1).build();
        slate.observe(List.of(Map.of("tea", 1, "jam", 3)));
        DataOutputSerializer out = new DataOutputSerializer(16);
        SlateSerializer.INSTANCE.serialize(SlateSerializer.save(slate), out);
        DataOutputSerializer copy = new DataOutputSerializer(16);
        SlateSerializer.INSTANCE.copy(new DataInputDeserializer(out.getCopyOfBuffer()), copy);

        Slate loaded = Slate.load(new ByteArrayInputStream(copy.getSharedBuffer(), 4, copy.length() - 4));
        assertThat(loaded.rounds()).isOne();
        assertThat(loaded.decide()).containsExactly("jam");
    }

    @Test
    void aNewerVersionIsRefusedAtRestore() {
        assertThatIOException()
                .isThrownBy(() -> new SlateSerializer.Snapshot()
                        .readSnapshot(
                                SavedState.formatVersion() + 1,
                                new DataInputDeserializer(),
                                getClass().getClassLoader()))
                .withMessageContaining("newer Wolfpack");
    }
}
