package io.wolfpack.internal.solver;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A feasible point as a convex combination of others, mostly vertices. Only this package changes one, and only its own
 * copy, so a set that has been handed out is immutable.
 */
public final class ActiveSet {
    /** About 100 MB of cached coordinates. */
    private static final long MOST_NONZEROS = 1 << 23;

    private final Region region;
    private final int dimension;
    private final List<ActiveVertex> atoms;
    private double[] weights;

    private ActiveSet(Region region, List<ActiveVertex> atoms, double[] weights) {
        this.region = region;
        this.dimension = region.dimension();
        this.atoms = new ArrayList<>(atoms);
        this.weights = Arrays.copyOf(weights, atoms.size());
    }

    /** Returns the set that holds one feasible point. */
    public static ActiveSet of(Region region, Decision point) {
        return of(region, List.of(point), new double[] {1});
    }

    private static ActiveSet of(Region region, List<Decision> points, double[] weights) {
        return new ActiveSet(
                region,
                points.stream()
                        .map(point -> new ActiveVertex(point, region.dimension()))
                        .toList(),
                weights);
    }

    public Region region() {
        return region;
    }

    /** Returns the point in the region's own form. */
    public Decision decision() {
        return atoms.size() == 1 ? atoms.get(0).decision : region.mix(Arrays.copyOf(weights, size()), points());
    }

    /** Saves this set and returns it, or returns the stored one. */
    public ActiveSet sync(Archive archive) {
        List<Decision> points =
                archive.sync(points(), atoms.get(0).decision, point -> DecisionFormat.sync(archive, region, point));
        double[] shares = archive.sync(Arrays.copyOf(weights, size()));
        if (!archive.isLoading()) {
            return this;
        }
        archive.require(
                shares.length == points.size()
                        && Arrays.stream(shares).allMatch(share -> share > 0)
                        && Math.abs(Arrays.stream(shares).sum() - 1) < 1e-9,
                "a mixture's weights do not sum to 1");
        return of(region, points, shares);
    }

    /** Returns a copy that knows any coordinates the region has gained. */
    ActiveSet copy() {
        return dimension == region.dimension() ? new ActiveSet(region, atoms, weights) : of(region, points(), weights);
    }

    int size() {
        return atoms.size();
    }

    ActiveVertex atom(int index) {
        return atoms.get(index);
    }

    double weight(int index) {
        return weights[index];
    }

    double[] coordinates() {
        double[] x = new double[dimension];
        for (int i = 0; i < size(); i++) {
            atoms.get(i).addTo(weights[i], x);
        }
        return x;
    }

    void scale(double factor) {
        for (int i = 0; i < size(); i++) {
            weights[i] *= factor;
        }
    }

    void setWeight(int index, double weight) {
        weights[index] = weight;
    }

    void add(ActiveVertex atom, double weight) {
        for (int i = 0; i < size(); i++) {
            if (atoms.get(i).coincides(atom)) {
                weights[i] += weight;
                return;
            }
        }
        if (size() == weights.length) {
            weights = Arrays.copyOf(weights, 2 * size());
        }
        weights[size()] = weight;
        atoms.add(atom);
    }

    /** Drops the points without weight and restores a sum of 1, so that rounding cannot build up. */
    void tidy() {
        int kept = 0;
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            if (weights[i] > 0) {
                sum += weights[i];
                weights[kept] = weights[i];
                atoms.set(kept++, atoms.get(i));
            }
        }
        atoms.subList(kept, size()).clear();
        for (int i = 0; i < kept; i++) {
            weights[i] /= sum;
        }
    }

    /** Replaces the lighter half by its mixture if the set is too large, and returns whether it did. */
    boolean shrinkTo(int capacity) {
        long nonzeros = 0;
        for (ActiveVertex atom : atoms) {
            nonzeros += atom.nonzeros();
        }
        if (size() <= 2 || (size() <= capacity && nonzeros <= MOST_NONZEROS)) {
            return false;
        }
        List<Integer> light = IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> weights[i]))
                .limit(size() / 2 + 1)
                .toList();
        double total = light.stream().mapToDouble(i -> weights[i]).sum();
        Decision mixture = region.mix(
                light.stream().mapToDouble(i -> weights[i] / total).toArray(),
                light.stream().map(i -> atoms.get(i).decision).toList());
        light.forEach(i -> weights[i] = 0);
        add(new ActiveVertex(mixture, dimension), total);
        tidy();
        return true;
    }

    private List<Decision> points() {
        return atoms.stream().map(atom -> atom.decision).toList();
    }
}
