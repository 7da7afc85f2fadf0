package io.wolfpack;

import java.util.Optional;

/** Plays a decision, then learns from the round's objective. Not safe to share between threads. */
public interface Learner {

    /** Returns the decision for the coming round. Calling it changes nothing. */
    Decision decide();

    /**
     * Learns from the round just played.
     *
     * @throws IllegalArgumentException if the objective does not fit the region or its gradient is not finite; the
     *     learner is then as it was, as it is after any exception from the objective or the region
     */
    void observe(Objective objective);

    /** Returns the member that a race such as {@code auto} now plays, in words, or nothing for another learner. */
    default Optional<String> following() {
        return Optional.empty();
    }
}
