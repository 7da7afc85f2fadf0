package io.wolfpack.internal.submodular;

import java.util.Arrays;

/** Numbers the items that one search meets from 0, so that its cost does not depend on the catalogue's size. */
final class Numbering {
    private int[] numberPlusOne = new int[0];
    private int[] items = new int[16];
    private int size;

    /** Starts again, with the items of a set first. */
    void reset(int catalogueSize, int[] set) {
        for (int i = 0; i < size; i++) {
            numberPlusOne[items[i]] = 0;
        }
        size = 0;
        if (catalogueSize > numberPlusOne.length) {
            numberPlusOne = new int[catalogueSize + catalogueSize / 4];
        }
        for (int item : set) {
            number(item);
        }
    }

    /** Returns the item's number, giving it the next one if it has none. */
    int number(int item) {
        if (numberPlusOne[item] == 0) {
            if (size == items.length) {
                items = Arrays.copyOf(items, 2 * size);
            }
            items[size++] = item;
            numberPlusOne[item] = size;
        }
        return numberPlusOne[item] - 1;
    }

    /** Returns the item's number, or -1. */
    int find(int item) {
        return numberPlusOne[item] - 1;
    }

    /** Returns the items from one number on. */
    int[] items(int from) {
        return Arrays.copyOfRange(items, from, size);
    }

    int item(int number) {
        return items[number];
    }

    int size() {
        return size;
    }
}
