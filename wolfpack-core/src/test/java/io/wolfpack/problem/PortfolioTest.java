package io.wolfpack.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateFile;
import io.wolfpack.learner.Algorithm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortfolioTest {
    private static final List<String> LEARNERS = List.of(
            "auto",
            "meta-fw",
            "meta-fw-no-vr",
            "leader",
            "one-shot",
            "one-shot-no-vr",
            "recursive-momentum",
            "regularized-fw",
            "projected");

    private static Portfolio portfolio(int assets, double maxWeight, String learner) {
        return Portfolio.builder(
                        IntStream.range(0, assets).mapToObj(i -> "a" + i).toList())
                .maxWeight(maxWeight)
                .learner(Algorithm.named(learner).withOracles(4))
                .build();
    }

    private static double[] day(Random random, int assets) {
        return random.doubles(assets, 0.8, 1.25).toArray();
    }

    private static byte[] saved(Portfolio portfolio) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        portfolio.save(out);
        return out.toByteArray();
    }

    private static Portfolio loaded(byte[] bytes) throws IOException {
        return Portfolio.load(new ByteArrayInputStream(bytes));
    }

    private static double sum(Map<String, Double> shares) {
        return shares.values().stream().mapToDouble(share -> share).sum();
    }

    @Test
    void aRoundIsScoredWithTheSharesChosenBeforeIt() {
        Portfolio portfolio = portfolio(2, 1, "leader");
        assertThat(portfolio.decide()).containsExactly(Map.entry("a0", 0.5), Map.entry("a1", 0.5));
        assertThat(portfolio.observe(new double[] {3, 1})).isCloseTo(Math.log(2), within(1e-15));
        assertThat(portfolio.decide().get("a0")).isGreaterThan(0.5);
    }

    @Test
    void hindsightRebalancesCashAndAStockThatGoesNowhere() {
        List<double[]> rounds = List.of(new double[] {1, 2}, new double[] {1, 0.5});
        Hindsight<Map<String, Double>> best = portfolio(2, 1, "leader").hindsight(rounds);
        assertThat(best.total()).isCloseTo(Math.log(9.0 / 8), within(1e-9));
        assertThat(portfolio(2, 0.7, "leader")
                        .hindsight(rounds.subList(0, 1))
                        .decision()
                        .get("a1"))
                .isCloseTo(0.7, within(1e-9));
    }

    @Test
    void hindsightMatchesThePublishedOptima() throws IOException {
        Path folder = Path.of(System.getProperty("wolfpack.data", ""), "portfolio");
        assumeTrue(Files.isDirectory(folder));
        for (var known : Map.of("nyse_o.csv", 250.5971, "djia.csv", 1.2399).entrySet()) {
            List<double[]> days = Files.readAllLines(folder.resolve(known.getKey())).stream()
                    .skip(1)
                    .map(line -> Arrays.stream(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
            double total =
                    portfolio(days.get(0).length, 1, "leader").hindsight(days).total();
            assertThat(Math.exp(total)).isCloseTo(known.getValue(), within(1e-4));
        }
    }

    @Test
    void theLeaderFindsKellysBetInAWildMarket() {
        Random random = new Random(9);
        Portfolio portfolio = portfolio(2, 1, "leader");
        for (int t = 0; t < 20_000; t++) {
            portfolio.observe(random.nextDouble() < 0.7 ? new double[] {2, 1e-9} : new double[] {1e-9, 2});
        }
        assertThat(portfolio.decide().get("a0")).isCloseTo(0.7, within(0.02));
    }

    @Test
    void theLeaderLearnsAmongMoreAssetsThanItsMatrixHolds() {
        Random random = new Random(10);
        Portfolio portfolio = portfolio(600, 1, "leader");
        for (int t = 0; t < 100; t++) {
            double[] day = day(random, 600);
            day[17] = 1.2;
            portfolio.observe(day);
        }
        assertThat(portfolio.decide().get("a17")).isGreaterThan(10.0 / 600);
    }

    @Test
    void autoFollowsAChangeOfWinner() {
        Random random = new Random(15);
        Portfolio portfolio = portfolio(4, 1, "auto");
        for (int winner : new int[] {1, 3}) {
            for (int t = 0; t < 1000; t++) {
                double[] day = random.doubles(4, 0.98, 1.02).toArray();
                day[winner] += 0.01;
                portfolio.observe(day);
            }
            assertThat(portfolio.decide().get("a" + winner)).isGreaterThan(0.8);
        }
    }

    @Test
    void autoNeverFallsBelowAFifthOfItsLeader() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Portfolio auto = portfolio(3, 1, "auto");
            Portfolio leader = portfolio(3, 1, "leader");
            double lag = 0;
            for (int t = 0; t < 300; t++) {
                double[] day = random.doubles(3, -2, 2).map(Math::exp).toArray();
                lag += leader.observe(day) - auto.observe(day);
                assertThat(lag).isLessThan(Math.log(5) + 1e-9);
            }
        }
    }

    @Test
    void sharesSumToOneAfterAMillionRoundsWithOutliers() {
        for (String learner : LEARNERS) {
            Random random = new Random(11);
            Portfolio portfolio = portfolio(3, 0.6, learner);
            int rounds = List.of("leader", "one-shot").contains(learner) ? 1_000_000 : 5_000;
            double total = 0;
            for (int t = 0; t < rounds; t++) {
                double[] day = day(random, 3);
                if (t % 997 == 0) {
                    day[random.nextInt(3)] = random.nextBoolean() ? 1e-30 : 1e30;
                }
                total += portfolio.observe(day);
            }
            assertThat(total).as(learner).isFinite();
            assertThat(sum(portfolio.decide())).as(learner).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void everyLearnerResumesExactly() throws IOException {
        for (String learner : LEARNERS) {
            Random random = new Random(12);
            Portfolio steady = portfolio(5, 0.3, learner);
            Portfolio resumed = portfolio(5, 0.3, learner);
            for (int t = 0; t < 60; t++) {
                resumed = loaded(saved(resumed));
                double[] day = day(random, 5);
                assertThat(resumed.observe(day)).as(learner).isEqualTo(steady.observe(day));
            }
            assertThat(saved(resumed)).as(learner).isEqualTo(saved(steady));
        }
    }

    @ParameterizedTest
    @CsvSource({"leader, 0.5", "auto, 0.44"})
    void loadsTheFixtureOfVersionOne(String learner, double firstShareWhenSaved) throws IOException {
        Path fixture = Path.of(
                System.getProperty("wolfpack.root"),
                "wolfpack-core/src/test/resources/io/wolfpack/problem/portfolio-" + learner + "-v1.state");
        Portfolio stored = loaded(Files.readAllBytes(fixture));
        assertThat(stored.rounds()).isEqualTo(20);
        assertThat(stored.maxWeight()).isEqualTo(0.5);
        assertThat(stored.decide().get("a0")).isCloseTo(firstShareWhenSaved, within(0.05));
        stored.observe(new double[] {1, 1, 1});
        assertThat(stored.decide().get("a0")).isCloseTo(firstShareWhenSaved, within(0.05));
    }

    @Test
    void theFirstRoundIsEqualShares() {
        for (String learner : List.of("auto", "meta-fw", "lazy-gradient", "one-shot", "regularized-fw", "projected")) {
            assertThat(portfolio(4, 0.5, learner).decide().values())
                    .allSatisfy(share -> assertThat(share).isCloseTo(0.25, within(1e-15)));
        }
    }

    @Test
    void damageBehindAValidChecksumGivesAClearErrorOrFeasibleShares() throws IOException {
        Random random = new Random(14);
        Portfolio portfolio = portfolio(3, 0.5, "auto");
        portfolio.observe(day(random, 3));
        byte[] whole = StateFile.read(new ByteArrayInputStream(saved(portfolio)))
                .learners()
                .get(0);
        List<IOException> refusals = new ArrayList<>();
        for (int trial = 0; trial < 3000; trial++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            new StateFile(Archive.VERSION, "portfolio", List.of(bytes), new byte[0]).write(out);
            try {
                assertThat(sum(loaded(out.toByteArray()).decide())).isCloseTo(1, within(1e-6));
            } catch (IOException e) {
                refusals.add(e);
            }
        }
        assertThat(refusals).isNotEmpty();
    }

    @Test
    void aBadRoundNamesItsAssetAndChangesNothing() throws IOException {
        Portfolio portfolio = portfolio(2, 1, "leader");
        byte[] before = saved(portfolio);
        for (double bad : new double[] {0, -1, Double.NaN, 1e31}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> portfolio.observe(new double[] {1, bad}))
                    .withMessageContaining("round 1: the price relative of 'a1'");
        }
        assertThat(saved(portfolio)).isEqualTo(before);
    }

    @Test
    void theCapMustLeaveRoomForTheBudget() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> portfolio(4, 0.2, "leader"))
                .withMessageContaining("at least 0.25");
        for (int assets = 1; assets < 110; assets++) {
            Portfolio tight = portfolio(assets, 1.0 / assets, "leader");
            tight.observe(day(new Random(assets), assets));
            assertThat(sum(tight.decide())).isCloseTo(1, within(1e-12));
        }
    }
}
