package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.ability.TopCoordinates;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sums over a region whose vertex needs only the largest few coordinates. A tree of maxima finds those, so a round costs
 * what it touches times the logarithm of the dimension. The discount is kept as one factor.
 */
final class SparseSums implements LaneSums {
    private static final int BRANCHES = 8;

    /** Below this the factor is multiplied out, long before a sum divided by it could overflow. */
    private static final double LEAST_FACTOR = 0x1p-400;

    private final TopCoordinates region;
    private final double discount;
    private final Decision[] vertices;

    /** Stands for every row that no round has reached, and is never written. */
    private final double[] zeros;

    /** By level, node and lane. Level 0 has the sums, and each node above it the largest merit beneath it. */
    private final double[][][] tree;

    private double factor = 1;
    private int reached;

    SparseSums(TopCoordinates region, int dimension, int count, double discount) {
        this.region = region;
        this.discount = discount;
        vertices = new Decision[count];
        zeros = new double[count];
        tree = IntStream.iterate(dimension, nodes -> nodes > 1, nodes -> (nodes - 1) / BRANCHES + 1)
                .mapToObj(double[][]::new)
                .toArray(double[][][]::new);
        Arrays.stream(tree).forEach(level -> Arrays.fill(level, zeros));
        Arrays.setAll(vertices, this::best);
    }

    /** Returns whether a descent through the tree looks at far fewer coordinates than there are. */
    static boolean pays(TopCoordinates region, int dimension) {
        return dimension / region.most() >= 32 * BRANCHES;
    }

    @Override
    public Decision vertex(int lane) {
        return vertices[lane];
    }

    /** Such a region is built in and cannot fail, so all the work waits for the update. */
    @Override
    public Runnable charge(int[] support, Lanes charges, Redraw noise, double centre) {
        DenseSums.requireRoom(zeros.length, Math.min(tree[0].length, reached + support.length));
        return () -> {
            age();
            double[] change = new double[zeros.length];
            for (int i = 0; i < noise.count(); i++) {
                noise.change(i, centre, change);
                Vectors.addTo(1 / factor, change, writable(0, noise.coordinates()[i]));
            }
            for (int row = 0; row < support.length; row++) {
                double[] sums = writable(0, support[row]);
                for (int k = 0; k < sums.length; k++) {
                    sums[k] += charges.scale() * charges.get(row, k) / factor;
                }
            }
            refresh(Vectors.union(List.of(support, Arrays.copyOf(noise.coordinates(), noise.count()))));
        };
    }

    private void age() {
        factor *= discount;
        if (factor < LEAST_FACTOR) {
            Arrays.stream(tree)
                    .flatMap(Arrays::stream)
                    .filter(row -> row != zeros)
                    .forEach(row -> Vectors.scale(factor, row));
            factor = 1;
        }
    }

    private double[] writable(int level, int node) {
        if (tree[level][node] == zeros) {
            tree[level][node] = new double[zeros.length];
            reached += level == 0 ? 1 : 0;
        }
        return tree[level][node];
    }

    /** Brings the tree and the vertices up to date after changes at rising coordinates, whose array it uses up. */
    private void refresh(int[] changed) {
        for (int level = 1, size = changed.length; level < tree.length; level++) {
            int parents = 0;
            for (int i = 0; i < size; i++) {
                int parent = changed[i] / BRANCHES;
                if (parents == 0 || changed[parents - 1] != parent) {
                    changed[parents++] = parent;
                    takeLargest(level, parent);
                }
            }
            size = parents;
        }
        Arrays.setAll(vertices, this::best);
    }

    private void takeLargest(int level, int node) {
        double[] largest = writable(level, node);
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        double[][] below = tree[level - 1];
        // Above the sums of a signed region no merit is negative, so one rule serves every level.
        double mirror = region.isSigned() ? -1 : 1;
        double[] last = largest;
        for (int child = node * BRANCHES; child < Math.min(below.length, (node + 1) * BRANCHES); child++) {
            double[] row = below[child];
            for (int k = 0; row != last && k < row.length; k++) {
                largest[k] = Math.max(largest[k], Math.max(row[k], mirror * row[k]));
            }
            last = row;
        }
    }

    /** The best nodes of one level hold the best of the next. On a tie the earlier wins, as in the region's oracle. */
    private Decision best(int lane) {
        int[] kept = {0};
        for (int level = tree.length - 1; level >= 0; level--) {
            Ranking ranking = new Ranking();
            double[][] nodes = tree[level];
            for (int parent : kept) {
                for (int node = parent * BRANCHES; node < Math.min(nodes.length, (parent + 1) * BRANCHES); node++) {
                    ranking.add(node, region.isSigned() ? Math.abs(nodes[node][lane]) : nodes[node][lane]);
                }
            }
            kept = new int[Math.min(nodes.length, region.most())];
            Arrays.setAll(kept, i -> ranking.next());
        }
        Arrays.sort(kept);
        return region.bestAmong(
                kept, Arrays.stream(kept).mapToDouble(i -> tree[0][i][lane]).toArray());
    }

    @Override
    public void sync(Archive archive) {
        factor = archive.version() == 1 ? 1 : archive.sync(factor);
        archive.require(factor >= LEAST_FACTOR && factor <= 1, "its discount is out of range");
        for (int k = 0; k < zeros.length; k++) {
            int lane = k;
            double[] sums = archive.sync(
                    Arrays.stream(tree[0]).mapToDouble(row -> row[lane]).toArray());
            archive.require(sums.length == tree[0].length && Vectors.isFinite(sums), "a sum of gradients is malformed");
            for (int i = 0; i < sums.length; i++) {
                if (sums[i] != tree[0][i][k]) {
                    writable(0, i)[k] = sums[i];
                }
            }
            DecisionFormat.syncPlain(archive, vertices[k]);
        }
        if (archive.isLoading()) {
            refresh(IntStream.range(0, tree[0].length)
                    .filter(i -> tree[0][i] != zeros)
                    .toArray());
        }
    }
}
