package io.wolfpack.internal.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.submodular.Incremental;
import io.wolfpack.internal.submodular.MarginalGains;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The same function, whose sampled gradient is the mean of several independent ones. */
public record Minibatch(int samples, Objective inner) implements Objective, Summable, Incremental {
    public Minibatch {
        if (samples < 1) {
            throw new IllegalArgumentException("samples must be at least 1, not " + samples);
        }
    }

    @Override
    public Kind kind() {
        return inner.kind();
    }

    @Override
    public int @Nullable [] support() {
        return inner.support();
    }

    @Override
    public double value(double[] x) {
        return inner.value(x);
    }

    @Override
    public boolean hasExactGradient() {
        return inner.hasExactGradient();
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        inner.gradient(x, gradient);
    }

    @Override
    public void sampleGradient(double[] x, long seed, double[] gradient) {
        double[] one = new double[gradient.length];
        for (int sample = 0; sample < samples; sample++) {
            Arrays.fill(one, 0);
            inner.sampleGradient(x, Noise.derive(seed, sample), one);
            Vectors.addTo(1.0 / samples, one, gradient);
        }
    }

    @Override
    public OptionalDouble bestStep(double[] x, double[] direction, double longest) {
        return inner.bestStep(x, direction, longest);
    }

    @Override
    public @Nullable Quadratic statistics(int mostRows) {
        return inner instanceof Summable summable ? summable.statistics(mostRows) : null;
    }

    @Override
    public @Nullable MarginalGains gains(int items) {
        return inner instanceof Incremental incremental ? incremental.gains(items) : null;
    }
}
