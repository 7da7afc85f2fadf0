package io.wolfpack.input.read;

import java.util.Collection;
import java.util.List;
import java.util.Objects;

/**
 * The path through nested records along which a list makes one row for each element, as an order's lines do. Any other
 * list reads as an empty cell.
 */
record ListPath(String path) {
    static final ListPath NONE = new ListPath("");

    private static final List<String> FLAGS = List.of("item", "kept-item", "user", "value", "time", "round");

    /**
     * Returns the path that a flag gives through one of the lists, or else the list that fits the item best by name.
     *
     * @param keys every column so far, the lists among them
     */
    static ListPath choose(ReadOptions options, Collection<String> keys, Collection<String> lists) {
        for (String column : named(options)) {
            if (lists.stream().anyMatch(new ListPath(column)::enters)) {
                return new ListPath(column);
            }
        }
        if (options.get("item") != null || options.wide()) {
            return NONE;
        }
        int best = keys.stream().mapToInt(Role.ITEM::fit).max().orElse(0);
        List<String> fitting = lists.stream()
                .filter(list -> best > 0 && Role.ITEM.fit(list) == best)
                .toList();
        return fitting.size() == 1 ? new ListPath(fitting.get(0)) : NONE;
    }

    /** Returns the columns that flags name, the item first. */
    static List<String> named(ReadOptions options) {
        return FLAGS.stream().map(options::get).filter(Objects::nonNull).toList();
    }

    /** Tells whether this path ends at a key or goes on through it. */
    boolean enters(String key) {
        return !key.isEmpty()
                && path.regionMatches(true, 0, key, 0, key.length())
                && (path.length() == key.length() || path.charAt(key.length()) == '.');
    }
}
