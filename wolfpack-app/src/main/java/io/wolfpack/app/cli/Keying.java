package io.wolfpack.app.cli;

import io.wolfpack.learner.Algorithm;
import java.util.Collection;

/** What a command adds so that {@link KeyedPass} can play its problem once for each key. "" is any key yet to come. */
interface Keying<P> {
    /** Returns the column whose values are the keys. */
    String column();

    /** Returns the keys that this run has rules for, which need not have rows. */
    Collection<String> named();

    /** Returns the keys to forget before this run. */
    Collection<String> dropped();

    /** Like {@link ProblemCommand#start}, with one key's rules. */
    P start(Algorithm learner, String key);

    /** Like {@link ProblemCommand#resume}, with one key's rules. */
    void resume(P problem, String key);
}
