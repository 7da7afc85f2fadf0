package io.wolfpack.app.cli;

import java.io.IOException;
import java.util.function.Consumer;

/**
 * A command's input, opened and ready to be read on a thread of its own.
 *
 * @param <R> one round's data
 * @param <P> the problem
 */
interface RoundSource<R, P> {

    /** Passes every round to the feed in order, and closes what it read. It must not touch a problem itself. */
    void readInto(Feed<R, P> feed) throws IOException;

    /** Returns rounds that are in memory already. */
    static <R, P> RoundSource<R, P> of(Iterable<? extends R> rounds) {
        return feed -> rounds.forEach(feed::round);
    }

    /** Where rounds go. */
    interface Feed<R, P> {
        /** Hands over a round, which must not be changed afterwards. */
        void round(R round);

        /** Returns the feed of one key of {@code --by}. A {@link #change} to this feed is one to every key. */
        default Feed<R, P> of(String key) {
            return this;
        }

        /** Names the coming round for the report, as by its date. */
        default void label(String name) {}

        /** Changes each learner's problem after the rounds so far and before the next, as a new header may. */
        void change(Consumer<P> change);

        /** Tells the progress bar the share of the input read so far, from 0 to 1. */
        void progress(double share);
    }
}
