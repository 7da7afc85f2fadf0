package io.wolfpack.region;

import io.wolfpack.internal.submodular.Ranking;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The projection onto {0 ≤ x ≤ cap : Σ x = total}: every coordinate is cut by the same t, and then clamped. */
final class Cut {
    private Cut() {}

    /** Returns the point nearest to y. Unless {@code full}, its sum may be less than the total. */
    static double[] nearest(double[] y, IntToDoubleFunction cap, double total, boolean full) {
        if (!full && sum(y, cap, 0) <= total) {
            return clamped(y, cap, 0);
        }
        // The answer's t lies within one cap of this pivot, so measuring from it keeps a far point precise.
        double pivot = lastFilled(y, cap, total);
        double widest = IntStream.range(0, y.length).mapToDouble(cap).max().orElseThrow();
        double[] z = new double[y.length];
        double[] bends = new double[2 * y.length];
        for (int i = 0; i < y.length; i++) {
            z[i] = Math.max(-widest, Math.min(widest, y[i] - pivot));
            bends[2 * i] = z[i];
            bends[2 * i + 1] = z[i] - cap.applyAsDouble(i);
        }
        // The sum is linear in t between its bends.
        Arrays.sort(bends);
        int low = 0;
        int high = bends.length - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (sum(z, cap, bends[middle]) >= total) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double above = sum(z, cap, bends[low]);
        double share = above <= total ? 0 : (above - total) / (above - sum(z, cap, bends[high]));
        return clamped(z, cap, bends[low] + share * (bends[high] - bends[low]));
    }

    /** Returns the least y that gets a share when the largest are filled first. */
    private static double lastFilled(double[] y, IntToDoubleFunction cap, double total) {
        Ranking ranking = new Ranking();
        for (int i = 0; i < y.length; i++) {
            ranking.add(i, y[i]);
        }
        int last;
        double left = total * (1 - 1e-15);
        do {
            last = ranking.next();
            left -= cap.applyAsDouble(last);
        } while (left > 0 && !ranking.isEmpty());
        return y[last];
    }

    private static double sum(double[] y, IntToDoubleFunction cap, double t) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
            sum += Math.max(0, Math.min(cap.applyAsDouble(i), y[i] - t));
        }
        return sum;
    }

    private static double[] clamped(double[] y, IntToDoubleFunction cap, double t) {
        double[] x = new double[y.length];
        Arrays.setAll(x, i -> Math.max(0, Math.min(cap.applyAsDouble(i), y[i] - t)));
        return x;
    }
}
