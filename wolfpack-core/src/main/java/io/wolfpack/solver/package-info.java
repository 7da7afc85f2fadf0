/** Offline solvers: Frank-Wolfe with exact or sampled gradients, continuous greedy, and the choice of a set. */
@NullMarked
package io.wolfpack.solver;

import org.jspecify.annotations.NullMarked;
