package io.wolfpack.app.cli;

import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The items that {@code --available} allows each slate for one round. A state keeps them, since the next run must score,
 * and learn from, the slate that this one prints. Safe to share between threads.
 */
final class Availability {
    private static final String PREFIX = "available ";

    /** How a state says that nothing is in stock. No id is empty. */
    private static final List<String> NOTHING = List.of("");

    private final Map<Slate, List<String>> now = new ConcurrentHashMap<>();
    private final Map<Slate, List<String>> afterRun = new ConcurrentHashMap<>();

    /** Limits the slate that follows {@link #endRun}. */
    void limitAfterRun(Slate slate, List<String> items) {
        afterRun.put(slate, items);
    }

    void endRun(Slate slate) {
        List<String> items = afterRun.remove(slate);
        if (items != null) {
            now.put(slate, items);
        }
    }

    /** Returns all that the coming slate may hold, or null if that is not limited. */
    @Nullable
    List<String> allowed(Slate slate) {
        return now.get(slate);
    }

    List<String> decide(Slate slate) {
        List<String> items = now.get(slate);
        return items == null ? slate.decide() : slate.decide(items);
    }

    double observe(Slate slate, Audience round) {
        List<String> items = now.remove(slate);
        return items == null ? slate.observe(round) : slate.observe(round, items);
    }

    void recall(Slate slate, Map<String, String> memory) {
        List<String> items = memory.keySet().stream()
                .filter(name -> name.startsWith(PREFIX))
                .map(name -> name.substring(PREFIX.length()))
                .toList();
        if (!items.isEmpty()) {
            now.put(slate, items.equals(NOTHING) ? List.of() : items);
        }
    }

    void remember(Slate slate, Map<String, String> memory) {
        memory.keySet().removeIf(name -> name.startsWith(PREFIX));
        List<String> items = now.get(slate);
        if (items != null) {
            (items.isEmpty() ? NOTHING : items).forEach(item -> memory.put(PREFIX + item, ""));
        }
    }
}
