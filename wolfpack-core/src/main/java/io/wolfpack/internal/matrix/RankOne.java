package io.wolfpack.internal.matrix;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;

/**
 * The rank-one matrix {@code weight * left right'}. The vectors have length 1, count as 0 past their ends, and are never
 * modified, so mixtures share them.
 */
public record RankOne(double weight, double[] left, double[] right) {
    static final RankOne ZERO = new RankOne(0, new double[0], new double[0]);

    /** Returns {@code u v'}, taking over both arrays. */
    public static RankOne of(double[] u, double[] v) {
        return new RankOne(Vectors.normalize(u) * Vectors.normalize(v), u, v);
    }

    public RankOne withWeight(double changed) {
        return new RankOne(changed, left, right);
    }

    public double get(int row, int column) {
        return covers(row, column) ? weight * left[row] * right[column] : 0;
    }

    boolean covers(int row, int column) {
        return row < left.length && column < right.length;
    }

    RankOne sync(Archive archive) {
        RankOne atom = new RankOne(archive.sync(weight), syncVector(archive, left), syncVector(archive, right));
        archive.require(atom.weight >= 0 && Double.isFinite(atom.weight), "a factor has no valid weight");
        return atom;
    }

    private static double[] syncVector(Archive archive, double[] vector) {
        double[] synced = archive.share(vector, double[].class, () -> archive.sync(vector));
        archive.require(Vectors.norm(synced) < 1 + 1e-6, "a factor is not a unit vector");
        return synced;
    }
}
