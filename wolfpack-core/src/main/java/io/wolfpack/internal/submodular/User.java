package io.wolfpack.internal.submodular;

/** One user's utilities in the catalogue's numbering, best first: entries {@code from} up to {@code to}. Immutable. */
public final class User {
    final int[] items;
    final double[] values;
    final int from;
    final int to;

    User(int[] items, double[] values, int from, int to) {
        this.items = items;
        this.values = values;
        this.from = from;
        this.to = to;
    }
}
