package io.wolfpack.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.registry.Learners;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.learner.CallCounter;
import io.wolfpack.region.Regions;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What every learner promises, on every kind of objective it accepts. */
abstract class LearnerContract {
    private static final int N = 6;
    private static final int ROUNDS = 40;
    private static final Settings SETTINGS = new Settings(16, true, Double.POSITIVE_INFINITY, 1, 7, 1);

    private final String name;
    private final Set<Kind> kinds;

    LearnerContract(String name, Kind... only) {
        this.name = name;
        kinds = only.length == 0 ? EnumSet.allOf(Kind.class) : EnumSet.of(only[0], only);
    }

    @TestFactory
    Stream<DynamicTest> anOracleThatFailsChangesNothing() {
        return forEachKind(kind -> {
            AtMost region = new AtMost(2, N);
            CallCounter counter = new CallCounter();
            OnlineLearner watched = start(counter.watch(region), kind);
            watched.observe(Sample.drawn(kind, N, 1).builtIn());
            long before = counter.oracleCalls();
            watched.observe(Sample.drawn(kind, N, 2).builtIn());
            int calls = (int) (counter.oracleCalls() - before);
            assertThat(calls).as("oracle calls in round 2").isPositive();
            for (int failing : new int[] {0, calls / 2, calls - 1}) {
                OnlineLearner learner = start(region, kind);
                learner.observe(Sample.drawn(kind, N, 1).builtIn());
                region.failAfter(failing);
                assertThatIllegalStateException()
                        .isThrownBy(
                                () -> learner.observe(Sample.drawn(kind, N, 2).builtIn()));
                assertThat(Archive.save(learner)).as("after %d calls", failing).isEqualTo(Archive.save(after(1, kind)));
            }
        });
    }

    /** Returns the sequences that the learner is meant for. */
    Set<Sequence> claims() {
        return EnumSet.of(Sequence.OFFSET);
    }

    @TestFactory
    Stream<DynamicTest> copesWithTheSequencesItClaims() {
        Settings exact = new Settings(16, false, Double.POSITIVE_INFINITY, 1, 7, 1);
        return claims().stream()
                .filter(sequence -> kinds.contains(Kind.CONVEX_COST))
                .map(sequence -> dynamicTest(
                        name + " on " + sequence,
                        () -> sequence.check(
                                region -> Learners.STANDARD.start(name, region, Kind.CONVEX_COST, exact))));
    }

    /** The failing factor shares the product with one whose oracle is warm, and the objective fails too. */
    @TestFactory
    Stream<DynamicTest> aFailureAtEachCallInTurnChangesNothing() {
        return Stream.of(Kind.CONVEX_COST)
                .filter(kinds::contains)
                .map(kind -> dynamicTest(name, () -> {
                    AtMost own = new AtMost(1, 2);
                    Region region = Regions.product(Regions.nuclearBall(2, 2, 1), own);
                    OnlineLearner steady = start(region, kind);
                    OnlineLearner failing = start(region, kind);
                    for (int t = 1; t <= 3; t++) {
                        own.failAfter(Integer.MAX_VALUE);
                        Sample round = Sample.drawn(kind, N, t);
                        steady.observe(round.builtIn());
                        assertThat(failures(failing, own, round)).isPositive();
                        assertThat(Archive.save(failing)).isEqualTo(Archive.save(steady));
                    }
                }));
    }

    /** Fails the round at each oracle call until it gets through, and returns how often it failed. */
    private static int failures(OnlineLearner learner, AtMost region, Sample round) {
        for (int call = 0; ; call++) {
            region.failAfter(Integer.MAX_VALUE);
            assertThatIllegalArgumentException().isThrownBy(() -> learner.observe(round.times(Double.NaN)));
            region.failAfter(call);
            try {
                learner.observe(round.builtIn());
                return call;
            } catch (IllegalStateException expected) {
                assertThat(call).isLessThan(1000);
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> withSampledGradientsNoExactOneIsAskedFor() {
        return forEachKind(kind -> {
            OnlineLearner learner = start(kind);
            OnlineLearner twin = start(kind);
            for (int t = 1; t <= 5; t++) {
                Sample round = Sample.drawn(kind, N, t);
                learner.observe(new OnlySampled(round));
                twin.observe(round);
            }
            assertThat(point(learner)).containsExactly(point(twin));
        });
    }

    private record OnlySampled(Sample sample) implements Objective {
        @Override
        public Kind kind() {
            return sample.kind();
        }

        @Override
        public double value(double[] x) {
            return sample.value(x);
        }

        @Override
        public void gradient(double[] x, double[] gradient) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void sampleGradient(double[] x, long seed, double[] gradient) {
            sample.sampleGradient(x, seed, gradient);
        }
    }

    @TestFactory
    Stream<DynamicTest> learnsFromDenseRoundsOnARegionThatGrows() {
        return forEachKind(kind -> {
            AtMost region = new AtMost(2, 2);
            OnlineLearner learner = start(region, kind);
            double[] late = new double[N];
            for (int t = 0; t < 200; t++) {
                region.growTo(Math.min(N, 2 + t));
                learner.observe(Sample.drawn(kind, region.dimension(), t).builtIn());
                assertThat(learner.decide()).matches(region::contains);
                learner.decide().addTo(t < 100 ? 0 : 0.01, late);
            }
            assertThat(late[N - 1]).as("the best coordinate, which came last").isGreaterThan(0.4);
        });
    }

    @TestFactory
    Stream<DynamicTest> decisionsAreFeasible() {
        return forEachKind(kind -> {
            AtMost region = new AtMost(2, N);
            OnlineLearner learner = start(region, kind);
            for (int t = 1; t <= ROUNDS; t++) {
                assertThat(learner.decide()).matches(region::contains);
                learner.observe(Sample.drawn(kind, N, t).times(t % 7 == 1 ? 0 : 1));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> decidingChangesNothing() {
        return forEachKind(kind -> {
            OnlineLearner asked = start(kind);
            for (int t = 1; t <= ROUNDS; t++) {
                assertThat(point(asked)).containsExactly(point(asked));
                asked.observe(Sample.drawn(kind, N, t).builtIn());
            }
            assertSameFuture(asked, after(ROUNDS, kind), kind);
        });
    }

    @TestFactory
    Stream<DynamicTest> theSameSeedRepeatsWhateverTheThreads() {
        Settings threaded = new Settings(16, true, Double.POSITIVE_INFINITY, 1, 7, 3);
        return forEachKind(kind ->
                assertSameFuture(start(kind), Learners.STANDARD.start(name, new AtMost(2, N), kind, threaded), kind));
    }

    /** Returns the most that may be left, after 512 rounds, of the average regret of the first four. */
    double regretLeft() {
        return 0.5;
    }

    /** Stochastic regret against the best point of a grid. A measured point reaches at most 1 - 1 / e of it. */
    @TestFactory
    Stream<DynamicTest> averageRegretFalls() {
        return forEachKind(kind -> {
            int rounds = 512;
            Objective mean = Sample.mean(kind, N);
            double best = mean.value(bestOnGrid(mean));
            OnlineLearner learner = start(kind);
            double[] regret = new double[rounds + 1];
            for (int t = 1; t <= rounds; t++) {
                regret[t] = regret[t - 1] + kind.sign() * (best - mean.value(learner.decide()));
                learner.observe(Sample.drawn(kind, N, t));
            }
            assertThat(regret[rounds] / rounds)
                    .isLessThan(kind == Kind.NON_MONOTONE_REWARD ? best / 2 : regret[4] / 4 * regretLeft());
        });
    }

    @TestFactory
    Stream<DynamicTest> aGradientThatIsNotFiniteNamesTheRoundAndChangesNothing() {
        return forEachKind(kind -> {
            OnlineLearner learner = after(5, kind);
            for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
                assertThatIllegalArgumentException()
                        .isThrownBy(
                                () -> learner.observe(Sample.drawn(kind, N, 6).times(bad)))
                        .withMessageContaining("round 6");
            }
            assertThat(Archive.save(learner)).isEqualTo(Archive.save(after(5, kind)));
            assertSameFuture(learner, after(5, kind), kind);
        });
    }

    @TestFactory
    Stream<DynamicTest> anObjectiveThatDoesNotFitIsRefused() {
        return forEachKind(kind -> {
            OnlineLearner learner = after(2, kind);
            Kind other = kind == Kind.CONVEX_COST ? Kind.CONCAVE_REWARD : Kind.CONVEX_COST;
            for (Objective unfit : new Objective[] {
                Sample.drawn(other, N, 3), Sample.of(kind, 0.5).on(N)
            }) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> learner.observe(unfit))
                        .withMessageContaining("round 3");
            }
            assertSameFuture(learner, after(2, kind), kind);
        });
    }

    @Test
    void aKindThatDoesNotFitIsRefusedWhenBuilt() {
        for (Kind kind : EnumSet.complementOf(EnumSet.copyOf(kinds))) {
            assertThatIllegalArgumentException().isThrownBy(() -> start(kind)).withMessageContaining(name);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> start(new Segment(), Kind.NON_MONOTONE_REWARD))
                .withMessageContaining("down-closed");
    }

    @TestFactory
    Stream<DynamicTest> resumesExactly() {
        return forEachKind(kind -> {
            for (int rounds : new int[] {0, 1, 7, 8, 21}) {
                OnlineLearner saved = after(rounds, kind);
                OnlineLearner loaded = Archive.load(Archive.save(saved), archive -> {
                    OnlineLearner fresh = start(kind);
                    fresh.sync(archive);
                    return fresh;
                });
                assertSameFuture(loaded, after(rounds, kind), kind);
                assertSameFuture(saved, after(rounds, kind), kind);
            }
        });
    }

    /** The factors are powers of two near 1e-9 and 1e9, so that no tie is broken by rounding. */
    @TestFactory
    Stream<DynamicTest> scalingTheDataChangesNoDecision() {
        return forEachKind(kind -> {
            for (double factor : new double[] {0x1p-30, 0x1p30}) {
                OnlineLearner plain = start(kind);
                OnlineLearner scaled = start(kind);
                for (int t = 1; t <= ROUNDS; t++) {
                    plain.observe(Sample.drawn(kind, N, t));
                    scaled.observe(Sample.drawn(kind, N, t).times(factor));
                    assertThat(point(scaled)).as("round %d", t).containsExactly(point(plain), within(1e-6));
                }
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> learnsCoordinatesThatArriveLaterFromSparseRounds() {
        return forEachKind(kind -> {
            AtMost region = new AtMost(2, 0);
            OnlineLearner learner = start(region, kind);
            double[] late = new double[N];
            for (int t = 1; t <= 300; t++) {
                region.growTo(Math.min(N, 1 + t));
                assertThat(learner.decide()).matches(region::contains);
                int newest = region.dimension() - 1;
                learner.observe(
                        Sample.of(kind, newest == N - 1 ? 0.9 : 0.1, 0.05).on(newest, t % newest));
                learner.decide().addTo(t > 200 ? 0.01 : 0, late);
            }
            assertThat(late[N - 1]).isGreaterThan(0.55);
        });
    }

    private Stream<DynamicTest> forEachKind(Consumer<Kind> test) {
        return kinds.stream().map(kind -> dynamicTest(name + " on " + kind, () -> test.accept(kind)));
    }

    private OnlineLearner start(Kind kind) {
        return start(new AtMost(2, N), kind);
    }

    private OnlineLearner start(Region region, Kind kind) {
        return Learners.STANDARD.start(name, region, kind, SETTINGS);
    }

    private OnlineLearner after(int rounds, Kind kind) {
        OnlineLearner learner = start(kind);
        for (int t = 1; t <= rounds; t++) {
            learner.observe(Sample.drawn(kind, N, t).builtIn());
        }
        return learner;
    }

    private static void assertSameFuture(OnlineLearner one, OnlineLearner other, Kind kind) {
        for (int t = 1; t <= ROUNDS; t++) {
            assertThat(point(one)).as("%d rounds on", t).containsExactly(point(other));
            one.observe(Sample.drawn(kind, N, -t));
            other.observe(Sample.drawn(kind, N, -t));
        }
    }

    private static double[] point(OnlineLearner learner) {
        double[] x = new double[N];
        learner.decide().addTo(1, x);
        return x;
    }

    /** Tries every feasible point whose coordinates are quarters. */
    private static Decision bestOnGrid(Objective mean) {
        return IntStream.range(0, (int) Math.pow(5, N))
                .mapToObj(code -> Decision.of(IntStream.range(0, N)
                        .mapToDouble(i -> code / (int) Math.pow(5, i) % 5 / 4.0)
                        .toArray()))
                .filter(new AtMost(2, N)::contains)
                .reduce((a, b) -> mean.kind().sign() * (mean.value(a) - mean.value(b)) >= 0 ? a : b)
                .orElseThrow();
    }

    /** The interval from -1 to 1, which has an oracle and no other ability. */
    static final class Segment implements Region {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public Decision bestVertex(double[] direction) {
            return Decision.of(direction[0] < 0 ? -1 : 1);
        }
    }
}
