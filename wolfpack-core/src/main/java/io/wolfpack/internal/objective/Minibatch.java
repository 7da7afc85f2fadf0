package io.wolfpack.internal.objective;

import io.wolfpack.Objective;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;

/** The same function, whose sampled gradient is the mean of several independent ones. */
public final class Minibatch extends Forwarding {
    final int samples;

    public Minibatch(int samples, Objective inner) {
        super(inner);
        if (samples < 1) {
            throw new IllegalArgumentException("samples must be at least 1, not " + samples);
        }
        this.samples = samples;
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
    public void gradients(Batch batch) {
        if (batch.size() == 0 || batch.seed(0).isEmpty()) {
            inner.gradients(batch);
            return;
        }
        for (int k = 0; k < batch.size(); k++) {
            double[] point = batch.point(k);
            double[] gradient = new double[point.length];
            sampleGradient(point, batch.seed(k).orElseThrow(), gradient);
            batch.add(k, gradient);
        }
    }
}
