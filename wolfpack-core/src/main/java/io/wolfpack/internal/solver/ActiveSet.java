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
import org.jspecify.annotations.Nullable;

/**
 * A feasible point as a convex combination of others, mostly vertices. Only this package changes one, and only its own
 * copy, so a set that has been handed out is immutable.
 */
public final class ActiveSet {
    /** About 100 MB of cached coordinates. */
    private static final long MOST_NONZEROS = 1 << 23;

    private final Region region;
    private final int dimension;

    /** The coordinates that the atoms are laid out on, or null for all. */
    private final int @Nullable [] support;

    private final List<ActiveVertex> atoms;
    private double[] weights;

    private ActiveSet(Region region, int @Nullable [] support, List<ActiveVertex> atoms, double[] weights) {
        this.region = region;
        this.dimension = region.dimension();
        this.support = support;
        this.atoms = new ArrayList<>(atoms);
        this.weights = Arrays.copyOf(weights, atoms.size());
    }

    /** Returns the set that holds one feasible point. */
    public static ActiveSet of(Region region, Decision point) {
        return of(region, List.of(point), new double[] {1});
    }

    static ActiveSet of(Region region, List<Decision> points, double[] weights) {
        return of(region, new int[0], points, weights);
    }

    private static ActiveSet of(Region region, int @Nullable [] support, List<Decision> points, double[] weights) {
        return new ActiveSet(
                region,
                support,
                points.stream()
                        .map(point -> new ActiveVertex(point, region, support))
                        .toList(),
                weights);
    }

    public Region region() {
        return region;
    }

    /** Returns the point in the region's own form. */
    public Decision decision() {
        return atoms.size() == 1 ? atoms.get(0).decision : region.mix(weights(), points());
    }

    /** Saves this set and returns it, or returns the stored one. */
    public ActiveSet sync(Archive archive) {
        List<Decision> points =
                archive.sync(points(), atoms.get(0).decision, point -> DecisionFormat.sync(archive, region, point));
        double[] shares = archive.sync(weights());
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

    public List<Decision> points() {
        return atoms.stream().map(atom -> atom.decision).toList();
    }

    /** Returns each point's weight, in a new array. */
    public double[] weights() {
        return Arrays.copyOf(weights, size());
    }

    /** Returns a copy that is laid out for an objective, and knows any coordinates the region has gained. */
    ActiveSet copyFor(AscentObjective ascent) {
        return dimension == region.dimension() && Arrays.equals(support, ascent.coordinates)
                ? new ActiveSet(region, support, atoms, weights)
                : of(region, ascent.coordinates, points(), weights);
    }

    ActiveVertex layOut(Decision point) {
        return new ActiveVertex(point, region, support);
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
        double[] x = new double[support == null ? dimension : support.length];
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
            nonzeros += atom.nonzeros;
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
        add(layOut(mixture), total);
        tidy();
        return true;
    }
}
