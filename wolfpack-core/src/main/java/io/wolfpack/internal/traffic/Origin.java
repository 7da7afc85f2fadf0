package io.wolfpack.internal.traffic;

/**
 * The trips that start at one node. It owns its arrays.
 *
 * @param destinations other nodes, in rising order
 * @param trips to each of them, above 0
 */
public record Origin(int node, int[] destinations, double[] trips) {}
