package io.wolfpack.internal.submodular;

import java.util.Arrays;

/** Gathers (user, item, value) rows in any order. A user's repeated item keeps its larger value. */
public final class UtilitiesBuilder {
    private int[] userOf = new int[64];
    private int[] itemOf = new int[64];
    private double[] valueOf = new double[64];
    private int size;
    private int users;
    private int usersWithRows;

    /** Adds a row; the value is usable and not negative. */
    public void add(int user, int item, double value) {
        users(user + 1);
        if (value == 0) {
            return;
        }
        if (size == userOf.length) {
            userOf = Arrays.copyOf(userOf, 2 * size);
            itemOf = Arrays.copyOf(itemOf, 2 * size);
            valueOf = Arrays.copyOf(valueOf, 2 * size);
        }
        usersWithRows = Math.max(usersWithRows, user + 1);
        userOf[size] = user;
        itemOf[size] = item;
        valueOf[size++] = value;
    }

    /** Counts at least this many users. */
    public void users(int atLeast) {
        users = Math.max(users, atLeast);
    }

    /** Builds the table, in which item i is numbered {@code renumbered[i]}, a permutation. */
    public Utilities build(int[] renumbered) {
        int[] firstRow = new int[usersWithRows + 1];
        int[] rows = rowsByUser(firstRow);
        int[] start = new int[usersWithRows + 1];
        long[] keys = new long[size];
        double[] values = new double[size];
        double[] best = new double[renumbered.length];
        // Sorting one long a row is several times faster than sorting pairs, so the item takes a value's last bits.
        long itemBits = Long.highestOneBit(renumbered.length) * 2 - 1;
        int end = 0;
        for (int user = 0; user < usersWithRows; user++) {
            for (int at = firstRow[user]; at < firstRow[user + 1]; at++) {
                int item = renumbered[itemOf[rows[at]]];
                if (best[item] == 0) {
                    keys[end++] = item;
                }
                best[item] = Math.max(best[item], valueOf[rows[at]]);
            }
            for (int e = start[user]; e < end; e++) {
                keys[e] |= ~Double.doubleToRawLongBits(best[(int) keys[e]]) & ~itemBits;
            }
            Arrays.sort(keys, start[user], end);
            unpack(keys, values, start[user], end, itemBits, best);
            start[user + 1] = end;
        }
        return inOrderOfContent(start, keys, values, renumbered.length);
    }

    private int[] rowsByUser(int[] firstRow) {
        for (int row = 0; row < size; row++) {
            firstRow[userOf[row]]++;
        }
        for (int user = 1; user < firstRow.length; user++) {
            firstRow[user] += firstRow[user - 1];
        }
        int[] rows = new int[size];
        for (int row = size - 1; row >= 0; row--) {
            rows[--firstRow[userOf[row]]] = row;
        }
        return rows;
    }

    /** Turns sorted keys back into items and values, and settles values that differ only in their last bits. */
    private static void unpack(long[] keys, double[] values, int from, int to, long itemBits, double[] best) {
        for (int e = from; e < to; e++) {
            int item = (int) (keys[e] & itemBits);
            int at = e;
            for (; at > from && values[at - 1] < best[item]; at--) {
                keys[at] = keys[at - 1];
                values[at] = values[at - 1];
            }
            keys[at] = item;
            values[at] = best[item];
            best[item] = 0;
        }
    }

    private Utilities inOrderOfContent(int[] start, long[] items, double[] values, int itemCount) {
        Integer[] order = new Integer[usersWithRows];
        int lists = 0;
        for (int user = 0; user < usersWithRows; user++) {
            if (start[user] < start[user + 1]) {
                order[lists++] = user;
            }
        }
        Arrays.sort(order, 0, lists, (a, b) -> {
            int byItems = Arrays.compare(items, start[a], start[a + 1], items, start[b], start[b + 1]);
            return byItems != 0
                    ? byItems
                    : Arrays.compare(values, start[a], start[a + 1], values, start[b], start[b + 1]);
        });
        int[] first = new int[lists + 1];
        int[] item = new int[start[usersWithRows]];
        double[] value = new double[item.length];
        int end = 0;
        for (int list = 0; list < lists; list++) {
            for (int e = start[order[list]]; e < start[order[list] + 1]; e++) {
                item[end] = (int) items[e];
                value[end++] = values[e];
            }
            first[list + 1] = end;
        }
        return new Utilities(users, itemCount, first, item, value);
    }
}
