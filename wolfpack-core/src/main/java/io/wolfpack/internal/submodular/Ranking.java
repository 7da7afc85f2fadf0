package io.wolfpack.internal.submodular;

import java.util.Arrays;

/** A heap of numbers, the highest key first and the lower number on a tie, with no boxing. */
public final class Ranking {
    private int[] ids = new int[32];
    private double[] keys = new double[32];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public void add(int id, double key) {
        if (size == ids.length) {
            ids = Arrays.copyOf(ids, 2 * size);
            keys = Arrays.copyOf(keys, 2 * size);
        }
        int at = size++;
        for (; at > 0 && precedes(id, key, (at - 1) / 2); at = (at - 1) / 2) {
            put(at, ids[(at - 1) / 2], keys[(at - 1) / 2]);
        }
        put(at, id, key);
    }

    /** Returns whether this entry would come first. */
    public boolean wouldLead(int id, double key) {
        return size == 0 || precedes(id, key, 0);
    }

    /** Removes and returns the first. */
    public int next() {
        int first = ids[0];
        int id = ids[--size];
        double key = keys[size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && precedes(ids[child + 1], keys[child + 1], child)) {
                child++;
            }
            if (precedes(id, key, child)) {
                break;
            }
            put(at, ids[child], keys[child]);
            at = child;
        }
        put(at, id, key);
        return first;
    }

    private boolean precedes(int id, double key, int at) {
        return key > keys[at] || (key == keys[at] && id < ids[at]);
    }

    private void put(int at, int id, double key) {
        ids[at] = id;
        keys[at] = key;
    }
}
