package io.wolfpack;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One round's function.
 *
 * <p>An objective that depends on few coordinates names them in {@link #support()}. Every array it is given then has
 * one element for each of those, in that order, so a round costs what it touches. Learners may keep an objective after
 * its round, so it must not change. The built-in ones are immutable and safe to share between threads.
 */
public interface Objective {

    /** Returns the function's shape. */
    Kind kind();

    /** Returns the value at {@code x}, which is not modified. */
    double value(double[] x);

    /** Writes the gradient at {@code x}, which is not modified, into {@code gradient}, which arrives as zeros. */
    void gradient(double[] x, double[] gradient);

    /** Like {@link #gradient}, but writes an unbiased estimate that depends only on {@code x} and {@code seed}. */
    default void sampleGradient(double[] x, long seed, double[] gradient) {
        gradient(x, gradient);
    }

    /**
     * Returns false if {@link #gradient} is itself only an estimate, whose error at one point is always the same.
     * Learners and solvers then call {@link #sampleGradient}, with a new seed each time, except that
     * {@code FrankWolfe} refuses the objective.
     */
    default boolean hasExactGradient() {
        return true;
    }

    /** Adds the gradient at each point of a batch to it. Override this if many points together are cheaper. */
    default void gradients(Batch batch) {
        for (int k = 0; k < batch.size(); k++) {
            double[] point = batch.point(k);
            double[] gradient = new double[point.length];
            OptionalLong seed = batch.seed(k);
            if (seed.isPresent()) {
                sampleGradient(point, seed.getAsLong(), gradient);
            } else {
                gradient(point, gradient);
            }
            batch.add(k, gradient);
        }
    }

    /**
     * Returns the t from 0 to {@code longest} where {@code x + t * direction} is best, or nothing to leave the search to
     * the solver. Override this if a formula gives it. The direction improves on {@code x}; neither is modified.
     */
    default OptionalDouble bestStep(double[] x, double[] direction, double longest) {
        return OptionalDouble.empty();
    }

    /** Returns the distinct coordinates the function depends on, or null for all. Callers must not modify them. */
    default int @Nullable [] support() {
        return null;
    }

    /** Returns the value of a decision. */
    default double value(Decision decision) {
        int[] support = support();
        return value(support == null ? decision.toArray() : decision.get(support));
    }

    /** Points whose gradients are wanted together. Only Wolfpack implements this, so a later release may add to it. */
    interface Batch {
        /** Returns the number of points. */
        int size();

        /** Returns point {@code k}, counted from 0, in a new array. */
        double[] point(int k);

        /** Returns the seed for {@link Objective#sampleGradient} at a point, or nothing if it must be exact. */
        OptionalLong seed(int k);

        /** Adds to the gradient at a point, which starts as zeros. The array is not kept. */
        void add(int k, double[] gradient);
    }
}
