package io.wolfpack.internal.ensemble;

import io.wolfpack.internal.state.Archive;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Members of any type that see the same rounds, and the combiner that weighs them. */
public final class Ensemble<M> {
    private final Lineup<M> lineup;
    private final List<M> members;
    private final Combiner combiner;

    /** The combiner is built for the number of members. */
    public Ensemble(Lineup<M> lineup, IntFunction<Combiner> combiner) {
        this.lineup = lineup;
        this.members = IntStream.range(0, lineup.members().size())
                .mapToObj(m -> lineup.start().apply(m, lineup.members().get(m)))
                .toList();
        this.combiner = combiner.apply(members.size());
    }

    public List<M> members() {
        return members;
    }

    public Combiner combiner() {
        return combiner;
    }

    /** Returns the member that counts most. */
    public M leader() {
        return members.get(combiner.leader());
    }

    /** Returns that member's name, if there is a choice. */
    public Optional<String> following() {
        return Optional.of(lineup.members().get(combiner.leader()).toString()).filter(name -> members.size() > 1);
    }

    /**
     * Syncs the names and the combiner, and returns the members that the caller must sync next, in order. A stored
     * member that has left the line-up is among them, to be read and dropped. A new one starts afresh, in last place.
     */
    public List<M> sync(Archive archive) {
        List<Member> stored = archive.version() == 1
                ? lineup.inVersionOne()
                : archive.sync(
                        lineup.members(),
                        new Member("", 0),
                        member -> new Member(archive.sync(member.learner()), archive.sync(member.halfLife())));
        archive.require(Set.copyOf(stored).size() == stored.size(), "it has a member twice");
        combiner.sync(
                archive,
                stored.size(),
                lineup.members().stream().mapToInt(stored::indexOf).toArray());
        return IntStream.range(0, stored.size())
                .mapToObj(at -> {
                    int m = lineup.members().indexOf(stored.get(at));
                    return m >= 0 ? members.get(m) : lineup.start().apply(at, stored.get(at));
                })
                .toList();
    }
}
