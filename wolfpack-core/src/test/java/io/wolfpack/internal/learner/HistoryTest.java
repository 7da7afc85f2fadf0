package io.wolfpack.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.objective.WeightedSum;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The general summary, alone and under a leader. */
class HistoryTest {
    private static final Region BOX = Regions.box(3, -1, 1);
    private static final Decision POINT = Decision.of(0.2, -0.5, 0.7);

    private static double[][] row(Random random, int length) {
        return new double[][] {random.doubles(length, -1, 1).toArray()};
    }

    private static Objective mixedRound(Random random) {
        return Objectives.sum(List.of(
                Objectives.leastSquares(row(random, 3), new double[] {random.nextDouble()}),
                Objectives.on(new int[] {2, 0}, Objectives.leastSquares(row(random, 2), new double[] {1})),
                Objectives.on(new int[] {1, 2}, Objectives.logisticLoss(row(random, 2), new double[] {1}))));
    }

    private static Leader leader(Region region, double halfLife) {
        return new Leader(region, Kind.CONVEX_COST, new Settings(1, false, halfLife, 1, 5, 1));
    }

    @Test
    void aRoundOfManyTermsIsThinnedToTheReservoirWithoutBias() {
        Objective term = Objectives.logisticLoss(new double[][] {{1, 2, 3}}, new double[] {1});
        Objective round = Objectives.sum(Collections.nCopies(50_000, term));
        Objective kept = new History(BOX, Kind.CONVEX_COST, false)
                .plus(1, round, POINT, 3)
                .objective();
        assertThat(WeightedSum.termsOf(kept)).hasSize(1 + 256);
        assertThat(kept.value(POINT)).isCloseTo(round.value(POINT), withinPercentage(20));
    }

    @Test
    void isTheExactDiscountedSumWhileTheReservoirHasRoom() {
        Random random = new Random(6);
        History history = new History(BOX, Kind.CONVEX_COST, false);
        double total = 0;
        for (int t = 0; t < 100; t++) {
            Objective round = mixedRound(random);
            history = history.plus(0.9, round, POINT, t);
            total = 0.9 * total + round.value(POINT);
        }
        assertThat(history.objective().value(POINT)).isCloseTo(total, within(1e-9));
    }

    @Test
    void aFullReservoirIsUnbiased() {
        double total = 0;
        double mean = 0;
        for (int seed = 0; seed < 40; seed++) {
            History history = new History(BOX, Kind.CONVEX_COST, false);
            total = 0;
            for (int t = 0; t < 800; t++) {
                double value = 800 - t;
                Objective round = Objectives.of(Kind.CONVEX_COST, x -> value, (x, g) -> {});
                history = history.plus(0.998, round, POINT, Noise.derive(seed, t));
                total = 0.998 * total + value;
            }
            mean += history.objective().value(POINT) / 40;
        }
        assertThat(mean).isCloseTo(total, withinPercentage(3));
    }

    @Test
    void aLeaderResumesExactlyAndStaysSmall() {
        Random random = new Random(7);
        Leader steady = leader(BOX, 500);
        byte[] saved = Archive.save(steady);
        int sizeWhenFull = 0;
        for (int t = 1; t <= 900; t++) {
            Leader resumed = leader(BOX, 500);
            Archive.load(saved, archive -> {
                resumed.sync(archive);
                return resumed;
            });
            Objective round = mixedRound(random);
            steady.observe(round);
            resumed.observe(round);
            assertThat(resumed.decide().toArray()).isEqualTo(steady.decide().toArray());
            saved = Archive.save(resumed);
            sizeWhenFull = t == 300 ? saved.length : sizeWhenFull;
        }
        assertThat(saved.length).isCloseTo(sizeWhenFull, withinPercentage(5));
    }

    @Test
    void aLeaderPlaysTheDiscountedMean() {
        Leader leader = leader(Regions.box(1, 0, 1), 1);
        leader.observe(Objectives.leastSquares(new double[][] {{1}}, new double[] {0.9}));
        leader.observe(Objectives.leastSquares(new double[][] {{1}}, new double[] {0.3}));
        assertThat(leader.decide().get(0)).isCloseTo((0.5 * 0.9 + 0.3) / 1.5, within(0.004));
    }

    @Test
    void aLeaderFollowsARegionThatGrows() {
        int[] dimension = {1};
        Leader leader = leader(
                new Region() {
                    @Override
                    public int dimension() {
                        return dimension[0];
                    }

                    @Override
                    public Decision bestVertex(double[] direction) {
                        return Regions.box(dimension[0], 0, 1).bestVertex(direction);
                    }
                },
                Double.POSITIVE_INFINITY);
        leader.observe(Objectives.leastSquares(new double[][] {{1}}, new double[] {2}));
        leader.observe(Objectives.logisticLoss(new double[][] {{1}}, new double[] {1}));
        dimension[0] = 2;
        leader.observe(Objectives.leastSquares(new double[][] {{0, 1}}, new double[] {0.25}));
        assertThat(leader.decide().toArray()).containsExactly(new double[] {1, 0.25}, within(0.01));
    }

    @Test
    void aFailureAtALaterPointLeavesTheLeaderAsItWas() {
        Leader leader = leader(BOX, 10);
        leader.observe(mixedRound(new Random(8)));
        byte[] before = Archive.save(leader);
        double here = leader.decide().get(0);
        Objective fragile = Objectives.of(Kind.CONVEX_COST, x -> x[0], (x, g) -> {
            if (x[0] != here) {
                throw new IllegalArgumentException("off the map");
            }
            g[0] = 100 * Math.signum(here);
        });
        assertThatIllegalArgumentException()
                .isThrownBy(() -> leader.observe(fragile))
                .withMessage("round 2: off the map");
        assertThat(Archive.save(leader)).isEqualTo(before);
    }
}
