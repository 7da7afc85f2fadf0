package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.internal.state.Archive;
import java.util.Optional;

/** What a {@link Leader} remembers of the past: immutable, and of a size that does not grow with the rounds. */
public interface Summary {

    /**
     * Returns the summary of the past, its weight multiplied by {@code discount}, and one more round.
     *
     * @param played the decision that was in force in that round
     */
    Summary plus(double discount, Objective round, Decision played, long seed);

    /** Returns the function that the leader optimizes. */
    Objective objective();

    /** Returns that function's optimum, if the problem has a faster way to it than Frank-Wolfe's steps. */
    default Optional<Decision> optimum(Decision last) {
        return Optional.empty();
    }

    /** Saves this summary and returns it, or returns the stored one. */
    Summary sync(Archive archive);
}
