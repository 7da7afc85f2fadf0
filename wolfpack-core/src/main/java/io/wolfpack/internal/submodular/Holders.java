package io.wolfpack.internal.submodular;

import io.wolfpack.internal.kernel.Lanes;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** For each item in some lane's set, a row that is 1 in the lanes that hold it and 0 in the rest. */
final class Holders {
    private final float[] nobody;
    private @Nullable Entry[] byItem = new Entry[0];
    private int[] items = new int[16];
    private int size;

    Holders(int lanes) {
        nobody = new float[Lanes.strideFor(lanes)];
    }

    private static final class Entry {
        final float[] lanes;
        int count;
        int place;

        Entry(int stride, int place) {
            this.lanes = new float[stride];
            this.place = place;
        }
    }

    /** Returns how many items are held. */
    int size() {
        return size;
    }

    /** Returns one of the held items; their order means nothing. */
    int item(int place) {
        return items[place];
    }

    /** Returns the item's row, to read only. */
    float[] lanes(int item) {
        Entry entry = entry(item);
        return entry == null ? nobody : entry.lanes;
    }

    /** Returns how many lanes hold the item. */
    int count(int item) {
        Entry entry = entry(item);
        return entry == null ? 0 : entry.count;
    }

    void add(int item, int lane) {
        Entry entry = enter(item);
        entry.lanes[lane] = 1;
        entry.count++;
    }

    void remove(int item, int lane) {
        Entry entry = held(item);
        entry.lanes[lane] = 0;
        if (--entry.count == 0) {
            drop(item);
        }
    }

    private Entry enter(int item) {
        Entry entry = entry(item);
        if (entry == null) {
            byItem = item < byItem.length ? byItem : Arrays.copyOf(byItem, item + item / 2 + 1);
            items = size < items.length ? items : Arrays.copyOf(items, 2 * size);
            entry = new Entry(nobody.length, size);
            byItem[item] = entry;
            items[size++] = item;
        }
        return entry;
    }

    private void drop(int item) {
        int place = held(item).place;
        items[place] = items[--size];
        held(items[size]).place = place;
        byItem[item] = null;
    }

    void clear() {
        Arrays.fill(byItem, null);
        size = 0;
    }

    private Entry held(int item) {
        return Objects.requireNonNull(entry(item));
    }

    private @Nullable Entry entry(int item) {
        return item < byItem.length ? byItem[item] : null;
    }
}
