package io.wolfpack.internal.ensemble;

import java.util.List;
import java.util.function.BiFunction;

/**
 * The members that a problem supplies to an ensemble.
 *
 * @param members today's, in order
 * @param inVersionOne those that format version 1 stored, by position and with no names; never to be changed
 * @param start builds a member from its position and name, also one that only old states still hold
 */
public record Lineup<M>(List<Member> members, List<Member> inVersionOne, BiFunction<Integer, Member, M> start) {
    /** For members that are the same as in version 1. */
    public Lineup(List<Member> members, BiFunction<Integer, Member, M> start) {
        this(members, members, start);
    }
}
