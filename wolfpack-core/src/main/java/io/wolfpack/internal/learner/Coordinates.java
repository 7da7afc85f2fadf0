package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.List;

/** Arithmetic and saving for learners that keep one number for each coordinate of a region that may grow. */
public final class Coordinates {
    private Coordinates() {}

    /** Returns {@code values} itself, or a copy padded with zeros if the region has outgrown it. */
    public static double[] grown(double[] values, Region region) {
        return values.length >= region.dimension() ? values : Arrays.copyOf(values, region.dimension());
    }

    /** Returns the direction that has these values on a support, and zeros elsewhere. */
    public static Decision spread(Region region, int[] support, double[] values) {
        if (support.length < region.dimension() / 8) {
            return Decision.sparse(region.dimension(), support, values);
        }
        double[] dense = new double[region.dimension()];
        Vectors.addTo(1, values, support, dense);
        return Decision.of(dense);
    }

    /** Returns a feasible point, which depends on no data. */
    public static Decision anyPoint(Region region) {
        return region.bestVertex(new double[region.dimension()]);
    }

    public static Decision origin(Region region) {
        return region.mix(new double[0], List.of());
    }

    public static double[] sync(Archive archive, Region region, double[] values) {
        double[] synced = archive.sync(values);
        if (archive.isLoading()) {
            archive.require(synced.length <= region.dimension(), "it has more coordinates than its region");
            archive.require(Vectors.isFinite(synced), "it has a number that is not finite");
        }
        return synced;
    }

    public static Decision sync(Archive archive, Region region, Decision point) {
        Decision synced = DecisionFormat.sync(archive, region, point);
        if (archive.isLoading()) {
            int dimension = synced.dimension();
            archive.require(dimension >= 0 && dimension <= region.dimension(), "a point does not fit its region");
            archive.require(Vectors.isFinite(synced.toArray()), "a point is not finite");
        }
        return synced;
    }

    /** Syncs a length, such as a norm. */
    public static double syncLength(Archive archive, double length) {
        double synced = archive.sync(length);
        archive.require(synced >= 0, "it has a length that is negative or not a number");
        return synced;
    }
}
