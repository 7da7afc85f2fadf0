package io.wolfpack.internal.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.submodular.Incremental;
import io.wolfpack.internal.submodular.MarginalGains;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** An objective that leaves the work, with every ability, to another. */
abstract class Forwarding implements Objective, Summable, Incremental {
    final Objective inner;

    Forwarding(Objective inner) {
        this.inner = inner;
    }

    /** Hears how many gradients are about to be taken. */
    void asked(int gradients) {}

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
        asked(1);
        inner.gradient(x, gradient);
    }

    @Override
    public void sampleGradient(double[] x, long seed, double[] gradient) {
        asked(1);
        inner.sampleGradient(x, seed, gradient);
    }

    @Override
    public boolean hasExactGradient() {
        return inner.hasExactGradient();
    }

    @Override
    public void gradients(Batch batch) {
        asked(batch.size());
        inner.gradients(batch);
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
