package io.wolfpack.input.slate;

import io.wolfpack.problem.Slate;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What a slate is told about its items, all of which may change later. */
public record Catalogue(
        Map<String, Double> costs,
        Map<String, String> groups,
        Collection<String> items,
        List<String> retired,
        List<String> pinned) {
    public static final Catalogue EMPTY = new Catalogue(Map.of(), Map.of(), List.of(), List.of(), List.of());

    /** Costs come first, since under a budget no item is known without one. */
    public void applyTo(Slate slate) {
        if (!costs.isEmpty()) {
            slate.setCosts(costs);
        }
        if (!groups.isEmpty()) {
            slate.setGroups(groups);
        }
        slate.add(items);
        slate.retire(retired);
        slate.pin(pinned);
    }
}
