package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Region;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.ability.LinearLearners;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.List;

/** Linear learners over any region: each has a sum of charges and a warm oracle of its own. */
final class PerturbedLeaders implements LinearLearners {
    private final Region region;
    private final double discount;
    private final double centre;
    private final WarmOracle[] oracles;
    private final double[][] sums;
    private final Decision[] vertices;

    PerturbedLeaders(Region region, int count, double discount, Kind kind) {
        this.region = region;
        this.discount = discount;
        // More of a monotone reward is never worse, so its noise must not turn a coordinate off.
        this.centre = kind == Kind.MONOTONE_REWARD ? 0 : 1;
        this.oracles = new WarmOracle[count];
        this.vertices = new Decision[count];
        requireRoom(count, region.dimension());
        this.sums = new double[count][region.dimension()];
        for (int k = 0; k < count; k++) {
            oracles[k] = new WarmOracle(region);
            vertices[k] = oracles[k].begin().bestVertex(sums[k]);
            oracles[k].commit();
        }
    }

    @Override
    public Decision vertex(int lane) {
        return vertices[lane];
    }

    @Override
    public void vertices(int[] support, Lanes into) {
        for (int k = 0; k < vertices.length; k++) {
            double[] vertex = vertices[k].get(support);
            for (int row = 0; row < vertex.length; row++) {
                if (vertex[row] != 0) {
                    into.set(row, k, (float) vertex[row]);
                }
            }
        }
    }

    @Override
    public Decision mean() {
        double[] weights = new double[vertices.length];
        Arrays.fill(weights, 1.0 / vertices.length);
        return region.mix(weights, List.of(vertices));
    }

    @Override
    public Runnable charge(int[] support, Lanes charges, Redraw noise) {
        requireRoom(sums.length, region.dimension());
        double[][] longer = new double[sums.length][];
        Arrays.setAll(longer, k -> Vectors.scale(discount, Arrays.copyOf(sums[k], region.dimension())));
        double[] change = new double[sums.length];
        for (int i = 0; i < noise.count(); i++) {
            noise.change(i, centre, change);
            for (int k = 0; k < sums.length; k++) {
                longer[k][noise.coordinates()[i]] += change[k];
            }
        }
        Decision[] next = new Decision[sums.length];
        for (int k = 0; k < sums.length; k++) {
            for (int row = 0; row < support.length; row++) {
                longer[k][support[row]] += charges.scale() * charges.get(row, k);
            }
            next[k] = oracles[k].begin().bestVertex(longer[k]);
        }
        return () -> {
            System.arraycopy(longer, 0, sums, 0, sums.length);
            System.arraycopy(next, 0, vertices, 0, sums.length);
            Arrays.stream(oracles).forEach(WarmOracle::commit);
        };
    }

    @Override
    public void sync(Archive archive) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] = archive.sync(sums[k]);
            archive.require(Arrays.stream(sums[k]).allMatch(Double::isFinite), "a sum of gradients is not finite");
            vertices[k] = DecisionFormat.sync(archive, region, vertices[k]);
            oracles[k].sync(archive);
        }
    }

    private static void requireRoom(int count, int dimension) {
        Limits.requireRoom(
                2.0 * count * dimension * Double.BYTES,
                count + " oracles on " + dimension + " coordinates",
                "use fewer oracles");
    }
}
