package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntFunction;

/** What the oracles and projections do to the arrays they are given. None modifies its argument. */
final class Directions {
    private Directions() {}

    /** Checks a direction and scales it to a largest magnitude of 1, so that its sums and powers stay in range. */
    static double[] normalized(double[] direction, int dimension) {
        Require.direction(direction, dimension);
        double largest = Vectors.largestMagnitude(direction);
        double[] scaled = new double[dimension];
        for (int i = 0; largest > 0 && i < dimension; i++) {
            scaled[i] = direction[i] / largest;
        }
        return scaled;
    }

    /** Returns the positions of the {@code count} largest values, largest first, and earliest first on a tie. */
    static int[] largest(double[] values, int count) {
        PriorityQueue<Integer> kept = new PriorityQueue<>(
                count + 1,
                (a, b) -> values[a] == values[b] ? Integer.compare(b, a) : Double.compare(values[a], values[b]));
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            if (i < count || values[i] > least) {
                if (i >= count) {
                    kept.remove();
                }
                kept.add(i);
                least = values[kept.element()];
            }
        }
        int[] positions = new int[count];
        for (int i = count - 1; i >= 0; i--) {
            positions[i] = kept.remove();
        }
        return positions;
    }

    /**
     * Answers a sparse direction for a region that treats all coordinates alike and uses at most {@code most} in a
     * vertex. The nonzero coordinates and that many of the others then stand for them all.
     *
     * @param ofDimension makes the same region with fewer coordinates
     */
    static Decision bestAmongFew(Decision direction, int dimension, int most, IntFunction<Oracle> ofDimension) {
        Require.length(direction.dimension(), dimension);
        int[] support = direction.support();
        int[] few = new int[(int) Math.min(dimension, (long) support.length + most)];
        for (int i = 0, next = 0, spare = few.length - support.length; i < few.length; i++) {
            boolean named = next < support.length && (spare == 0 || support[next] == i);
            few[i] = named ? support[next++] : i;
            spare -= named ? 0 : 1;
        }
        Decision vertex = ofDimension.apply(few.length).bestVertex(direction.get(few));
        int[] used = vertex.support();
        double[] values = vertex.get(used);
        Arrays.setAll(used, i -> few[used[i]]);
        return Decision.sparse(dimension, used, values);
    }

    /** Returns {@code from + step}. */
    static double[] moved(Decision from, double[] step) {
        double[] point = step.clone();
        from.addTo(1, point);
        return point;
    }
}
