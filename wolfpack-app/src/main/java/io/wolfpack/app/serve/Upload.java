package io.wolfpack.app.serve;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.eclipse.jetty.io.Content;

/** Collects a body as it arrives. It holds no thread while it waits, so slow clients hold up nobody. */
final class Upload implements Runnable {
    private final Content.Source source;
    private final Heap heap;
    private final LongConsumer requireSmall;
    private final Consumer<byte[]> whole;
    private final Consumer<Throwable> failed;
    private final List<byte[]> pieces = new ArrayList<>();
    private int length;

    /** Whoever gets the whole body must give its length back to {@link Heap#receive}. */
    Upload(
            Content.Source source,
            Heap heap,
            LongConsumer requireSmall,
            Consumer<byte[]> whole,
            Consumer<Throwable> failed) {
        this.source = source;
        this.heap = heap;
        this.requireSmall = requireSmall;
        this.whole = whole;
        this.failed = failed;
    }

    @Override
    public void run() {
        ByteBuffer body;
        try {
            if (!readToEnd()) {
                source.demand(this);
                return;
            }
            body = ByteBuffer.allocate(length);
            pieces.forEach(body::put);
        } catch (Refusal | OutOfMemoryError e) {
            heap.receive(-length);
            failed.accept(e);
            return;
        }
        pieces.clear();
        whole.accept(body.array());
    }

    private boolean readToEnd() {
        for (Content.Chunk chunk = source.read(); chunk != null; chunk = source.read()) {
            try {
                if (Content.Chunk.isFailure(chunk)) {
                    throw new Refusal(400, "body", "the body did not arrive whole");
                }
                keep(chunk.getByteBuffer());
                if (chunk.isLast()) {
                    return true;
                }
            } finally {
                chunk.release();
            }
        }
        return false;
    }

    /** Joins short pieces, which would otherwise cost more than they count. */
    private void keep(ByteBuffer arrived) {
        int more = arrived.remaining();
        requireSmall.accept((long) length + more);
        heap.receive(more);
        length += more;
        boolean join = !pieces.isEmpty() && pieces.get(pieces.size() - 1).length < 1024;
        byte[] before = join ? pieces.remove(pieces.size() - 1) : new byte[0];
        pieces.add(ByteBuffer.allocate(before.length + more)
                .put(before)
                .put(arrived)
                .array());
    }
}
