package io.wolfpack.internal.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The name under which an ensemble shows and stores one of its members.
 *
 * @param halfLife in rounds; infinite for no forgetting
 */
public record Member(String learner, double halfLife) {
    public static final double NEVER = Double.POSITIVE_INFINITY;

    /** Returns one learner at each of some half-lives. */
    public static List<Member> of(String learner, double... halfLives) {
        return Arrays.stream(halfLives)
                .mapToObj(halfLife -> new Member(learner, halfLife))
                .toList();
    }

    /** Returns leaders, and after them Meta-Frank-Wolfe, each at its own half-lives. */
    public static List<Member> of(double[] leaders, double... meta) {
        return Stream.concat(of("leader", leaders).stream(), of("meta-fw", meta).stream())
                .toList();
    }

    public boolean isLeader() {
        return learner.equals("leader");
    }

    /** Returns, for example, "leader with a half-life of 4 rounds". */
    @Override
    public String toString() {
        return halfLife == NEVER
                ? learner + " with no forgetting"
                : learner + " with a half-life of " + Math.round(halfLife) + (halfLife == 1 ? " round" : " rounds");
    }
}
