package io.wolfpack.internal.submodular;

import io.wolfpack.internal.Limits;
import io.wolfpack.internal.state.Archive;

/** One user's utilities in the catalogue's numbering, best first: entries {@code from} up to {@code to}. Immutable. */
public final class User {
    /** Stands in for a user who is about to be loaded. */
    public static final User BLANK = new User(new int[0], new double[0], 0, 0);

    public final int[] items;
    public final double[] values;
    public final int from;
    public final int to;

    User(int[] items, double[] values, int from, int to) {
        this.items = items;
        this.values = values;
        this.from = from;
        this.to = to;
    }

    /** Syncs a user who owns their arrays, once however many samples hold them. */
    public User sync(Archive archive, int catalogueSize) {
        return archive.share(this, User.class, () -> {
            int[] storedItems = archive.sync(items);
            double[] storedValues = archive.sync(values);
            archive.require(storedItems.length == storedValues.length, "a remembered user is malformed");
            for (int e = 0; e < storedItems.length; e++) {
                boolean known = storedItems[e] >= 0 && storedItems[e] < catalogueSize;
                archive.require(known && Limits.isUsable(storedValues[e]), "a remembered user is malformed");
            }
            return archive.isLoading() ? new User(storedItems, storedValues, 0, storedItems.length) : this;
        });
    }
}
