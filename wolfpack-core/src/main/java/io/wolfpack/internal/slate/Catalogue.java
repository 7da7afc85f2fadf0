package io.wolfpack.internal.slate;

import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Names;
import io.wolfpack.internal.state.Stateful;
import io.wolfpack.internal.submodular.Rules;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The rules in the user's own ids. An item keeps its number for ever, and so its history. New items are numbered in the
 * order of their ids, so that a hash map's order changes no decision. A change that is refused changes nothing.
 */
public final class Catalogue implements Stateful {
    /** An id of ordinary length, its place in a hash map and in each table that covers the catalogue. */
    private static final int BYTES_PER_ITEM = 256;

    private final Rules rules;
    private final Names items = new Names();
    private final Names groups = new Names();

    public Catalogue(Rules rules) {
        this.rules = rules;
    }

    public Rules rules() {
        return rules;
    }

    /** Returns an item's number, or -1. */
    public int find(String id) {
        return items.find(id, -1);
    }

    public String id(int item) {
        return items.get(item);
    }

    public List<String> ids(int[] numbers) {
        return Arrays.stream(numbers).mapToObj(this::id).toList();
    }

    public List<String> ids(IntPredicate test) {
        return ids(IntStream.range(0, rules.size()).filter(test).toArray());
    }

    public Map<String, String> groups() {
        return describe(item -> rules.group(item) != Rules.NO_GROUP, item -> groups.get(rules.group(item)));
    }

    public Map<String, Double> costs() {
        return describe(item -> rules.hasBudget(), rules::cost);
    }

    /** Returns the numbers of some distinct ids, adding those that are new. */
    public int[] admit(List<String> sortedIds) {
        int[] numbers = new int[sortedIds.size()];
        long size = rules.size();
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = find(sortedIds.get(i));
            if (numbers[i] < 0) {
                requireNoBudget(sortedIds.get(i));
                size++;
            }
        }
        if (size == rules.size()) {
            return numbers;
        }
        Limits.requireRoom((double) size * BYTES_PER_ITEM, size + " items", "use fewer items");
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = numbers[i] < 0 ? append(sortedIds.get(i), 0) : numbers[i];
        }
        return numbers;
    }

    public int[] add(Collection<String> ids) {
        return admit(sorted(ids));
    }

    /** Takes back the items added since there were {@code size}. */
    public void truncate(int size) {
        items.truncate(size);
        rules.truncate(size);
    }

    public void retire(Collection<String> ids) {
        for (String id : ids) {
            if (rules.isPinned(find(id))) {
                throw new IllegalArgumentException(
                        "item '" + id + "' is pinned, so it cannot be retired; unpin it first");
            }
        }
        Arrays.stream(add(ids)).forEach(item -> rules.setRetired(item, true));
    }

    public void restore(Collection<String> ids) {
        Arrays.stream(known(ids)).forEach(item -> rules.setRetired(item, false));
    }

    public void pin(Collection<String> ids) {
        int size = rules.size();
        int[] pins = IntStream.concat(Arrays.stream(rules.pinned()), Arrays.stream(add(ids)))
                .distinct()
                .toArray();
        try {
            requireFeasible(pins, rules::group, rules::cost);
        } catch (IllegalArgumentException e) {
            truncate(size);
            throw e;
        }
        Arrays.sort(pins);
        rules.setPinned(pins);
    }

    public void unpin(Collection<String> ids) {
        int[] leaving = known(ids);
        rules.setPinned(Arrays.stream(rules.pinned())
                .filter(item -> Arrays.binarySearch(leaving, item) < 0)
                .toArray());
    }

    /** Changes the limits, and with them the costs of some items, unless the pins would no longer fit. */
    public void setLimits(SlateSettings limits, Map<String, ? extends Number> costs) {
        if (Double.isFinite(limits.budget()) != rules.hasBudget()) {
            throw new IllegalArgumentException(
                    rules.hasBudget()
                            ? "a slate's budget can change, but cannot be removed"
                            : "this slate has no budget to change; a budget needs a new slate");
        }
        SlateSettings before = limits.withLimits(rules.pick(), rules.perGroup(), rules.budget());
        long version = rules.version();
        rules.setLimits(limits.pick(), limits.perGroup(), limits.budget());
        try {
            if (costs.isEmpty()) {
                requireFeasible(rules.pinned(), rules::group, rules::cost);
            } else {
                setCosts(costs);
            }
        } catch (IllegalArgumentException e) {
            rules.setLimits(before.pick(), before.perGroup(), before.budget());
            rules.restoreVersion(version);
            throw e;
        }
    }

    public void setCosts(Map<String, ? extends Number> costs) {
        if (!rules.hasBudget()) {
            throw new IllegalArgumentException("costs need a budget, and this slate has none");
        }
        List<String> ids = sorted(costs.keySet());
        costs.forEach((id, cost) -> {
            if (!(cost.doubleValue() >= 0 && Limits.isUsable(cost.doubleValue()))) {
                throw new IllegalArgumentException(
                        "item '" + id + "' costs " + cost + ", but a cost under a budget must be from 0 to 1e30");
            }
        });
        IntToDoubleFunction newCost = item -> {
            Number cost = costs.get(id(item));
            return cost == null ? rules.cost(item) : cost.doubleValue();
        };
        requireFeasible(rules.pinned(), rules::group, newCost);
        for (String id : ids) {
            double cost = Objects.requireNonNull(costs.get(id)).doubleValue();
            rules.setCost(find(id) < 0 ? append(id, cost) : find(id), cost);
        }
    }

    public void setGroups(Map<String, String> groupOfItem) {
        if (rules.perGroup() == Rules.NO_LIMIT) {
            throw new IllegalArgumentException("groups need a limit for each group, and this slate has none");
        }
        List<String> ids = sorted(groupOfItem.keySet());
        ids.stream().filter(id -> find(id) < 0).forEach(this::requireNoBudget);
        int knownGroups = groups.size();
        sorted(groupOfItem.values()).forEach(groups::add);
        IntUnaryOperator newGroup = item -> {
            String group = groupOfItem.get(id(item));
            return group == null ? rules.group(item) : groups.add(group);
        };
        try {
            requireFeasible(rules.pinned(), newGroup, rules::cost);
            for (int item : admit(ids)) {
                rules.setGroup(item, newGroup.applyAsInt(item));
            }
        } catch (IllegalArgumentException e) {
            groups.truncate(knownGroups);
            throw e;
        }
    }

    /** Refuses an item that is new to a slate with a budget, since its cost is unknown. */
    public void requireNoBudget(String newId) {
        if (rules.hasBudget()) {
            throw new IllegalArgumentException(
                    "item '" + newId + "' has no cost, and under a budget every item needs one");
        }
    }

    private void requireFeasible(int[] pins, IntUnaryOperator group, IntToDoubleFunction cost) {
        Map<Integer, Integer> inGroup = new HashMap<>();
        double spent = 0;
        for (int i = 0; i < pins.length; i++) {
            String item = "pinned item '" + id(pins[i]) + "' ";
            int own = group.applyAsInt(pins[i]);
            spent += cost.applyAsDouble(pins[i]);
            if (rules.isRetired(pins[i])) {
                throw new IllegalArgumentException(item + "is retired; restore it first");
            } else if (i >= rules.pick()) {
                throw new IllegalArgumentException(item + "does not fit a slate that picks " + rules.pick());
            } else if (own != Rules.NO_GROUP && inGroup.merge(own, 1, Integer::sum) > rules.perGroup()) {
                throw new IllegalArgumentException(
                        item + "breaks the quota of " + rules.perGroup() + " in group '" + groups.get(own) + "'");
            } else if (!rules.affords(spent)) {
                throw new IllegalArgumentException(item + "brings the cost of the pins to " + plain(spent)
                        + ", over the budget of " + plain(rules.budget()));
            }
        }
    }

    private int append(String id, double cost) {
        items.add(id);
        return rules.add(Rules.NO_GROUP, cost);
    }

    /** Returns the numbers, in rising order, of ids that must all be known. */
    private int[] known(Collection<String> ids) {
        for (String id : ids) {
            if (find(id) < 0) {
                throw new IllegalArgumentException("there is no item '" + id + "'");
            }
        }
        return ids.stream().mapToInt(this::find).sorted().toArray();
    }

    private <T> Map<String, T> describe(IntPredicate has, IntFunction<T> property) {
        Map<String, T> map = new LinkedHashMap<>();
        IntStream.range(0, rules.size()).filter(has).forEach(item -> map.put(id(item), property.apply(item)));
        return Collections.unmodifiableMap(map);
    }

    private static List<String> sorted(Collection<String> ids) {
        ids.forEach(id -> Require.text("an id", id));
        return List.copyOf(new TreeSet<>(new ArrayList<>(ids)));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    @Override
    public void sync(Archive archive) {
        items.sync(archive);
        groups.sync(archive);
        rules.sync(archive);
        archive.require(items.size() == rules.size(), "its ids do not fit its items");
        for (int item = 0; item < rules.size(); item++) {
            int group = rules.group(item);
            archive.require(group >= Rules.NO_GROUP && group < groups.size(), "an item has an unknown group");
        }
    }
}
