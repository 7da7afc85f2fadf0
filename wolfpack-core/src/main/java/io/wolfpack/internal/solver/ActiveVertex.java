package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One point of a mixture, with its nonzeros on an objective's support laid out for fast products. Immutable. */
final class ActiveVertex {
    final Decision decision;

    /** About how many numbers the point holds. */
    final int nonzeros;

    private final int[] positions;
    private final double[] values;

    /** Lays the point out on rising coordinates of its region, or on all if they are null. */
    ActiveVertex(Decision decision, Region region, int @Nullable [] on) {
        if (decision.dimension() > region.dimension()) {
            throw new IllegalArgumentException(
                    "a point has " + decision.dimension() + " coordinates but the region has " + region.dimension());
        }
        // A point in a form of its own, such as factors, must be worked out at each coordinate that is asked for.
        int[] at = !(region instanceof DecisionFormat)
                ? decision.support()
                : on != null
                        ? on.clone()
                        : IntStream.range(0, region.dimension()).toArray();
        double[] found = decision.get(at);
        int size = 0;
        for (int i = 0; i < at.length; i++) {
            if (!Double.isFinite(found[i])) {
                throw new IllegalArgumentException("a point of the region is " + found[i] + " at coordinate " + at[i]);
            }
            int position = on == null ? at[i] : i < on.length && on[i] == at[i] ? i : Arrays.binarySearch(on, at[i]);
            if (position >= 0 && found[i] != 0) {
                at[size] = position;
                found[size++] = found[i];
            }
        }
        this.decision = decision;
        this.nonzeros = at.length;
        this.positions = Arrays.copyOf(at, size);
        this.values = Arrays.copyOf(found, size);
    }

    double dot(double[] direction) {
        return values.length == direction.length
                ? Vectors.dot(values, direction)
                : Vectors.dot(values, positions, direction);
    }

    void addTo(double weight, double[] sum) {
        if (values.length == sum.length) {
            Vectors.addTo(weight, values, sum);
        } else {
            Vectors.addTo(weight, values, positions, sum);
        }
    }

    /** Returns whether the objective cannot tell the two apart. */
    boolean coincides(ActiveVertex other) {
        return Arrays.equals(positions, other.positions) && Arrays.equals(values, other.values);
    }
}
