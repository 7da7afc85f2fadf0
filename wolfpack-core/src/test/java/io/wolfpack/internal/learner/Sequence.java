package io.wolfpack.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Sequences of convex costs that a learner may claim to cope with. Each best decision is known in closed form. */
enum Sequence {
    /** A cost common to all coordinates, and different in each round, is the same for every decision. */
    OFFSET {
        @Override
        void check(Function<Region, Learner> start) {
            double[] regret = new double[2];
            for (int run = 0; run < 2; run++) {
                Learner learner = start.apply(Regions.probabilitySimplex(5));
                for (int t = 0; t < ROUNDS; t++) {
                    double[] costs = noisyCosts(t, 3);
                    regret[run] += linear(costs).value(learner.decide()) - costs[3];
                    double offset = run * 1000 * Noise.uniform(-1, t);
                    learner.observe(
                            linear(Arrays.stream(costs).map(c -> c + offset).toArray()));
                }
            }
            assertThat(regret[1]).isCloseTo(regret[0], within(1 + 0.05 * regret[0]));
        }
    },
    /** Costs grow a millionfold and favour another coordinate. Playing at random would lose 0.24 a round. */
    CHANGE_OF_SCALE {
        @Override
        void check(Function<Region, Learner> start) {
            Learner learner = start.apply(Regions.probabilitySimplex(5));
            double regret = 0;
            for (int t = -50; t < ROUNDS; t++) {
                double[] costs = noisyCosts(t, t < 0 ? 1 : 3);
                regret += t < 0 ? 0 : linear(costs).value(learner.decide()) - costs[3];
                double unit = t < 0 ? 1 : 1e6;
                learner.observe(linear(Arrays.stream(costs).map(c -> c * unit).toArray()));
            }
            assertThat(regret / ROUNDS).isLessThan(0.08);
        }
    },
    /** The even mixture would pay 0.05 a round. */
    INTERIOR_OPTIMUM {
        @Override
        void check(Function<Region, Learner> start) {
            assertThat(lateCost(start.apply(Regions.probabilitySimplex(4)), t -> new double[] {0.1, 0.2, 0.3, 0.4}))
                    .isLessThan(1e-4);
        }
    },
    /** The target circles once in 200 rounds, and the best fixed point pays 0.16 a round. */
    MOVING_OPTIMUM {
        @Override
        void check(Function<Region, Learner> start) {
            IntFunction<double[]> target = t ->
                    new double[] {0.5 + 0.4 * Math.cos(t * Math.PI / 100), 0.5 + 0.4 * Math.sin(t * Math.PI / 100)};
            assertThat(lateCost(start.apply(Regions.box(2, 0, 1)), target)).isLessThan(0.04);
        }
    },
    /** Whichever coordinate had more weight in the last play now costs 1. */
    REACTING_ADVERSARY {
        @Override
        void check(Function<Region, Learner> start) {
            assertThat(regretAgainstReaction(start.apply(Regions.probabilitySimplex(2)), Kind.CONVEX_COST, ROUNDS))
                    .isLessThan(2 * Math.sqrt(ROUNDS));
        }
    };

    private static final int ROUNDS = 600;

    abstract void check(Function<Region, Learner> start);

    /** The cost goes to the coordinate that led the last play, or the reward to the other. */
    static double regretAgainstReaction(Learner learner, Kind kind, int rounds) {
        double[] totals = new double[2];
        double earned = 0;
        int led = 0;
        for (int t = 0; t < rounds; t++) {
            double[] slopes = new double[2];
            slopes[kind == Kind.CONVEX_COST ? led : 1 - led] = 1;
            Objective round = Objectives.linear(kind, slopes);
            earned += kind.sign() * round.value(learner.decide());
            Arrays.setAll(totals, i -> totals[i] + kind.sign() * slopes[i]);
            led = learner.decide().get(0) > learner.decide().get(1) ? 0 : 1;
            learner.observe(round);
        }
        return Math.max(totals[0], totals[1]) - earned;
    }

    /** Returns the mean squared distance to the target over the last third of the rounds. */
    private static double lateCost(Learner learner, IntFunction<double[]> target) {
        double late = 0;
        for (int t = 0; t < ROUNDS; t++) {
            Objective cost = Sample.of(Kind.CONVEX_COST, target.apply(t));
            late += 3 * t < 2 * ROUNDS ? 0 : cost.value(learner.decide());
            learner.observe(cost);
        }
        return late / (ROUNDS / 3.0);
    }

    private static double[] noisyCosts(int round, int best) {
        double[] costs = new double[5];
        Arrays.setAll(costs, i -> Noise.uniform(round, i) - (i == best ? 0.3 : 0));
        return costs;
    }

    private static Objective linear(double[] costs) {
        return Objectives.linear(Kind.CONVEX_COST, costs);
    }
}
