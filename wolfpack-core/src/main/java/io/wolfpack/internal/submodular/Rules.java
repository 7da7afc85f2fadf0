package io.wolfpack.internal.submodular;

import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.Arrays;

/** Which sets of a growing list of items are feasible. Whoever changes a rule keeps the pinned items feasible. */
public final class Rules implements Stateful {
    public static final int NO_LIMIT = Integer.MAX_VALUE;
    public static final int NO_GROUP = -1;

    private int pick;
    private int perGroup;
    private double budget;
    private int[] quotas = new int[0];
    private int size;
    private int[] group = new int[0];
    private double[] cost = new double[0];
    private byte[] retired = new byte[0];
    private int[] pinned = new int[0];
    private long version;
    private double cheapest = Double.POSITIVE_INFINITY;

    /** The budget is infinite if there is none. */
    public Rules(int pick, int perGroup, double budget) {
        this.pick = pick;
        this.perGroup = perGroup;
        this.budget = budget;
    }

    public void setLimits(int pick, int perGroup, double budget) {
        version += this.pick == pick && this.perGroup == perGroup && this.budget == budget ? 0 : 1;
        this.pick = pick;
        this.perGroup = perGroup;
        this.budget = budget;
    }

    /** Gives groups 0, 1, ... limits of their own, which may be 0, in place of the common one. They are not stored. */
    public void setQuotas(int[] limitOfGroup) {
        version++;
        quotas = limitOfGroup.clone();
    }

    /** Adds an item and returns its number. */
    public int add(int itemGroup, double itemCost) {
        if (size == group.length) {
            int capacity = size + size / 2 + 8;
            group = Arrays.copyOf(group, capacity);
            cost = Arrays.copyOf(cost, capacity);
            retired = Arrays.copyOf(retired, capacity);
        }
        group[size] = itemGroup;
        cost[size] = itemCost;
        retired[size] = 0;
        cheapest = Math.min(cheapest, itemCost);
        return size++;
    }

    /** Takes back the items added since there were {@code size}, which no learner has met. */
    public void truncate(int size) {
        this.size = size;
    }

    public void setGroup(int item, int value) {
        version += group[item] == value ? 0 : 1;
        group[item] = value;
    }

    public void setCost(int item, double value) {
        version += cost[item] == value ? 0 : 1;
        cost[item] = value;
        cheapest = Math.min(cheapest, value);
    }

    public void setRetired(int item, boolean value) {
        version += isRetired(item) == value ? 0 : 1;
        retired[item] = (byte) (value ? 1 : 0);
    }

    /** Takes the array, which is in rising order. */
    public void setPinned(int[] items) {
        version += Arrays.equals(pinned, items) ? 0 : 1;
        pinned = items;
    }

    public int size() {
        return size;
    }

    public int pick() {
        return pick;
    }

    public int perGroup() {
        return perGroup;
    }

    /** Returns the most items that a set may hold from a group, or from {@link #NO_GROUP}. */
    public int quota(int group) {
        if (group == NO_GROUP) {
            return NO_LIMIT;
        }
        return group < quotas.length ? quotas[group] : perGroup;
    }

    public double budget() {
        return budget;
    }

    public boolean hasBudget() {
        return budget < Double.POSITIVE_INFINITY;
    }

    /** Returns whether a total cost is within the budget. In doubles 0.1 + 0.2 exceeds 0.3, so rounding is forgiven. */
    public boolean affords(double total) {
        return total <= budget * (1 + 0x1p-48);
    }

    /** Returns a cost that no item is below. */
    public double cheapest() {
        return cheapest;
    }

    public int group(int item) {
        return group[item];
    }

    public double cost(int item) {
        return cost[item];
    }

    public boolean isRetired(int item) {
        return retired[item] != 0;
    }

    public boolean isPinned(int item) {
        return Arrays.binarySearch(pinned, item) >= 0;
    }

    /** Returns the items every set holds, in rising order. Callers must not modify them. */
    public int[] pinned() {
        return pinned;
    }

    /** Returns a number that changes whenever a limit or a rule about an existing item does. */
    public long version() {
        return version;
    }

    /** Goes back to an earlier version, once the changes since have been undone and no learner has met them. */
    public void restoreVersion(long earlier) {
        version = earlier;
    }

    @Override
    public void sync(Archive archive) {
        group = archive.sync(Arrays.copyOf(group, size));
        cost = archive.sync(Arrays.copyOf(cost, size));
        retired = archive.sync(Arrays.copyOf(retired, size));
        pinned = archive.sync(pinned);
        version = archive.sync(version);
        size = group.length;
        archive.require(cost.length == size && retired.length == size, "its items do not fit together");
        cheapest = Arrays.stream(cost).min().orElse(Double.POSITIVE_INFINITY);
        archive.require(cheapest >= 0, "it has a cost that is negative or not a number");
        Selection pins = Selection.empty(this);
        for (int i = 0; i < pinned.length; i++) {
            boolean rising = pinned[i] < size && pinned[i] > (i == 0 ? -1 : pinned[i - 1]);
            archive.require(rising && pins.offer(pinned[i]), "its pinned items break its rules");
        }
    }
}
