package io.wolfpack.app.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an option on how files are read, which a state keeps so that it needs no repeating. The field is text, a
 * number, a boolean, an enum or a list of text.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
@interface Persisted {
    /** When a later run may give another value. */
    enum Change {
        /** It decides what the rounds are, so leaving it out is a choice too. */
        NEVER,
        /** It was guessed so far, and a later file may need it said. */
        IF_UNSET,
        /** It describes the file and not the data. */
        ALWAYS
    }

    Change value() default Change.NEVER;
}
