package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.objective.ObjectiveFormat;
import io.wolfpack.internal.objective.Quadratic;
import io.wolfpack.internal.objective.Restricted;
import io.wolfpack.internal.objective.Summable;
import io.wolfpack.internal.objective.WeightedSum;
import io.wolfpack.internal.objective.WeightedSum.Term;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The summary for objectives of any form. Those with sufficient statistics are added up exactly. The others enter a
 * reservoir by priority sampling (Duffield, Lund and Thorup, JACM 2007): a term's priority is its weight over a uniform
 * draw, the highest stay, and each counts for at least the highest priority that left, which keeps the sum unbiased.
 */
public final class History implements Summary {
    /** The widest matrix of statistics: 2 MB. */
    public static final int MOST_ROWS = 512;

    private static final int RESERVOIR = 256;

    /** The gradient of a set function takes many evaluations. */
    private static final int SUBMODULAR_RESERVOIR = 32;

    /** Below this share of the newest weight a term is dropped, so a short memory is also a cheap one. */
    private static final double FORGOTTEN = 1e-6;

    /** A term, the dimension of the region when it was observed, and the seed of its gradient if that is sampled. */
    private record Sample(Term term, double priority, int dimension, long seed) {
        Sample times(double discount) {
            return new Sample(
                    new Term(discount * term.weight(), term.objective()), discount * priority, dimension, seed);
        }
    }

    private final Region region;
    private final boolean sampled;
    private final Quadratic statistics;
    private final List<Sample> samples;
    private final double threshold;

    public History(Region region, Kind kind, boolean sampled) {
        this(region, sampled, Quadratic.zero(kind, 0), List.of(), 0);
    }

    private History(Region region, boolean sampled, Quadratic statistics, List<Sample> samples, double threshold) {
        this.region = region;
        this.sampled = sampled;
        this.statistics = statistics;
        this.samples = samples;
        this.threshold = threshold;
    }

    /** Returns whether every term of a round has sufficient statistics. */
    static boolean addsUp(Objective round, Region region) {
        return WeightedSum.termsOf(round).stream().allMatch(term -> statistics(term, region.dimension()) != null);
    }

    private static @Nullable Quadratic statistics(Term term, int dimension) {
        return term.objective() instanceof Summable summable
                ? summable.statistics(dimension <= MOST_ROWS ? MOST_ROWS : 0)
                : null;
    }

    @Override
    public History plus(double discount, Objective round, Decision played, long seed) {
        int dimension = region.dimension();
        // A region that outgrows the matrix leaves it at the size it had.
        boolean outgrown = dimension > MOST_ROWS && statistics.statistics(0) == null;
        Quadratic sum = statistics.times(discount, outgrown ? statistics.dimension() : dimension);
        List<Sample> kept = new ArrayList<>();
        samples.forEach(sample -> kept.add(sample.times(discount)));
        double newest = 0;
        for (Term term : WeightedSum.termsOf(round)) {
            Quadratic part = outgrown ? null : statistics(term, dimension);
            if (part != null) {
                sum = sum.plus(term.weight(), part, term.objective().support());
            } else {
                double weight = Math.abs(term.weight());
                kept.add(new Sample(
                        term,
                        weight / (1 - Noise.uniform(seed, kept.size())),
                        dimension,
                        Noise.derive(~seed, kept.size())));
                newest = newest == 0 ? weight : Math.min(newest, weight);
            }
        }
        double negligible = FORGOTTEN * newest;
        kept.removeIf(sample -> sample.priority() <= negligible);
        double highestGone = discount * threshold;
        int surplus = kept.size() - (round.kind().isSubmodular() ? SUBMODULAR_RESERVOIR : RESERVOIR);
        if (surplus > 0) {
            List<Sample> lowest = kept.stream()
                    .sorted(Comparator.comparingDouble(Sample::priority))
                    .limit(surplus)
                    .toList();
            highestGone = Math.max(highestGone, lowest.get(surplus - 1).priority());
            Set<Sample> gone = Collections.newSetFromMap(new IdentityHashMap<>());
            gone.addAll(lowest);
            kept.removeIf(gone::contains);
        }
        return new History(region, sampled, sum, kept, highestGone);
    }

    @Override
    public Objective objective() {
        List<Term> terms = new ArrayList<>();
        terms.add(new Term(1, widened(statistics, statistics.dimension())));
        for (Sample sample : samples) {
            double weight = sample.term().weight();
            Objective kept = sample.term().objective();
            Objective climbed = sampled || !kept.hasExactGradient() ? new Frozen(kept, sample.seed()) : kept;
            terms.add(new Term(
                    Math.copySign(Math.max(Math.abs(weight), threshold), weight),
                    widened(climbed, sample.dimension())));
        }
        return samples.isEmpty() ? terms.get(0).objective() : new WeightedSum(statistics.kind(), terms);
    }

    @Override
    public History sync(Archive archive) {
        History stored = new History(
                region,
                sampled,
                statistics.sync(archive),
                archive.sync(
                        samples,
                        new Sample(ObjectiveFormat.BLANK, 0, 0, 0),
                        sample -> new Sample(
                                ObjectiveFormat.sync(archive, sample.term()),
                                archive.sync(sample.priority()),
                                archive.sync(sample.dimension()),
                                archive.sync(sample.seed()))),
                archive.sync(threshold));
        archive.require(
                stored.statistics.kind() == statistics.kind()
                        && stored.statistics.dimension() <= region.dimension()
                        && stored.samples.stream().allMatch(sample -> sample.dimension() <= region.dimension())
                        && Double.isFinite(stored.threshold),
                "the leader's summary does not fit its region");
        return stored;
    }

    /** Keeps an objective to the coordinates it knew, if the region has gained others since. */
    private Objective widened(Objective objective, int dimension) {
        return dimension == region.dimension() || objective.support() != null
                ? objective
                : Restricted.to(IntStream.range(0, dimension).toArray(), objective);
    }
}
