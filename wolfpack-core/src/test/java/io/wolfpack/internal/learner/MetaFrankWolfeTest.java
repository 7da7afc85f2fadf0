package io.wolfpack.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.kernel.Dither;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.SetPolytope;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.objective.Objectives;
import io.wolfpack.objective.SetFunctions;
import io.wolfpack.region.Regions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the lanes to Algorithm 1 as printed: one k after another, in doubles, with unperturbed leaders; and then with noise. */
class MetaFrankWolfeTest {
    private static final int K = 7;
    private static final int N = 6;
    private static final Settings SETTINGS = new Settings(K, false, 5, 1, 0, 1);
    private final Random random = new Random(8);
    private final Region region = Regions.pick(N, 2);

    @ParameterizedTest
    @EnumSource(Kind.class)
    void itsRoundsFollowTheListing(Kind kind) {
        for (boolean reduced : new boolean[] {true, false}) {
            double[][] sums = new double[K][N];
            OnlineLearner learner = new MetaFrankWolfe(region, kind, SETTINGS, reduced, Dither.NONE);
            for (int t = 0; t < 8; t++) {
                assertRound(learner, sums, Sample.of(kind, random.doubles(N).toArray()), reduced);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void soDoTheKernels(boolean coverage) {
        double[][] sums = new double[K][N];
        OnlineLearner learner = new MetaFrankWolfe(region, Kind.MONOTONE_REWARD, SETTINGS, true, Dither.NONE);
        for (int t = 0; t < 8; t++) {
            double[][] table = {random.doubles(N).toArray(), random.doubles(N).toArray()};
            Objective f = coverage ? SetFunctions.coverage(table) : SetFunctions.facilityLocation(table);
            assertRound(learner, sums, f, true);
        }
    }

    /** Whichever of two coordinates leads is about to cost 1, so a leader without noise pays every round. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itsNoiseEscapesTheTrapForLeaders(boolean reduced) {
        int rounds = 2000;
        IntFunction<double[]> trap = t -> new double[] {t == 0 ? 0.5 : 1 - t % 2, t % 2};
        assertThat(cost(Dither.NONE, reduced, rounds, trap) - rounds / 2.0).isGreaterThan(0.4 * rounds);
        assertThat(cost(Dither.UNIFORM, reduced, rounds, trap) - rounds / 2.0).isLessThan(2 * Math.sqrt(rounds));
    }

    /** The same trap, after so long at a millionth of its size that draws have become rare. */
    @ParameterizedTest
    @ValueSource(ints = {300, 400, 500, 600})
    void itsNoiseGrowsAtOnceWithTheCharges(int quiet) {
        int loud = 64;
        IntFunction<double[]> trap = t -> {
            double size = t < quiet ? 1e-6 : t == quiet ? 0.5 : 1;
            return new double[] {size * (1 - t % 2), size * (t % 2)};
        };
        assertThat(cost(Dither.UNIFORM, false, quiet + loud, trap) - loud / 2.0).isLessThan(Math.sqrt(loud));
    }

    /** With few lanes, the play gives the noise away. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 16})
    void itsNoiseCannotBeLearned(int lanes) {
        Learner learner = Algorithm.named("meta-fw").withOracles(lanes).start(Regions.pick(2, 1), Kind.MONOTONE_REWARD);
        assertThat(Sequence.regretAgainstReaction(learner, Kind.MONOTONE_REWARD, 4000))
                .isLessThan(2 * Math.sqrt(4000));
    }

    /** A budget takes the region off the lanes' shortcut. */
    @Test
    void aBudgetThatNeverBindsChangesNoDecision() {
        List<OnlineLearner> learners = new ArrayList<>();
        for (double budget : new double[] {Double.POSITIVE_INFINITY, 1000}) {
            Rules rules = new Rules(2, 2, budget);
            IntStream.range(0, N).forEach(item -> rules.add(Rules.NO_GROUP, 1));
            learners.add(
                    new MetaFrankWolfe(new SetPolytope(rules), Kind.MONOTONE_REWARD, SETTINGS, true, Dither.UNIFORM));
        }
        for (int t = 0; t < 50; t++) {
            Objective round = Sample.of(Kind.MONOTONE_REWARD, random.doubles(N).toArray());
            learners.forEach(learner -> learner.observe(round));
            assertThat(learners.get(1).decide().toArray())
                    .containsExactly(learners.get(0).decide().toArray(), within(1e-9));
        }
    }

    /** The first vertex is the dear one, and noise alone would play each half the time. */
    @Test
    void itLearnsThroughItsNoise() {
        assertThat(cost(Dither.UNIFORM, true, 2000, t -> new double[] {1, 0.8})).isLessThan(0.83 * 2000);
    }

    private static double cost(Dither dither, boolean reduced, int rounds, IntFunction<double[]> costs) {
        OnlineLearner learner =
                new MetaFrankWolfe(Regions.probabilitySimplex(2), Kind.CONVEX_COST, Settings.DEFAULT, reduced, dither);
        double total = 0;
        for (int t = 0; t < rounds; t++) {
            Objective f = Objectives.linear(Kind.CONVEX_COST, costs.apply(t));
            total += f.value(learner.decide());
            learner.observe(f);
        }
        return total;
    }

    private void assertRound(OnlineLearner learner, double[][] sums, Objective f, boolean reduced) {
        double[] x = new double[N];
        for (int k = 0; k < K && !f.kind().isSubmodular(); k++) {
            region.bestVertex(sums[k]).addTo(1.0 / K, x);
        }
        double[] d = new double[N];
        for (int k = 1; k <= K; k++) {
            double[] sum = sums[k - 1];
            Decision v = region.bestVertex(sum);
            double[] g = new double[N];
            f.gradient(x, g);
            double rho = reduced ? 2 / Math.pow(k + 3, 2.0 / 3) : 1;
            double eta = 1.0 / (k + 3);
            Arrays.setAll(d, i -> (1 - rho) * d[i] + rho * g[i]);
            for (int i = 0; i < N; i++) {
                double room = f.kind() == Kind.NON_MONOTONE_REWARD ? 1 - x[i] : 1;
                sum[i] = sum[i] * Math.pow(0.5, 1.0 / 5) + f.kind().sign() * d[i] * room;
                x[i] = f.kind().isSubmodular() ? x[i] + v.get(i) * room / K : (1 - eta) * x[i] + eta * v.get(i);
            }
        }
        assertThat(learner.decide().toArray()).containsExactly(x, within(1e-12));
        learner.observe(f);
    }
}
