package io.wolfpack.learner;

import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Runs any learners side by side, your own too, and plays the one that has lately been doing best. Adding a member
 * returns a new race, but the members are shared and not copied, so start only one race with them, once.
 *
 * <pre>{@code
 * Learner best = Race.on(region, kind).add("mine", mine).add("safe", Algorithm.named("lazy-gradient")).start();
 * }</pre>
 *
 * <p>The last member is the safe one: with bounded values, the race ends within order sqrt T of it on any sequence.
 * There is no such guarantee against the others. Learners of your own observe a round after all else that can fail, so
 * a failed round changes nothing unless one of them fails after another has observed it.
 */
public final class Race {
    private final Region region;
    private final Kind kind;
    private final Map<String, Learner> members;

    private Race(Region region, Kind kind, Map<String, Learner> members) {
        this.region = region;
        this.kind = kind;
        this.members = members;
    }

    /** Returns a race with no members. */
    public static Race on(Region region, Kind kind) {
        return new Race(region, kind, Map.of());
    }

    /** Adds a learner of this region and kind. From then on, only the race may show it rounds. */
    public Race add(String name, Learner member) {
        Require.text("a member's name", name);
        if (members.containsKey(name) || members.values().stream().anyMatch(other -> other == member)) {
            throw new IllegalArgumentException("the race has the name '" + name + "' or its learner already");
        }
        Map<String, Learner> more = new LinkedHashMap<>(members);
        more.put(name, member);
        return new Race(region, kind, more);
    }

    /** Adds a built-in learner, freshly started. */
    public Race add(String name, Algorithm member) {
        return add(name, member.start(region, kind));
    }

    /** Returns the learner that runs the members; its {@link Learner#following()} is the name of the one it plays. */
    public Learner start() {
        if (members.isEmpty()) {
            throw new IllegalArgumentException("a race needs at least one member");
        }
        return new Racing(region, kind, members);
    }
}
