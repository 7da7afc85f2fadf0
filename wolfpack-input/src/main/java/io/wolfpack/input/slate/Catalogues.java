package io.wolfpack.input.slate;

import io.wolfpack.input.read.ByKey;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A {@link Catalogue} for each key of {@code --by}, and under "" that of any other key or of a lone slate. */
public record Catalogues(
        ByKey<Double> costs, ByKey<String> groups, ByKey<Boolean> items, List<String> retired, List<String> pinned) {
    public static final Catalogues EMPTY =
            new Catalogues(ByKey.empty(), ByKey.empty(), ByKey.empty(), List.of(), List.of());

    public Catalogue of(String key) {
        return new Catalogue(costs.of(key), groups.of(key), items.of(key).keySet(), retired, pinned);
    }

    /** Returns the keys that have rows of their own. */
    public Set<String> keys() {
        Set<String> keys = new LinkedHashSet<>(costs.keys());
        keys.addAll(groups.keys());
        keys.addAll(items.keys());
        return keys;
    }
}
