/** Turns files into rows and rounds, in whatever dialect they were saved. */
@NullMarked
package io.wolfpack.input.read;

import org.jspecify.annotations.NullMarked;
