package io.wolfpack.bench.quality;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.learner.CallCounter;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Each learner's regret and what it spends, untuned, against projected descent with its step tuned on the same rounds. */
public final class LearnerQuality {
    private static final int SEEDS = 3;
    private static final List<String> LEARNERS = List.of(
            "lazy-gradient",
            "auto",
            "meta-fw",
            "meta-fw-no-vr",
            "one-shot",
            "one-shot-no-vr",
            "recursive-momentum",
            "regularized-fw",
            "leader");

    /** The mean regret, and the rest for a round. */
    public record Result(double regret, double gradients, double oracleCalls, double microseconds) {}

    private LearnerQuality() {}

    public static String table(Path data) {
        Path karate = data.resolve("karate/karate-edges.csv");
        return "| Problem | Learner | Regret | Against the rival | Gradients | Oracle calls | µs |\n"
                + "|---|---|--:|--:|--:|--:|--:|\n"
                + rows("Flow, 1,000 rounds", random -> ConvexGame.flow(karate, 1000, random))
                + rows("Matrix, 200 rounds", random -> ConvexGame.matrix(200, random))
                + rows("Noisy quadratic, 2,000 rounds", random -> ConvexGame.noisyQuadratic(10, 2000, random))
                + rows("Logistic, 2,000 rounds", random -> ConvexGame.logistic(2000, random));
    }

    /** What a round still costs, late in a run, on one fixed squared distance to a point inside the simplex. */
    public static String floor(Path data) {
        StringBuilder table = new StringBuilder("| Learner | K = 16 | K = 64 | K = 256 |\n|---|--:|--:|--:|\n");
        for (String name : List.of("meta-fw", "meta-fw-no-vr", "lazy-gradient")) {
            table.append("| `").append(name).append("` |");
            for (int oracles : new int[] {16, 64, 256}) {
                table.append(String.format(
                        Locale.ROOT, " %.4f |", lateCost(Algorithm.named(name).withOracles(oracles))));
            }
            table.append('\n');
        }
        return table.toString();
    }

    private static double lateCost(Algorithm algorithm) {
        double[][] identity = new double[10][10];
        Arrays.setAll(identity, i -> Decision.ofItems(10, i).toArray());
        Objective distance = Objectives.leastSquares(
                identity,
                IntStream.rangeClosed(1, 10).mapToDouble(i -> i / 55.0).toArray());
        Learner learner = algorithm.start(Regions.probabilitySimplex(10), Kind.CONVEX_COST);
        double total = 0;
        for (int round = 0; round < 4000; round++) {
            total += round < 3000 ? 0 : distance.value(learner.decide());
            learner.observe(distance);
        }
        return total / 1000;
    }

    private static String rows(String title, Function<Random, ConvexGame> draw) {
        List<ConvexGame> games = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> draw.apply(new Random(seed)))
                .toList();
        Algorithm projected = Algorithm.named("projected");
        double step = new Entrant(
                        "projected",
                        List.of(Knob.STEP),
                        (setting, seed) -> -play(projected.withStep(setting.get(0)), games).regret)
                .tune()
                .setting()
                .get(0);
        Result rival = play(projected.withStep(step), games);
        StringBuilder rows =
                new StringBuilder(row(title, "`projected`, step " + Knob.STEP.describe(step), rival, rival));
        LEARNERS.forEach(name -> rows.append(row("", "`" + name + "`", play(Algorithm.named(name), games), rival)));
        return rows.toString();
    }

    private static String row(String title, String learner, Result result, Result rival) {
        return String.format(
                Locale.ROOT,
                "| %s | %s | %,.1f | %.2f | %,.1f | %,.1f | %,.0f |%n",
                title,
                learner,
                result.regret,
                result.regret / rival.regret,
                result.gradients,
                result.oracleCalls,
                result.microseconds);
    }

    /** The time is the thread's own, and includes scoring the decision. */
    public static Result play(Algorithm algorithm, List<ConvexGame> games) {
        CallCounter counter = new CallCounter();
        double regret = 0;
        double rounds = 0;
        long begun = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (ConvexGame game : games) {
            Learner learner = algorithm.start(counter.watch(game.region()), Kind.CONVEX_COST);
            for (Objective cost : game.rounds()) {
                regret += cost.value(learner.decide());
                learner.observe(counter.watch(cost));
                rounds++;
            }
            regret -= game.least();
        }
        long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - begun;
        return new Result(
                regret / games.size(),
                counter.gradientCalls() / rounds,
                counter.oracleCalls() / rounds,
                nanos / 1e3 / rounds);
    }
}
