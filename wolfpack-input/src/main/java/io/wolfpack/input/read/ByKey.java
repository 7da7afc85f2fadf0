package io.wolfpack.input.read;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * What a side file says of its items, for all keys of {@code --by} and for single ones.
 *
 * @param rows by key and then by item; the key "" stands for all
 */
public record ByKey<V>(Map<String, Map<String, V>> rows) {
    public static <V> ByKey<V> empty() {
        return new ByKey<>(Map.of());
    }

    /** Returns what is said for all keys, which without a column of keys is everything. */
    public Map<String, V> shared() {
        return rows.getOrDefault("", Map.of());
    }

    /** Returns what holds for one key. Its own rows overrule those for all. */
    public Map<String, V> of(String key) {
        Map<String, V> own = key.isEmpty() ? null : rows.get(key);
        if (own == null) {
            return shared();
        }
        Map<String, V> both = new LinkedHashMap<>(shared());
        both.putAll(own);
        return both;
    }

    /** Returns the keys that have rows of their own. */
    public Set<String> keys() {
        Set<String> keys = new LinkedHashSet<>(rows.keySet());
        keys.remove("");
        return keys;
    }

    /** Returns the items of every key. */
    public Set<String> items() {
        Set<String> items = new LinkedHashSet<>();
        rows.values().forEach(own -> items.addAll(own.keySet()));
        return items;
    }
}
