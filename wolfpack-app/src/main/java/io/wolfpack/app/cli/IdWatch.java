package io.wolfpack.app.cli;

import static io.wolfpack.input.read.InputException.quote;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Warns when files that should name the same items do not. Ids are text, so nothing else would notice. */
final class IdWatch {
    private static final Pattern DRESSING = Pattern.compile("^'?0*(?=.)|[.,]0+$|[\\s_-]");

    private final Consumer<String> notes;
    private final Set<String> met = new LinkedHashSet<>();
    private final Map<String, Set<String>> sideFiles = new LinkedHashMap<>();

    IdWatch(Consumer<String> notes) {
        this.notes = notes;
    }

    /** Compares the first items of this run's rows with those of the state. */
    void start(Set<String> inRows, Set<String> inState) {
        if (!warnOfTwins("this run's rows", inRows, "the state", inState)) {
            warnIfFew("this run's first rows", inRows, "the state", inState, "check --item");
        }
        met.addAll(inRows);
        met.addAll(inState);
    }

    /** Takes the ids of a side file. What the first rows already show is said at once, since it may stop the run. */
    void expect(String flag, Collection<String> ids) {
        Set<String> distinct = new LinkedHashSet<>(ids);
        if (!ids.isEmpty() && !warnOfTwins(flag, distinct, "the rows", met)) {
            sideFiles.put(flag, distinct);
        }
    }

    boolean isWatching() {
        return !sideFiles.isEmpty();
    }

    void meet(Collection<String> items) {
        met.addAll(items);
    }

    void finish() {
        sideFiles.forEach((flag, ids) -> {
            if (!warnOfTwins(flag, ids, "the rows", met)) {
                warnIfFew(flag, ids, "the rows", met, "check the ids, or see --item-column and --item");
            }
        });
    }

    private boolean warnOfTwins(String name, Set<String> ids, String otherName, Set<String> others) {
        List<String> strangers = ids.stream().filter(id -> !others.contains(id)).toList();
        if (strangers.isEmpty()) {
            return false;
        }
        Map<String, String> twins = new HashMap<>();
        others.stream().filter(id -> !ids.contains(id)).forEach(id -> twins.putIfAbsent(bare(id), id));
        List<String> misspelled = twins.isEmpty()
                ? List.of()
                : strangers.stream().filter(id -> twins.containsKey(bare(id))).toList();
        if (!misspelled.isEmpty()) {
            String id = misspelled.get(0);
            notes.accept("Ids must match exactly: " + quote(id) + " in " + name + " is not "
                    + quote(twins.getOrDefault(bare(id), "")) + " in " + otherName
                    + (misspelled.size() > 1 ? ", and " + (misspelled.size() - 1) + " more differ likewise." : "."));
        }
        return !misspelled.isEmpty();
    }

    private void warnIfFew(String name, Set<String> ids, String otherName, Set<String> others, String advice) {
        long matches = ids.stream().filter(others::contains).count();
        if (4 * matches < Math.min(ids.size(), others.size())) {
            notes.accept((matches == 0 ? "None" : "Only " + matches) + " of the " + ids.size() + " ids in " + name
                    + " can be found in " + otherName + ", with ids such as " + example(others, ids)
                    + ". Unless items such as "
                    + example(ids, others) + " are new, " + advice + ".");
        }
    }

    private static String example(Set<String> ids, Set<String> others) {
        return quote(ids.stream().filter(id -> !others.contains(id)).findFirst().orElseThrow());
    }

    /** Drops what spreadsheets and people add or lose: case, leading zeros, ".0" and gaps. */
    private static String bare(String id) {
        return DRESSING.matcher(id).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
