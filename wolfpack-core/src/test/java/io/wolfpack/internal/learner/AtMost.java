package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** The points of the unit cube that sum to at most k, written as plainly as can be. It can grow. */
final class AtMost implements Region {
    private final int k;

    private int dimension;
    private long callsLeft = Long.MAX_VALUE;

    AtMost(int k, int dimension) {
        this.k = k;
        this.dimension = dimension;
    }

    void growTo(int larger) {
        dimension = larger;
    }

    void failAfter(int calls) {
        callsLeft = calls;
    }

    boolean contains(Decision decision) {
        double[] x = decision.toArray();
        return x.length <= dimension
                && Arrays.stream(x).allMatch(v -> v >= -1e-6 && v <= 1 + 1e-6)
                && Arrays.stream(x).sum() <= k + 1e-6;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public boolean isDownClosed() {
        return true;
    }

    @Override
    public Decision bestVertex(double[] direction) {
        if (callsLeft-- == 0) {
            throw new IllegalStateException("the oracle gave up");
        }
        if (direction.length != dimension || !Arrays.stream(direction).allMatch(Double::isFinite)) {
            throw new AssertionError("not a direction: " + Arrays.toString(direction));
        }
        int[] best = IntStream.range(0, dimension)
                .filter(i -> direction[i] >= 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> 0.0 - direction[i]))
                .limit(k)
                .mapToInt(i -> i)
                .toArray();
        return Decision.ofItems(dimension, best);
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of(this::project);
    }

    private Decision project(Decision from, double[] step) {
        double low = 0;
        double high = 1 + Arrays.stream(step).reduce(0, Math::max);
        for (int i = 0; i < 60; i++) {
            double middle = (low + high) / 2;
            if (Arrays.stream(lowered(from, step, middle)).sum() > k) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Decision.of(lowered(from, step, high));
    }

    private double[] lowered(Decision from, double[] step, double by) {
        double[] x = new double[dimension];
        Arrays.setAll(x, i -> Math.max(0, Math.min(1, from.get(i) + step[i] - by)));
        return x;
    }
}
