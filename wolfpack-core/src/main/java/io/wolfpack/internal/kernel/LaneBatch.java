package io.wolfpack.internal.kernel;

import io.wolfpack.Objective;
import io.wolfpack.internal.Noise;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A batch whose points are lanes. A kernel can fill it whole, and any other objective point by point. The two meet in
 * doubles, so a kernel that is alone pays for no copy.
 */
public final class LaneBatch implements Objective.Batch {
    /** Writes an objective's gradient at every lane. */
    public interface Kernel {
        void gradients(Lanes points, Lanes gradients, int threads);
    }

    private final Lanes points;
    private final Lanes drawn;
    private final Lanes filled;
    private final int threads;
    private @Nullable LongUnaryOperator seeds;
    private double @Nullable [][] added;
    private boolean isFilled;

    /** The gradients of a kernel go to {@code filled}. */
    public LaneBatch(Lanes points, Lanes filled, int threads) {
        this.points = points;
        this.drawn = new Lanes(points.count());
        this.filled = filled;
        this.threads = threads;
    }

    /** Starts again with no gradients. Each lane has a seed if they are sampled. */
    public void reset(@Nullable LongUnaryOperator seedOfLane) {
        seeds = seedOfLane;
        added = null;
        isFilled = false;
    }

    @Override
    public int size() {
        return points.count();
    }

    @Override
    public double[] point(int k) {
        double[] point = new double[points.rows()];
        Arrays.setAll(point, row -> points.get(row, k));
        return point;
    }

    @Override
    public OptionalLong seed(int k) {
        return seeds == null ? OptionalLong.empty() : OptionalLong.of(seeds.applyAsLong(k));
    }

    @Override
    public void add(int k, double[] gradient) {
        double[] sum = gradients()[k];
        Arrays.setAll(sum, row -> sum[row] + gradient[row]);
    }

    /** Adds a multilinear extension's gradients. Its estimate is the exact gradient at a set drawn from the point. */
    public void addExtension(Kernel kernel) {
        if (isFilled) {
            gradients();
        }
        kernel.gradients(seeds == null ? points : draw(seeds.applyAsLong(0)), filled, threads);
        isFilled = true;
    }

    /** Adds the gradients of a sum's term, which takes the rows {@code at}, or all if that is null. */
    public void addTerm(int number, double weight, Objective term, int @Nullable [] at) {
        LaneBatch part = new LaneBatch(at == null ? points : points.select(at), new Lanes(size()), threads);
        part.reset(seeds == null ? null : seeds.andThen(seed -> Noise.derive(seed, number)));
        term.gradients(part);
        for (int k = 0; k < size(); k++) {
            double[] own = part.gradients()[k];
            double[] sum = gradients()[k];
            for (int row = 0; row < own.length; row++) {
                sum[at == null ? row : at[row]] += weight * own[row];
            }
        }
    }

    /** Returns whether one kernel gave all the gradients, which are then finite and still in its lanes. */
    public boolean isInLanes() {
        return isFilled && added == null;
    }

    /** Returns each point's gradient. */
    public double[][] gradients() {
        added = added == null ? new double[size()][points.rows()] : added;
        for (int row = 0; isFilled && row < points.rows(); row++) {
            for (int k = 0; k < size(); k++) {
                added[k][row] += filled.scale() * filled.get(row, k);
            }
        }
        isFilled = false;
        return added;
    }

    private Lanes draw(long seed) {
        drawn.clear(points.rows(), 1);
        for (int row = 0; row < points.rows(); row++) {
            if (points.isSet(row)) {
                Dither.toss(points, row, seed, drawn);
            }
        }
        return drawn;
    }
}
