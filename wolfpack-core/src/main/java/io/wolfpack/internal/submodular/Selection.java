package io.wolfpack.internal.submodular;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A feasible set being built, item by item. */
public final class Selection {
    final Rules rules;
    private final Map<Integer, Integer> inGroup = new HashMap<>();
    private int[] items = new int[16];
    private int size;
    private double spent;

    private Selection(Rules rules) {
        this.rules = rules;
    }

    public static Selection empty(Rules rules) {
        return new Selection(rules);
    }

    /** Starts from the pinned items. */
    public static Selection pinned(Rules rules) {
        return of(rules, rules.pinned());
    }

    /** Starts from a feasible set. */
    public static Selection of(Rules rules, int[] items) {
        Selection selection = new Selection(rules);
        for (int item : items) {
            selection.add(item);
        }
        return selection;
    }

    /** Adds the item, which must not be in the set, if the rules allow; returns whether they did. */
    public boolean offer(int item) {
        boolean fits = fits(item);
        if (fits) {
            add(item);
        }
        return fits;
    }

    /** Offers, in order, those of some distinct items that are not pinned; returns whether all of them fitted. */
    public boolean offerUnpinned(int[] candidates) {
        boolean all = true;
        for (int item : candidates) {
            all &= rules.isPinned(item) || offer(item);
        }
        return all;
    }

    /** Returns whether an item that is not in the set could join it. */
    public boolean fits(int item) {
        return fitsIgnoringCost(item) && rules.affords(spent + rules.cost(item));
    }

    /** Returns whether an item that is not in the set could take the place of one that is. */
    public boolean fitsInPlaceOf(int item, int leaving) {
        return !rules.isRetired(item)
                && (hasRoomInGroup(item) || rules.group(item) == rules.group(leaving))
                && rules.affords(spent - rules.cost(leaving) + rules.cost(item));
    }

    /** Returns whether the size or the budget leaves room for nothing more. */
    public boolean isFull() {
        return size >= rules.pick() || (rules.hasBudget() && !rules.affords(spent + rules.cheapest()));
    }

    public int size() {
        return size;
    }

    public double spent() {
        return spent;
    }

    /** Returns the items in the order they joined. */
    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    boolean fitsIgnoringCost(int item) {
        return size < rules.pick() && !rules.isRetired(item) && hasRoomInGroup(item);
    }

    void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
        spent += rules.cost(item);
        if (rules.group(item) != Rules.NO_GROUP) {
            inGroup.merge(rules.group(item), 1, Integer::sum);
        }
    }

    /** Returns how many more items a group's quota allows. */
    int roomIn(int group) {
        return rules.quota(group) - inGroup.getOrDefault(group, 0);
    }

    private boolean hasRoomInGroup(int item) {
        int group = rules.group(item);
        return group == Rules.NO_GROUP || roomIn(group) > 0;
    }
}
