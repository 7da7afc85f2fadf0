package io.wolfpack.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.learner.MetaFrankWolfe;
import io.wolfpack.internal.learner.OwnLearners;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.learner.Starter;
import io.wolfpack.internal.registry.Learners;
import io.wolfpack.internal.solver.Start;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A choice of learner with its settings. Immutable and safe to share between threads.
 *
 * <pre>{@code
 * Learner learner = Algorithm.named("meta-fw").withOracles(32).start(region, Kind.CONVEX_COST);
 * }</pre>
 *
 * <p>Meta-Frank-Wolfe and One-Shot Frank-Wolfe are from Chen, Harshaw, Hassani and Karbasi, "Projection-Free Online
 * Optimization with Stochastic Gradient", ICML 2018. The names are those of the command line:
 *
 * <ul>
 *   <li>{@code auto}: races leaders at several half-lives, as a rule beside a safe member, and needs no tuning.
 *   <li>{@code meta-fw}, {@code meta-fw-no-vr}: for any sequence of objectives, with and without variance reduction.
 *   <li>{@code one-shot}, {@code one-shot-no-vr}, {@code recursive-momentum}: one oracle call a round, for objectives
 *       drawn independently.
 *   <li>{@code lazy-gradient}: gradient descent with one gradient a round, and a few oracle calls for its projection.
 *   <li>{@code leader}: a few warm-started steps a round on a bounded summary of the past.
 *   <li>{@code regularized-fw}, {@code projected}, {@code online-greedy}, {@code popular}: baselines.
 * </ul>
 *
 * <p>A ready-made problem has its own {@code auto} and {@code leader}, which suit the form of its rounds.
 */
public final class Algorithm {
    private final String name;
    private final Settings settings;

    private Algorithm(String name, Settings settings) {
        this.name = name;
        this.settings = settings;
    }

    /** Returns the default learner. */
    public static Algorithm auto() {
        return named(Learners.AUTO);
    }

    /** Returns one of {@link #names()} with its default settings. */
    public static Algorithm named(String name) {
        if (!Learners.NAMES.contains(name)) {
            throw Learners.unknown(name);
        }
        return new Algorithm(name, Settings.DEFAULT);
    }

    /** Returns the name of every learner. */
    public static List<String> names() {
        return Learners.NAMES;
    }

    /** Sets Meta-Frank-Wolfe's K, the number of linear learners and of gradients a round. The default is 64. */
    public Algorithm withOracles(int oracles) {
        return with(new Settings(oracles, sampledGradient(), halfLife(), step(), seed(), threads()));
    }

    /** Sets whether to use an objective's one-sample estimate in place of its exact gradient. The default is false. */
    public Algorithm withSampledGradient(boolean sampled) {
        return with(new Settings(oracles(), sampled, halfLife(), step(), seed(), threads()));
    }

    /**
     * Sets the rounds after which Meta-Frank-Wolfe, {@code lazy-gradient}, {@code leader} and {@code popular} give a
     * round half its weight. The default, infinity, never forgets.
     */
    public Algorithm withHalfLife(double rounds) {
        return with(new Settings(oracles(), sampledGradient(), rounds, step(), seed(), threads()));
    }

    /** Multiplies the step of {@code lazy-gradient} and of the baselines that have one. The default is 1. */
    public Algorithm withStep(double step) {
        return with(new Settings(oracles(), sampledGradient(), halfLife(), step, seed(), threads()));
    }

    /** Sets the seed of all randomness. The same seed and objectives give the same decisions. The default is 0. */
    public Algorithm withSeed(long seed) {
        return with(new Settings(oracles(), sampledGradient(), halfLife(), step(), seed, threads()));
    }

    /** Sets the most threads a large round may use, which changes no decision. The default is 1. */
    public Algorithm withThreads(int threads) {
        return with(new Settings(oracles(), sampledGradient(), halfLife(), step(), seed(), threads));
    }

    /** Returns the learner's name. */
    public String name() {
        return name;
    }

    /** Returns Meta-Frank-Wolfe's K. */
    public int oracles() {
        return settings.oracles();
    }

    /** Returns whether gradients are sampled. */
    public boolean sampledGradient() {
        return settings.sampled();
    }

    /** Returns the half-life in rounds, which may be infinite. */
    public double halfLife() {
        return settings.halfLife();
    }

    /** Returns the multiplier of the step. */
    public double step() {
        return settings.step();
    }

    /** Returns the seed. */
    public long seed() {
        return settings.seed();
    }

    /** Returns the most threads a round may use. */
    public int threads() {
        return settings.threads();
    }

    /**
     * Returns a fresh learner. For a submodular reward on a region of sets it plays sets, by rounding its point.
     *
     * @throws IllegalArgumentException if this learner does not fit the region or the kind, or the region's oracle
     *     gives no usable vertex
     */
    public Learner start(Region region, Kind kind) {
        return new Started(name, region, kind, settings);
    }

    /**
     * Returns a fresh learner of a convex cost or concave reward that plays {@code start} first. The start keeps the
     * share 1 / t of round t's decision, so from a start inside the region no play puts a zero under a logarithm.
     * A start outside the region is replaced by a feasible point near it.
     */
    public Learner startFrom(Region region, Kind kind, Decision start) {
        if (kind.isSubmodular()) {
            throw new IllegalArgumentException("a submodular reward is built up from the origin, and takes no start");
        }
        if (start.dimension() != region.dimension()) {
            throw new IllegalArgumentException(
                    "the start has " + start.dimension() + " coordinates but the region has " + region.dimension());
        }
        Decision feasible = Start.near(region, start, () -> true).decision();
        return new Started(name, region, kind, settings.startingAt(feasible));
    }

    /**
     * Returns {@code meta-fw} or {@code meta-fw-no-vr} on linear learners of your own. Each plays points of the region,
     * and observes a linear {@link Kind#CONCAVE_REWARD} each round, after all else that can fail.
     *
     * @param linearLearners gives a fresh learner for each k from 0 to {@link #oracles()} - 1
     */
    public Learner startWith(Region region, Kind kind, IntFunction<Learner> linearLearners) {
        if (!name.startsWith("meta-fw")) {
            throw new IllegalArgumentException("only meta-fw and meta-fw-no-vr have linear learners, not " + name);
        }
        OwnLearners own = new OwnLearners(
                region, IntStream.range(0, oracles()).mapToObj(linearLearners).toList());
        Require.fit(region, kind);
        Starter starter = (r, k, s) -> new MetaFrankWolfe(r, k, s, name.equals("meta-fw"), own);
        return new Learners(Map.of(name, starter), true).start(name, region, kind, settings);
    }

    private Algorithm with(Settings changed) {
        return new Algorithm(name, changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Algorithm that && name.equals(that.name) && settings.equals(that.settings);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, settings);
    }

    @Override
    public String toString() {
        return name;
    }
}
