package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A bounded pool of feasible points, mostly vertices, with their inner products, and a few mixtures of them. With the
 * products known, moving weight within the pool costs nothing in the region's dimension.
 */
final class Hull {
    static final int MOST_ATOMS = 96;
    /** About 50 MB of coordinates. */
    private static final long MOST_NONZEROS = 1 << 22;

    private final Region region;
    private final Tally scratch;
    private final List<Atom> atoms = new ArrayList<>();
    /** Row i holds the products of atom i with those up to itself. Copies share rows, so none is ever changed. */
    private final List<double[]> products = new ArrayList<>();

    private final double[][] mixtures;
    private int dimension;

    private record Atom(Decision point, int[] coordinates, double[] values) {
        /** Returns the point's nonzero coordinates, or this if there are none among those it has not seen. */
        Atom with(int[] unseen) {
            int[] all = Arrays.copyOf(coordinates, coordinates.length + unseen.length);
            double[] more = Arrays.copyOf(values, all.length);
            double[] read = point.get(unseen);
            int size = coordinates.length;
            for (int i = 0; i < read.length; i++) {
                all[size] = unseen[i];
                more[size] = read[i];
                size += read[i] != 0 ? 1 : 0;
            }
            if (!Vectors.isFinite(read)) {
                throw new IllegalArgumentException("a point of the region is not finite");
            }
            return new Atom(point, Arrays.copyOf(all, size), Arrays.copyOf(more, size));
        }

        static Atom of(Decision point, int[] coordinates) {
            return new Atom(point, new int[0], new double[0]).with(coordinates);
        }
    }

    /** Starts so many mixtures at one feasible point. */
    Hull(Region region, Decision point, int mixtures) {
        this(region, new Tally(), mixtures);
        int first = add(point);
        Arrays.stream(this.mixtures).forEach(weights -> weights[first] = 1);
    }

    private Hull(Region region, Tally scratch, int mixtures) {
        this.region = region;
        this.scratch = scratch;
        this.dimension = region.dimension();
        this.mixtures = new double[mixtures][MOST_ATOMS];
    }

    /** Returns a copy that has room for so many more atoms, and knows any coordinates the region has gained. */
    Hull copy(int room) {
        Hull copy = new Hull(region, scratch, mixtures.length);
        copy.atoms.addAll(atoms);
        copy.products.addAll(products);
        Arrays.setAll(copy.mixtures, m -> mixtures[m].clone());
        if (dimension < copy.dimension) {
            copy.extend(IntStream.range(dimension, copy.dimension).toArray());
        }
        long nonzeros = atoms.stream().mapToLong(atom -> atom.values.length).sum();
        if (size() + room > MOST_ATOMS || (nonzeros > MOST_NONZEROS && size() > 4 * mixtures.length)) {
            copy.halve();
        }
        return copy;
    }

    int size() {
        return atoms.size();
    }

    /** Returns a mixture's own weights, by atom. */
    double[] weights(int mixture) {
        return mixtures[mixture];
    }

    double product(int i, int j) {
        return i >= j ? products.get(i)[j] : products.get(j)[i];
    }

    /** Returns the squared distance between two mixtures. */
    double squaredDistance(int one, int other) {
        double[] difference = mixtures[one].clone();
        Vectors.addTo(-1, mixtures[other], difference);
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += difference[i] * (2 * Vectors.dot(products.get(i), difference) - product(i, i) * difference[i]);
        }
        return Math.max(0, sum);
    }

    double dot(int atom, Tally direction) {
        return direction.dot(atoms.get(atom).coordinates, atoms.get(atom).values);
    }

    void addTo(double weight, int atom, Tally sum) {
        sum.add(weight, atoms.get(atom).coordinates, atoms.get(atom).values);
    }

    /** Returns the place of a point, which joins the pool without weight unless it is there. */
    int add(Decision point) {
        if (point.dimension() > dimension) {
            throw new IllegalArgumentException(
                    "a point has " + point.dimension() + " coordinates but the region has " + dimension);
        }
        Atom atom = Atom.of(point, point.support());
        for (int i = 0; i < size(); i++) {
            Atom known = atoms.get(i);
            if (Arrays.equals(known.coordinates, atom.coordinates) && Arrays.equals(known.values, atom.values)) {
                return i;
            }
        }
        atoms.add(atom);
        products.add(productsOf(atoms, size() - 1));
        return size() - 1;
    }

    /** Returns some coordinates of a mixture. */
    double[] get(int mixture, int[] support) {
        scratch.clear(region.dimension());
        for (int i = 0; i < size(); i++) {
            addTo(mixtures[mixture][i], i, scratch);
        }
        return scratch.get(support);
    }

    /** Returns a multiple of a mixture, in the region's own form. */
    Decision decision(int mixture, double factor) {
        return mix(mixtures[mixture], IntStream.range(0, size()).toArray(), factor);
    }

    private Decision mix(double[] weights, int[] among, double factor) {
        int[] used = Arrays.stream(among).filter(i -> weights[i] > 0).toArray();
        double total = Arrays.stream(used).mapToDouble(i -> weights[i]).sum();
        return region.mix(
                Arrays.stream(used)
                        .mapToDouble(i -> factor * weights[i] / total)
                        .toArray(),
                Arrays.stream(used).mapToObj(i -> atoms.get(i).point).toList());
    }

    private double[] productsOf(List<Atom> among, int i) {
        scratch.clear(dimension);
        scratch.add(1, among.get(i).coordinates, among.get(i).values);
        double[] row = new double[i + 1];
        Arrays.setAll(row, j -> scratch.dot(among.get(j).coordinates, among.get(j).values));
        return row;
    }

    /** A point need not be 0 at a new coordinate: a matrix has its entries before they are met. */
    private void extend(int[] gained) {
        List<Atom> parts =
                atoms.stream().map(atom -> Atom.of(atom.point, gained)).toList();
        for (int i = 0; i < size(); i++) {
            if (parts.get(i).values.length > 0) {
                double[] row = productsOf(parts, i);
                Vectors.addTo(1, products.get(i), row);
                products.set(i, row);
                atoms.set(i, atoms.get(i).with(gained));
            }
        }
    }

    /** Replaces the lighter half of the atoms by one for each mixture, which leaves every mixture where it is. */
    private void halve() {
        int[] order = IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> Arrays.stream(mixtures).mapToDouble(w -> w[i]).sum()))
                .mapToInt(i -> i)
                .toArray();
        int[] light = Arrays.copyOf(order, size() / 2);
        int[] kept = Arrays.stream(order, light.length, size()).sorted().toArray();
        double[] shares = new double[mixtures.length];
        List<Decision> merged = new ArrayList<>();
        for (int m = 0; m < mixtures.length; m++) {
            double[] weights = mixtures[m];
            shares[m] = Arrays.stream(light).mapToDouble(i -> weights[i]).sum();
            merged.add(shares[m] > 0 ? mix(weights, light, 1) : atoms.get(kept[0]).point);
            mixtures[m] = Arrays.copyOf(Vectors.gather(weights, kept), MOST_ATOMS);
        }
        for (int i = 0; i < kept.length; i++) {
            atoms.set(i, atoms.get(kept[i]));
            products.set(i, Vectors.gather(products.get(kept[i]), Arrays.copyOf(kept, i + 1)));
        }
        atoms.subList(kept.length, size()).clear();
        products.subList(kept.length, products.size()).clear();
        for (int m = 0; m < mixtures.length; m++) {
            mixtures[m][add(merged.get(m))] += shares[m];
        }
    }

    /** Saves this pool and returns it, or returns the stored one. */
    Hull sync(Archive archive) {
        Hull hull = archive.isLoading() ? new Hull(region, scratch, mixtures.length) : this;
        hull.dimension = archive.sync(dimension);
        int size = archive.count(size(), 1);
        archive.require(size > 0 && size <= MOST_ATOMS && hull.dimension <= region.dimension(), "a pool is malformed");
        for (int i = 0; i < size; i++) {
            int at = archive.isLoading() ? 0 : i;
            Decision point = DecisionFormat.sync(archive, region, atoms.get(at).point);
            double[] row = archive.sync(products.get(at));
            if (archive.isLoading()) {
                archive.require(
                        point.dimension() <= hull.dimension && row.length == i + 1 && Vectors.isFinite(row),
                        "a pool is malformed");
                int[] gained =
                        IntStream.range(point.dimension(), hull.dimension).toArray();
                hull.atoms.add(Atom.of(point, point.support()).with(gained));
                hull.products.add(row);
            }
        }
        for (int m = 0; m < mixtures.length; m++) {
            double[] weights = archive.sync(Arrays.copyOf(mixtures[m], size));
            archive.require(
                    weights.length == size
                            && Arrays.stream(weights).allMatch(weight -> weight >= 0)
                            && Math.abs(Arrays.stream(weights).sum() - 1) < 1e-6,
                    "a mixture's weights do not sum to 1");
            hull.mixtures[m] = Arrays.copyOf(weights, MOST_ATOMS);
        }
        return hull;
    }
}
