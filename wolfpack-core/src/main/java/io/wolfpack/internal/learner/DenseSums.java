package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/** Sums over any region: each lane has an array and a warm oracle of its own. */
final class DenseSums implements LaneSums {
    private final Region region;
    private final double discount;
    private final WarmOracle[] oracles;
    private final double[][] sums;
    private final Decision[] vertices;

    DenseSums(Region region, int count, double discount) {
        this.region = region;
        this.discount = discount;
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
    public Runnable charge(int[] support, Lanes charges, Redraw noise, double centre) {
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
        double factor = archive.version() == 1 ? 1 : archive.sync(1.0);
        for (int k = 0; k < sums.length; k++) {
            sums[k] = Vectors.scale(factor, archive.sync(sums[k]));
            archive.require(Vectors.isFinite(sums[k]), "a sum of gradients is not finite");
            vertices[k] = DecisionFormat.sync(archive, region, vertices[k]);
            oracles[k].sync(archive);
        }
    }

    static void requireRoom(int count, int dimension) {
        Limits.requireRoom(
                2.0 * count * dimension * Double.BYTES,
                count + " oracles on " + dimension + " coordinates",
                "use fewer oracles");
    }
}
