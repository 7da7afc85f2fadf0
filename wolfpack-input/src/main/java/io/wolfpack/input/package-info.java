/** The spellings of ids and periods that every door shares. */
@NullMarked
package io.wolfpack.input;

import org.jspecify.annotations.NullMarked;
