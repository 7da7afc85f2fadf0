package io.wolfpack.input.read;

import java.util.Arrays;

/** Hands out the same string for the same cell while it can. It is a cache of fixed size, so memory stays constant. */
final class IdCache {
    private static final int BITS = 16;
    private static final int LONGEST = 100;

    private final byte[][] cells = new byte[1 << BITS][];
    private final String[] ids = new String[1 << BITS];

    /** Whether the last id had to be made, and so takes memory of its own. */
    boolean made;

    String of(Table table, int column) {
        Row row = table.row();
        int from = row.from(column);
        int to = row.to(column);
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 257 * hash + row.bytes[i];
        }
        int slot = (hash * 0x9e3779b9) >>> (32 - BITS);
        byte[] cell = cells[slot];
        made = cell == null || !Arrays.equals(cell, 0, cell.length, row.bytes, from, to);
        if (!made) {
            return ids[slot];
        }
        String id = table.id(column);
        if (to - from <= LONGEST) {
            cells[slot] = row.copy(column);
            ids[slot] = id;
        }
        return id;
    }
}
