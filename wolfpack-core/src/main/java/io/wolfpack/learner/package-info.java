/** The online learners, started through {@link io.wolfpack.learner.Algorithm}, and ways to race, count and save them. */
@NullMarked
package io.wolfpack.learner;

import org.jspecify.annotations.NullMarked;
