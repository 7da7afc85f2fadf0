package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Region;
import io.wolfpack.internal.ability.LinearLearners;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.ability.TopCoordinates;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Linear learners over any region, each of which proposes the best vertex for its sum. */
final class PerturbedLeaders implements LinearLearners {
    private final Region region;
    private final int count;
    private final double centre;
    private final LaneSums sums;

    PerturbedLeaders(Region region, int count, double discount, Kind kind) {
        this.region = region;
        this.count = count;
        this.centre = Perturbation.centreFor(kind);
        this.sums = region instanceof TopCoordinates top && SparseSums.pays(top, region.dimension())
                ? new SparseSums(top, region.dimension(), count, discount)
                : new DenseSums(region, count, discount);
    }

    @Override
    public Decision vertex(int lane) {
        return sums.vertex(lane);
    }

    @Override
    public Decision mean() {
        double[] weights = new double[count];
        Arrays.fill(weights, 1.0 / count);
        return region.mix(
                weights, IntStream.range(0, count).mapToObj(this::vertex).toList());
    }

    @Override
    public Runnable charge(int[] support, Lanes charges, Redraw noise) {
        return sums.charge(support, charges, noise, centre);
    }

    @Override
    public void sync(Archive archive) {
        sums.sync(archive);
    }
}
