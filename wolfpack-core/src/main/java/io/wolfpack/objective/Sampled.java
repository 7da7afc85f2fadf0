package io.wolfpack.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Noise;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** An objective whose gradient is known only through samples. */
record Sampled(Kind kind, ToDoubleFunction<double[]> function, Objectives.Sampler sampler) implements Objective {
    @Override
    public double value(double[] x) {
        return function.applyAsDouble(x);
    }

    @Override
    public boolean hasExactGradient() {
        return false;
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        sampleGradient(x, Arrays.hashCode(x), gradient);
    }

    @Override
    public void sampleGradient(double[] x, long seed, double[] gradient) {
        // Mixed, since java.util.Random starts alike from seeds that are near each other.
        sampler.sample(x, Noise.derive(seed, 0), gradient);
    }
}
