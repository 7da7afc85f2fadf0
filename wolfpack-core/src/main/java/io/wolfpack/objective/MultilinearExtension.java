package io.wolfpack.objective;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.submodular.Incremental;
import io.wolfpack.internal.submodular.MarginalGains;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/** The expected value of a random set, as {@link SetFunction#lift} describes it. */
record MultilinearExtension(Marginals function, Kind kind, int samples) implements Objective, Incremental {
    private static final int VALUE_SAMPLES = 256;

    /** Every point uses the same draws, so that comparing two points is less noisy than either value. */
    @Override
    public double value(double[] x) {
        double[] mean = new double[1];
        forEachSet(x, Math.max(samples, VALUE_SAMPLES), 0, (set, chance) -> mean[0] += chance * function.value(set));
        return mean[0];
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
        forEachSet(x, samples, seed, (set, chance) -> function.addDifferences(set, chance, gradient));
    }

    @Override
    public MarginalGains gains(int items) {
        return function.gains(items);
    }

    /** Visits every possible set with its chance if there are few enough, and else {@code most} random ones. */
    private static void forEachSet(double[] x, int most, long seed, ObjDoubleConsumer<int[]> visit) {
        int[] sure = IntStream.range(0, x.length).filter(i -> x[i] >= 1).toArray();
        int[] unsure =
                IntStream.range(0, x.length).filter(i -> x[i] > 0 && x[i] < 1).toArray();
        if (Math.scalb(1.0, unsure.length) > most) {
            for (int sample = 0; sample < most; sample++) {
                visit.accept(draw(x, Noise.derive(seed, sample)), 1.0 / most);
            }
            return;
        }
        for (int chosen = 0; chosen < 1 << unsure.length; chosen++) {
            int[] set = sure.clone();
            double chance = 1;
            for (int bit = 0; bit < unsure.length; bit++) {
                boolean in = (chosen >> bit & 1) == 1;
                set = in ? ByValue.toggled(set, unsure[bit]) : set;
                chance *= in ? x[unsure[bit]] : 1 - x[unsure[bit]];
            }
            visit.accept(set, chance);
        }
    }

    private static int[] draw(double[] x, long seed) {
        return IntStream.range(0, x.length)
                .filter(i -> Noise.uniform(seed, i) < x[i])
                .toArray();
    }
}
