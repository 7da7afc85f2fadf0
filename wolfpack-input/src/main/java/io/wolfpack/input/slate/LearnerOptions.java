package io.wolfpack.input.slate;

import io.wolfpack.learner.Algorithm;
import picocli.CommandLine.Option;

/** A learner's settings, apart from its name. A door sets the fields, from flags or from JSON. */
public final class LearnerOptions {
    /** How gradients are taken. */
    public enum Gradient {
        EXACT,
        SAMPLED
    }

    private static final Algorithm DEFAULT = Algorithm.auto();

    @Option(names = "--oracles", paramLabel = "K", order = 101, description = "Meta-Frank-Wolfe's K (default 64).")
    public int oracles = DEFAULT.oracles();

    @Option(names = "--gradient", paramLabel = "KIND", order = 102, description = "exact (default) or sampled.")
    public Gradient gradient = Gradient.EXACT;

    @Option(
            names = "--half-life",
            paramLabel = "ROUNDS",
            order = 103,
            description = "Make meta-fw, leader and popular forget: a round this old counts half.")
    public double halfLife = DEFAULT.halfLife();

    @Option(
            names = "--step",
            paramLabel = "FACTOR",
            order = 104,
            description = "Multiply the step of projected, regularized-fw and online-greedy.")
    public double step = DEFAULT.step();

    @Option(names = "--seed", paramLabel = "N", order = 105, description = "The same seed repeats a run (default 0).")
    public long seed = DEFAULT.seed();

    /** Returns the named learner with these settings. */
    public Algorithm named(String name) {
        return Algorithm.named(name)
                .withOracles(oracles)
                .withSampledGradient(gradient == Gradient.SAMPLED)
                .withHalfLife(halfLife)
                .withStep(step)
                .withSeed(seed);
    }
}
