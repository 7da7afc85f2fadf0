package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The polytope of any matroid. Its points remember which sets they are mixed from, so they can be rounded. */
final class IndependentSets implements Region, DecisionFormat {
    static final int MOST_SETS = 256;

    private final int items;
    private final Matroid matroid;
    private final int rank;

    IndependentSets(int items, Matroid matroid) {
        if (!matroid.isIndependent(new int[0])) {
            throw new IllegalArgumentException("the independence test is not a matroid's: it refuses the empty set");
        }
        this.items = items;
        this.matroid = matroid;
        this.rank = greedy(new double[items], items).cardinality();
    }

    @Override
    public int dimension() {
        return items;
    }

    @Override
    public Decision bestVertex(double[] direction) {
        Require.direction(direction, items);
        return Decision.ofItems(items, Share.items(greedy(direction, rank)));
    }

    @Override
    public boolean isDownClosed() {
        return true;
    }

    @Override
    public Decision mix(double[] weights, List<Decision> parts) {
        Decision point = Region.super.mix(weights, parts);
        Map<BitSet, Double> sets = new LinkedHashMap<>();
        for (int i = 0; i < weights.length; i++) {
            if (!isMadeOfSets(parts.get(i))) {
                return point;
            }
            for (Share share : shares(parts.get(i))) {
                double weight = weights[i] * share.weight();
                if (weight > 0 && !share.set().isEmpty()) {
                    sets.merge(share.set(), weight, Double::sum);
                }
            }
        }
        List<Share> shares = listed(sets);
        return spare(shares) < -1e-9 ? point : new Mixture(point, bounded(shares, Arrays.hashCode(point.toArray())));
    }

    @Override
    public Optional<Rounding> rounding() {
        return Optional.of(this::round);
    }

    private Decision round(Decision point, long seed) {
        List<Share> shares = shares(point);
        double spare = spare(shares);
        Share merged = new Share(new BitSet(), spare < 1e-9 ? 0 : spare);
        for (int i = 0; i < shares.size(); i++) {
            merged = merged.merge(shares.get(i), matroid, Noise.derive(seed, i));
        }
        return Decision.ofItems(items, Share.items(merged.set()));
    }

    @Override
    public Decision sync(Archive archive, Decision decision) {
        Decision point = DecisionFormat.syncPlain(archive, decision);
        archive.require(point.dimension() == items, "a decision has the wrong number of items");
        if (!archive.sync(decision instanceof Mixture)) {
            return point;
        }
        List<Share> known = decision instanceof Mixture mixture ? mixture.shares() : List.of();
        List<Share> shares = archive.sync(known, new Share(new BitSet(), 0), share -> {
            BitSet set = BitSet.valueOf(archive.sync(share.set().toByteArray()));
            double weight = archive.sync(share.weight());
            archive.require(weight > 0 && set.length() <= items && Share.holds(matroid, set), "a set is not allowed");
            return new Share(set, weight);
        });
        return new Mixture(point, shares);
    }

    /** Takes items best first while they fit. Items worth 0 are taken too, so that a tie still plays a full set. */
    private BitSet greedy(double[] direction, int most) {
        BitSet set = new BitSet();
        int wanted = 0;
        for (double worth : direction) {
            wanted += worth >= 0 ? 1 : 0;
        }
        for (int item : Directions.largest(direction, wanted)) {
            if (set.cardinality() == most) {
                break;
            }
            set.set(item);
            set.set(item, Share.holds(matroid, set));
        }
        return set;
    }

    /**
     * Merges the lightest sets in pairs. That is swap rounding with some coins tossed early, so no item's chance is
     * biased, and the coordinates are kept exactly beside the sets.
     */
    private List<Share> bounded(List<Share> shares, long seed) {
        for (int merges = 0; shares.size() > MOST_SETS; merges++) {
            shares.sort(Comparator.comparingDouble(Share::weight).reversed());
            Share lightest = shares.remove(shares.size() - 1);
            shares.add(shares.remove(shares.size() - 1).merge(lightest, matroid, Noise.derive(seed, merges)));
        }
        return shares;
    }

    private List<Share> shares(Decision point) {
        if (point instanceof Mixture mixture) {
            return mixture.shares();
        }
        return isMadeOfSets(point) ? List.of(new Share(Share.setOf(point.support()), 1)) : approximate(point);
    }

    /**
     * Finds sets for a point given only by coordinates, as the measured update makes: each next set is the one that
     * brings the counts so far nearest to their targets, which for zeros and ones is a linear problem.
     */
    private List<Share> approximate(Decision point) {
        double[] x = point.toArray();
        double[] owed = new double[items];
        Arrays.fill(owed, -0.5);
        Map<BitSet, Double> sets = new LinkedHashMap<>();
        for (int count = 0; count < MOST_SETS; count++) {
            Arrays.setAll(owed, i -> owed[i] + x[i]);
            BitSet set = greedy(owed, rank);
            set.stream().forEach(i -> owed[i]--);
            sets.merge(set, 1.0 / MOST_SETS, Double::sum);
        }
        return listed(sets);
    }

    private static List<Share> listed(Map<BitSet, Double> sets) {
        List<Share> shares = new ArrayList<>();
        sets.forEach((set, weight) -> shares.add(new Share(set, weight)));
        return shares;
    }

    private boolean isMadeOfSets(Decision point) {
        return point instanceof Mixture || IntStream.of(point.support()).allMatch(i -> point.get(i) == 1);
    }

    /** Returns the weight left for the empty set. */
    private static double spare(List<Share> shares) {
        return 1 - shares.stream().mapToDouble(Share::weight).sum();
    }

    record Mixture(Decision point, List<Share> shares) implements Decision {
        @Override
        public int dimension() {
            return point.dimension();
        }

        @Override
        public double get(int coordinate) {
            return point.get(coordinate);
        }

        @Override
        public String toString() {
            return point.toString();
        }
    }
}
