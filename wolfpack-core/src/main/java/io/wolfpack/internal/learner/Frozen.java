package io.wolfpack.internal.learner;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import org.jspecify.annotations.Nullable;

/** An objective whose gradient is always its estimate for one seed, so that a solver can climb it. */
record Frozen(Objective inner, long seed) implements Objective {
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
    public void gradient(double[] x, double[] gradient) {
        inner.sampleGradient(x, seed, gradient);
    }
}
