/** One description of a slate, for the command line, the service and Flink. */
@NullMarked
package io.wolfpack.input.slate;

import org.jspecify.annotations.NullMarked;
