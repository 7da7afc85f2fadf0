package io.wolfpack.app.reproduce;

import static io.wolfpack.app.reproduce.Contender.META;
import static io.wolfpack.app.reproduce.Contender.META_NO_VR;
import static io.wolfpack.app.reproduce.Contender.MOMENTUM;
import static io.wolfpack.app.reproduce.Contender.ONE_SHOT;
import static io.wolfpack.app.reproduce.Contender.ONE_SHOT_NO_VR;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.app.report.Text;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.learner.Starter;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures the rates that the paper proves, on problems small enough for K = T^(3/2) and with known optima. */
final class Theory {
    private static final int DIMENSION = 10;
    private static final Region SIMPLEX = Regions.probabilitySimplex(DIMENSION);
    /** The expected cost, up to a constant. Its target lies inside the simplex, so its minimum is 0. */
    private static final NoisyDistance EXPECTED = new NoisyDistance(IntStream.rangeClosed(1, DIMENSION)
            .mapToDouble(i -> 2.0 * i / (DIMENSION * (DIMENSION + 1)))
            .toArray());

    private final Plan plan;

    Theory(Plan plan) {
        this.plan = plan;
    }

    Study regretAgainstRounds() {
        int[] few = powers(16, 2, plan.quick() ? 32 : 256);
        int[] many = powers(256, 2, plan.quick() ? 512 : 16_384);
        Curve meta = sweep(META, few, (t, seed) -> regret(independent(t, seed), META, theoremOracles(t), seed));
        Curve adversary =
                sweep(META + ", adversarial", few, (t, seed) -> regret(alternating(t), META, theoremOracles(t), seed));
        Curve oneShot = sweep(ONE_SHOT, many, (t, seed) -> regret(independent(t, seed), ONE_SHOT, 1, seed));
        Curve submodular = sweep(ONE_SHOT + ", submodular", many, Theory::regretAsWritten);
        return new Study(
                "regret-against-rounds",
                "Regret against T",
                "Each round costs the squared distance to a target drawn around a fixed point of the simplex in "
                        + DIMENSION + " dimensions, and gradients are noisy. Meta-Frank-Wolfe has K = T^(3/2), as in"
                        + " Theorem 1. The adversarial sequence charges two coordinates in turn, so that the leader is"
                        + " always wrong. The submodular reward is linear, and its regret is against 1 - 1/e of the"
                        + " optimum.",
                "T",
                "regret",
                List.of(meta, adversary, oneShot, submodular),
                List.of(
                        atMost("meta-fw's regret grows no faster than T^(1/2)", meta, 0.5),
                        atMost("It does so on an adversarial sequence too", adversary, 0.5),
                        atMost("one-shot's regret grows no faster than T^(2/3) on a convex cost", oneShot, 2.0 / 3),
                        atMost("It does so, as written, on a submodular reward too", submodular, 2.0 / 3)));
    }

    Study regretAgainstOracles() {
        int rounds = plan.rounds(1000);
        int[] oracles = powers(1, 4, plan.quick() ? 16 : 1024);
        List<Curve> curves = Stream.of(META, META_NO_VR)
                .map(name -> sweep(name, oracles, (k, seed) -> regret(independent(rounds, seed), name, k, seed)))
                .toList();
        Spread exponent = curves.get(0).exponent();
        return new Study(
                "regret-against-oracles",
                "Regret against K",
                "The same independent costs, with T = " + rounds + ". Theorem 1's bound falls as K^(-1/3), down to the"
                        + " linear learners' own regret.",
                "K",
                "regret",
                curves,
                List.of(new Verdict(
                        "meta-fw's regret falls as K grows",
                        exponent.mean() + 2 * exponent.error() < 0,
                        "exponent " + exponent)));
    }

    Study gradientError() {
        int[] steps = powers(16, 2, plan.quick() ? 64 : 16_384);
        List<Curve> curves = Stream.of(ONE_SHOT, ONE_SHOT_NO_VR, MOMENTUM)
                .map(name -> curve(name, steps, seed -> gradientErrors(Contender.starter(name), steps, seed)))
                .toList();
        return new Study(
                "gradient-error",
                "The averaged gradient's error",
                "On the same independent costs, the squared distance from the direction given to the oracle to the"
                        + " expected gradient, averaged over steps t/2 to t.",
                "step t",
                "squared error",
                curves,
                List.of(atMost("The averaged gradient's squared error falls as t^(-2/3)", curves.get(0), -2.0 / 3)));
    }

    /** A bound on a rate is borne out unless the fitted exponent is over it by two standard errors. */
    static Verdict atMost(String claim, Curve curve, double bound) {
        Spread exponent = curve.exponent();
        return new Verdict(
                claim,
                exponent.mean() - 2 * exponent.error() <= bound,
                "exponent " + exponent + " against " + Text.number(bound));
    }

    private static Game independent(int rounds, long seed) {
        List<Objective> costs = IntStream.range(0, rounds)
                .<Objective>mapToObj(t -> {
                    double[] target = new double[DIMENSION];
                    Arrays.setAll(target, i -> EXPECTED.target()[i] + 0.1 * Noise.gaussian(Noise.derive(seed, t), i));
                    return new NoisyDistance(target);
                })
                .toList();
        return Game.stochastic(SIMPLEX, costs, EXPECTED, 0);
    }

    /** Costs (1/2, 0), (0, 1), (1, 0), (0, 1), ...; after an even number of rounds the first coordinate is best. */
    private static Game alternating(int rounds) {
        List<Objective> costs = IntStream.range(0, rounds)
                .mapToObj(t -> Objectives.linear(Kind.CONVEX_COST, t == 0 ? 0.5 : 1 - t % 2, t % 2))
                .toList();
        return Game.adversarial(Regions.probabilitySimplex(2), costs, Decision.of(1, 0), null);
    }

    private static double regretAsWritten(int rounds, long seed) {
        Objective reward = Objectives.linear(Kind.MONOTONE_REWARD, 1, 0.5);
        return Game.stochastic(Regions.unitSimplex(2), Collections.nCopies(rounds, reward), reward, 1 - 1 / Math.E)
                .play(Contender.asWritten(true, rounds), Game.settings(1, 1, seed))
                .total();
    }

    private static double regret(Game game, String learner, int oracles, long seed) {
        return game.play(Contender.starter(learner), Game.settings(oracles, 1, Noise.derive(seed, -1)))
                .total();
    }

    /** Watches the real learner, through a region that notes each direction it is asked about. */
    private static double[] gradientErrors(Starter starter, int[] steps, long seed) {
        double[] asked = new double[DIMENSION];
        Region watched = new Region() {
            @Override
            public int dimension() {
                return DIMENSION;
            }

            @Override
            public Decision bestVertex(double[] direction) {
                System.arraycopy(direction, 0, asked, 0, DIMENSION);
                return SIMPLEX.bestVertex(direction);
            }
        };
        Learner learner = starter.start(watched, Kind.CONVEX_COST, Game.settings(1, 1, Noise.derive(seed, -1)));
        List<Objective> rounds = independent(steps[steps.length - 1], seed).rounds();
        double[] errors = new double[rounds.size()];
        for (int t = 0; t < errors.length; t++) {
            double[] gradient = new double[DIMENSION];
            EXPECTED.gradient(learner.decide().toArray(), gradient);
            learner.observe(rounds.get(t));
            for (int i = 0; i < DIMENSION; i++) {
                // Oracles maximize, so the direction is minus the estimate.
                errors[t] += (asked[i] + gradient[i]) * (asked[i] + gradient[i]);
            }
        }
        return Arrays.stream(steps)
                .mapToDouble(t -> Arrays.stream(errors, t / 2, t).average().orElseThrow())
                .toArray();
    }

    private static int theoremOracles(int rounds) {
        return (int) Math.round(rounds * Math.sqrt(rounds));
    }

    private static int[] powers(int first, int factor, int last) {
        return IntStream.iterate(first, n -> n <= last, n -> n * factor).toArray();
    }

    private Curve sweep(String name, int[] sizes, Measurement measurement) {
        return curve(
                name,
                sizes,
                seed -> Arrays.stream(sizes)
                        .mapToDouble(size -> measurement.at(size, seed))
                        .toArray());
    }

    private Curve curve(String name, int[] x, LongFunction<double[]> ofSeed) {
        return new Curve(
                name,
                Arrays.stream(x).asDoubleStream().toArray(),
                IntStream.range(0, plan.seeds())
                        .mapToObj(s -> ofSeed.apply(plan.seed(s)))
                        .toList());
    }

    @FunctionalInterface
    private interface Measurement {
        double at(int size, long seed);
    }
}
