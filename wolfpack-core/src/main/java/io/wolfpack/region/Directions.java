package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.TopCoordinates;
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

    /** Answers a sparse direction, in which a few of the zeros stand for them all. */
    static Decision bestAlong(Decision direction, int dimension, TopCoordinates region) {
        Require.length(direction.dimension(), dimension);
        int[] support = direction.support();
        int[] few = new int[(int) Math.min(dimension, (long) support.length + region.most())];
        for (int i = 0, next = 0, spare = few.length - support.length; i < few.length; i++) {
            boolean named = next < support.length && (spare == 0 || support[next] == i);
            few[i] = named ? support[next++] : i;
            spare -= named ? 0 : 1;
        }
        return region.bestAmong(few, direction.get(few));
    }

    /** Answers a sparse direction on a ball whose vertex is 0 wherever the direction is. */
    static Decision bestOnSupport(Decision direction, int dimension, IntFunction<Oracle> ballOfDimension) {
        Require.length(direction.dimension(), dimension);
        int[] support = direction.support();
        int[] few = support.length == 0 ? new int[] {0} : support;
        return spread(ballOfDimension.apply(few.length).bestVertex(direction.get(few)), few, dimension);
    }

    /** Returns the point whose coordinate {@code few[i]} is the vertex's coordinate i. */
    static Decision spread(Decision vertex, int[] few, int dimension) {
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
