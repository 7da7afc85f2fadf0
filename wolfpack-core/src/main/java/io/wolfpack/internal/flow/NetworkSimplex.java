package io.wolfpack.internal.flow;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The primal network simplex, started from the tree that was best for the last direction. That tree is still feasible,
 * so a nearby direction needs few pivots. An arc enters only when its gain exceeds what rounding could explain, which
 * makes the method finite without a tolerance that depends on scale.
 */
final class NetworkSimplex implements Oracle, Stateful {
    private static final int BLOCK = 16;

    private final int[] tail;
    private final int[] head;
    private final SpanningTreeBasis basis;
    private final int[] candidates;
    private @Nullable Decision vertex;

    NetworkSimplex(Network network, SpanningTreeBasis basis) {
        this.tail = network.tail();
        this.head = network.head();
        this.basis = basis;
        this.candidates = new int[tail.length];
    }

    @Override
    public Decision bestVertex(double[] direction) {
        Require.length(direction, tail.length);
        optimize(direction);
        if (vertex == null) {
            vertex = basis.vertex();
        }
        return vertex;
    }

    /** Pivots to the best tree. */
    void optimize(double[] direction) {
        basis.price(direction);
        boolean pivoted;
        do {
            pivoted = exhaust(collect(direction), direction);
        } while (pivoted);
        if (!basis.isPriced()) {
            optimize(shrunk(direction));
        }
    }

    /** Returns the direction at a scale where no sum along a path overflows. */
    private static double[] shrunk(double[] direction) {
        if (!Arrays.stream(direction).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the direction must be finite");
        }
        return Arrays.stream(direction).map(value -> value * 0x1p-64).toArray();
    }

    /** Lists the arcs that seem to gain by entering, and returns their number. */
    private int collect(double[] direction) {
        int count = 0;
        for (int arc = 0; arc < direction.length; arc++) {
            candidates[count] = arc;
            count += isPositive(gain(arc, direction));
        }
        return count;
    }

    /** Pivots on the best arc of each block of the list, and again on those that still gain. Returns whether any did. */
    private boolean exhaust(int listed, double[] direction) {
        boolean pivoted = false;
        for (int count = listed; count > 0; ) {
            int kept = 0;
            for (int start = 0; start < count; start += BLOCK) {
                int best = -1;
                double most = 0;
                int keptBefore = kept;
                for (int i = start; i < Math.min(count, start + BLOCK); i++) {
                    int arc = candidates[i];
                    double gain = gain(arc, direction);
                    candidates[kept] = arc;
                    kept += isPositive(gain);
                    if (gain > most && isCertain(arc, gain)) {
                        best = arc;
                        most = gain;
                    }
                }
                if (best < 0) {
                    kept = keptBefore;
                } else {
                    pivoted = true;
                    if (basis.pivot(best, direction)) {
                        vertex = null;
                    }
                }
            }
            count = kept;
        }
        return pivoted;
    }

    /** Returns 1 or 0 without a branch, which the processor could not predict. */
    private static int isPositive(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return (int) ((-bits & ~bits) >>> 63);
    }

    private double gain(int arc, double[] direction) {
        return basis.freedom[arc] * (direction[arc] + (basis.potential[tail[arc]] - basis.potential[head[arc]]));
    }

    private boolean isCertain(int arc, double gain) {
        return gain > basis.error[tail[arc]] + basis.error[head[arc]];
    }

    @Override
    public void sync(Archive archive) {
        basis.sync(archive);
        vertex = null;
    }
}
