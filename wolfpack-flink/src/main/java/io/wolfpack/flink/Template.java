package io.wolfpack.flink;

import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Slate;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all keys share, so that an event can be judged without loading its key's slate. */
final class Template {
    private static final long EARLIEST = Instant.parse("0000-01-01T00:00:00Z").toEpochMilli();
    private static final long LATEST = Instant.parse("9999-12-31T23:59:59Z").toEpochMilli();

    private final byte[] saved;
    private final Slate slate;
    private final List<String> items;
    private final List<String> pinned;
    private final List<String> retired;
    private final Map<String, String> groups;
    private final Map<String, Double> costs;

    Template(byte[] saved) throws IOException {
        this.saved = saved;
        this.slate = SlateSerializer.load(saved);
        this.items = slate.items();
        this.pinned = slate.pinned();
        this.retired = slate.retired();
        this.groups = slate.groups();
        this.costs = slate.costs();
    }

    /** Refuses an event that would make a slate refuse its whole round. */
    void check(SlateEvent event) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(event.key() + ' ' + event.item())) {
            throw new IllegalArgumentException("an id holds half of a surrogate pair, so it is not text");
        }
        if (event.time() < EARLIEST || event.time() > LATEST) {
            throw new IllegalArgumentException("its time is not in the years 0 to 9999");
        }
        if (slate.coverage() && !(event.value() >= 0 && event.value() <= 1)) {
            throw new IllegalArgumentException("for coverage a value is a chance from 0 to 1, not " + event.value());
        }
        if (!(event.value() >= 0 && event.value() <= 1e30)) {
            throw new IllegalArgumentException("a value must be from 0 to 1e30, not " + event.value());
        }
        if (slate.budget().isPresent() && !costs.containsKey(event.item())) {
            throw new IllegalArgumentException("its item has no cost, and under a budget every item needs one");
        }
    }

    /** Returns a key's slate with this run's catalogue, or a fresh one if it has none yet. */
    Slate open(byte @Nullable [] own) throws IOException {
        if (own == null) {
            return SlateSerializer.load(saved);
        }
        Slate opened = SlateSerializer.load(own);
        // Rules are lifted first and imposed last, so that only the outcome has to be possible.
        opened.unpin(opened.pinned());
        opened.restore(opened.retired());
        if (!costs.isEmpty()) {
            opened.setCosts(costs);
        }
        if (!groups.isEmpty()) {
            opened.setGroups(groups);
        }
        opened.add(items);
        opened.retire(retired);
        opened.pin(pinned);
        return opened;
    }

    /** Returns the settings that a slate keeps for life, as flags. Savepoints hold this text. */
    List<String> settings() {
        Algorithm learner = slate.learner();
        List<String> flags = new ArrayList<>();
        slate.pick().ifPresent(most -> flags.add("--pick " + most));
        slate.perGroup().ifPresent(most -> flags.add("--per-group " + most));
        slate.budget().ifPresent(most -> flags.add("--budget " + most));
        if (slate.fractional()) {
            flags.add("--fractional");
        }
        flags.add("--objective " + (slate.coverage() ? "coverage" : "best"));
        flags.add("--feedback " + (slate.shownOnly() ? "shown" : "all"));
        flags.add("--learner " + learner.name());
        flags.add("--oracles " + learner.oracles());
        flags.add("--gradient " + (learner.sampledGradient() ? "sampled" : "exact"));
        flags.add("--half-life " + learner.halfLife());
        flags.add("--step " + learner.step());
        flags.add("--seed " + learner.seed());
        return flags;
    }
}
