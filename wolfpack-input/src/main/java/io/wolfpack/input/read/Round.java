package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One round's entries (user, item, value) in file order. It does not change once {@link Rounds} has handed it out. */
public final class Round {
    private static final int ROUND_BYTES = 400;
    private static final int USER_BYTES = 120;
    private static final int ENTRY_BYTES = 32;

    private final String key;
    private final List<String> userIds = new ArrayList<>();
    private Map<String, Integer> userNumbers = new HashMap<>();
    private int[] users;
    private String[] items;
    private double[] values;
    private int size;
    private long bytes = ROUND_BYTES;
    private @Nullable String lastUser;
    private int lastNumber;
    private List<String> newItems = List.of();
    private OptionalLong period = OptionalLong.empty();
    private String label = "";

    /** The files that this round has rows of. */
    final List<Source> sources = new ArrayList<>(1);

    Round(String key, int capacity) {
        this.key = key;
        users = new int[capacity];
        items = new String[capacity];
        values = new double[capacity];
    }

    /** Returns whose round this is under {@code --by}, and otherwise "". */
    public String key() {
        return key;
    }

    /** Returns the number of entries. */
    public int size() {
        return size;
    }

    /** Returns the number of users, counting those who rated nothing. */
    public int users() {
        return userIds.size();
    }

    /** Returns an entry's user, numbered from 0 within this round. */
    public int user(int entry) {
        return users[entry];
    }

    /** Returns an entry's user as the file names them, or the row's number in a wide table with no user column. */
    public String userId(int entry) {
        return userIds.get(users[entry]);
    }

    public String item(int entry) {
        return items[entry];
    }

    /** Returns an entry's value, after the shift. */
    public double value(int entry) {
        return values[entry];
    }

    /** Returns the columns of wide tables that no earlier round had. They are known before this round is decided. */
    public List<String> newItems() {
        return newItems;
    }

    /** Returns the round's place in time, for {@link Rounds#after}. Batches and rounds named by text have none. */
    public OptionalLong period() {
        return period;
    }

    /** Returns the start of the period or the round column's cell, and "" for a batch. */
    public String label() {
        return label;
    }

    boolean hasUser(String id) {
        return id.equals(lastUser) || userNumbers.containsKey(id);
    }

    /** Returns a user's number, adding the user if new. */
    int userNumber(String id) {
        if (!id.equals(lastUser)) {
            Integer known = userNumbers.putIfAbsent(id, userIds.size());
            lastNumber = known == null ? addUser(id) : known;
            lastUser = id;
        }
        return lastNumber;
    }

    int addUser(String id) {
        userIds.add(id);
        bytes += USER_BYTES + id.length();
        return userIds.size() - 1;
    }

    /** Adds entries {@code from} up to {@code to} of a source's row. */
    void add(int user, Source source, int from, int to) {
        int count = to - from;
        if (size + count > users.length) {
            resize(Math.max(size + count, size + size / 2));
        }
        Arrays.fill(users, size, size + count, user);
        System.arraycopy(source.items, from, items, size, count);
        System.arraycopy(source.values, from, values, size, count);
        size += count;
        bytes += (long) ENTRY_BYTES * count + source.textBytes;
        if (sources.isEmpty() || sources.get(sources.size() - 1) != source) {
            sources.add(source);
        }
    }

    /** Returns about how much memory the round takes while it grows. */
    long bytes() {
        return bytes;
    }

    /** Makes one entry of each user's entries for an item, and returns how many sums were below zero and became 0. */
    int sumRepeats() {
        record Pair(int user, String item) {}
        Map<Pair, Integer> places = new HashMap<>();
        int kept = 0;
        for (int entry = 0; entry < size; entry++) {
            Integer place = places.putIfAbsent(new Pair(users[entry], items[entry]), kept);
            if (place == null) {
                users[kept] = users[entry];
                items[kept] = items[entry];
                values[kept++] = values[entry];
            } else {
                double sum = values[place] + values[entry];
                // A refund in parts must leave no rounding error behind as a sale.
                values[place] = Math.abs(sum) < 1e-12 * Math.abs(values[entry]) ? 0 : sum;
            }
        }
        size = kept;
        int negative = 0;
        for (int entry = 0; entry < size; entry++) {
            negative += values[entry] < 0 ? 1 : 0;
            values[entry] = Math.max(0, values[entry]);
        }
        return negative;
    }

    void place(OptionalLong at, String name) {
        period = at;
        label = name;
    }

    void finish(List<String> firstKnown) {
        newItems = List.copyOf(firstKnown);
        userNumbers = Map.of();
        sources.clear();
    }

    private void resize(int capacity) {
        users = Arrays.copyOf(users, capacity);
        items = Arrays.copyOf(items, capacity);
        values = Arrays.copyOf(values, capacity);
    }
}
