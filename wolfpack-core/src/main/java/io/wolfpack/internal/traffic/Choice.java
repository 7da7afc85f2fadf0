package io.wolfpack.internal.traffic;

/**
 * A pair of zones with several paths: one simplex of the region, on its active vertices.
 *
 * @param links each path without the links that all of them share, which no step changes
 * @param flow the origin's flows, in which those of these paths begin at {@code first}
 */
record Choice(int[][] links, double[] flow, int first) {}
