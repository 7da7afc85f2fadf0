package io.wolfpack.app.cli;

import io.wolfpack.input.read.Rounds;
import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Refuses at once a table whose items will outgrow the heap, which the slate would find only after learning most of
 * them. It costs one more pass over the files, so it waits until the catalogue has proved large, and
 * leaves alone files too small to fill the heap.
 */
final class ItemCensus {
    private static final int LARGE = 10_000;
    private static final int HASH_BITS = 24;

    /** An item may take this many times more memory than its row takes in a file. */
    private static final int GROWTH = 1000;

    private final Rounds table;

    private final Set<String> met = new HashSet<>();
    private boolean done;

    ItemCensus(Rounds table) {
        this.table = table;
        done = table.bytesTotal() < Runtime.getRuntime().maxMemory() / GROWTH;
    }

    void check(Audience round, RoundSource.Feed<Audience, Slate> feed) {
        if (!done && met.addAll(round.items()) && met.size() >= LARGE) {
            done = true;
            met.clear();
            // Items that share a hash count once, so the count is never too high.
            BitSet hashes = new BitSet();
            table.forEachWantedItem(item -> hashes.set((item.hashCode() * 0x9e3779b9) >>> (Integer.SIZE - HASH_BITS)));
            int wanted = hashes.cardinality();
            feed.change(slate -> requireRoom(slate, wanted));
        }
    }

    /** With shown-only feedback, an item takes this room only once it has been shown. */
    private static void requireRoom(Slate slate, int wanted) {
        try {
            slate.requireRoomFor(slate.shownOnly() ? 0 : wanted);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "the input has " + wanted + " or more items: "
                            + String.valueOf(e.getMessage()).replace("fewer oracles", "fewer --oracles"),
                    e);
        }
    }
}
