package io.wolfpack.internal.ensemble;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.Optional;

/** Exponential weights whose rate tunes itself (de Rooij, van Erven, Grunwald and Koolen, JMLR 2014). */
public final class AdaHedge extends Combiner {
    private double gap;

    public AdaHedge(int members) {
        super(members, -1);
    }

    @Override
    public void score(long round, double[] losses) {
        double mixed = Vectors.dot(shares().orElseThrow(), losses);
        double before = potential();
        double best = addAndCentre(losses);
        gap += Math.max(0, mixed - (best + potential() - before));
    }

    @Override
    public Optional<double[]> shares() {
        double[] shares = Arrays.stream(scores).map(this::weight).toArray();
        return Optional.of(Vectors.scale(1 / Arrays.stream(shares).sum(), shares));
    }

    @Override
    void sync(Archive archive, int count, int[] storedAt) {
        super.sync(archive, count, storedAt);
        addAndCentre(new double[0]); // The stored leader may have left the line-up.
        gap = archive.sync(gap);
        archive.require(gap >= 0 && Double.isFinite(gap), "its members' scores are malformed");
    }

    private double temperature() {
        return gap / StrictMath.log(scores.length);
    }

    private double weight(double lag) {
        return lag == 0 ? 1 : StrictMath.exp(-lag / temperature());
    }

    private double potential() {
        return -temperature()
                * StrictMath.log(Arrays.stream(scores).map(this::weight).sum());
    }
}
