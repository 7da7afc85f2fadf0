package io.wolfpack.app.cli;

import io.wolfpack.input.read.Rounds;
import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.util.BitSet;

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

    /** Items that share a hash count once, so the count is never too high. */
    private final BitSet hashes = new BitSet();

    private int items;

    ItemCensus(Rounds table) {
        this.table = table;
        items = table.bytesTotal() < Runtime.getRuntime().maxMemory() / GROWTH ? LARGE : 0;
    }

    void check(Audience round, RoundSource.Feed<Audience, Slate> feed) {
        if (items >= LARGE) {
            return;
        }
        round.items().forEach(this::count);
        if (items >= LARGE) {
            hashes.clear();
            items = 0;
            table.forEachWantedItem(this::count);
            int wanted = items;
            items = LARGE;
            feed.change(slate -> requireRoom(slate, wanted));
        }
    }

    private void count(String item) {
        int hash = (item.hashCode() * 0x9e3779b9) >>> (Integer.SIZE - HASH_BITS);
        items += hashes.get(hash) ? 0 : 1;
        hashes.set(hash);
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
