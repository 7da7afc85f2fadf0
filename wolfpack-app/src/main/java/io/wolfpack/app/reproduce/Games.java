package io.wolfpack.app.reproduce;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.app.report.Text;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.completion.SquaredError;
import io.wolfpack.internal.flow.FlowCost;
import io.wolfpack.internal.flow.FlowPolytope;
import io.wolfpack.internal.flow.Network;
import io.wolfpack.internal.matrix.Factors;
import io.wolfpack.internal.matrix.NuclearBall;
import io.wolfpack.internal.matrix.RankOne;
import io.wolfpack.objective.Objectives;
import io.wolfpack.objective.SetFunctions;
import io.wolfpack.region.Regions;
import io.wolfpack.solver.ContinuousGreedy;
import io.wolfpack.solver.FrankWolfe;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Draws the rounds of each experiment from a seed, and solves them offline. */
final class Games {
    private static final int ROUNDINGS = 32;

    private Games() {}

    /** Splits shuffled users into disjoint batches, as many of the rounds asked for as they fill. */
    static Game jokes(List<double[]> users, int rounds, int batch, int pick, boolean playsSets, long seed) {
        int[] order = distinct(Math.min(users.size(), rounds * batch), users.size(), seed);
        List<Objective> objectives = rounds(
                Math.max(1, order.length / batch),
                t -> SetFunctions.facilityLocation(Arrays.stream(order)
                        .skip((long) t * batch)
                        .limit(batch)
                        .mapToObj(users::get)
                        .toArray(double[][]::new)));
        Region region = Regions.pick(Data.JOKES, pick);
        Objective sum = Objectives.sum(objectives);
        Decision point = ContinuousGreedy.maximize(sum, region);
        if (!playsSets) {
            return Game.adversarial(region, objectives, point, null);
        }
        Region.Rounding rounding = region.rounding().orElseThrow();
        Decision best = IntStream.range(0, ROUNDINGS)
                .mapToObj(i -> rounding.round(point, Noise.derive(seed, i)))
                .max(Comparator.comparingDouble(sum::value))
                .orElseThrow();
        return Game.adversarial(region, objectives, best, rounding);
    }

    static Game topics(List<double[]> articles, int rounds, int batch, int pick, long seed) {
        List<Objective> objectives = rounds(rounds, t -> {
            double[][] chances = new double[Data.TOPICS][batch];
            int[] drawn = distinct(Math.min(batch, articles.size()), articles.size(), Noise.derive(seed, t));
            for (int place = 0; place < drawn.length; place++) {
                for (int topic = 0; topic < Data.TOPICS; topic++) {
                    chances[topic][place] = articles.get(drawn[place])[topic];
                }
            }
            return Objectives.weightedSum(new double[] {1.0 / Data.TOPICS}, List.of(SetFunctions.coverage(chances)));
        });
        Region region = Regions.pick(batch, pick);
        return Game.adversarial(
                region, objectives, ContinuousGreedy.maximize(Objectives.sum(objectives), region), null);
    }

    static Game flow(List<double[]> arcs, int rounds, double demand, long seed) {
        int size = arcs.size();
        Network network = new Network(
                arcs.stream().mapToInt(arc -> (int) arc[0]).toArray(),
                arcs.stream().mapToInt(arc -> (int) arc[1]).toArray(),
                new double[size],
                array(size, arc -> 1),
                array(Data.NODES, node -> node == 0 ? demand : node == Data.NODES - 1 ? -demand : 0));
        Region region = new FlowPolytope(
                network,
                unmet -> "the karate network carries only " + Text.number(demand - unmet) + " of a demand of "
                        + Text.number(demand) + " from node 0 to node 33");
        Objective expected = new FlowCost(array(size, arc -> 110), 2);
        double least = FrankWolfe.blendedPairwise()
                .withRelativeTolerance(1e-9)
                .solve(expected, region)
                .value();
        List<Objective> costs = rounds(
                rounds, t -> new FlowCost(array(size, arc -> 100 + 20 * Noise.uniform(Noise.derive(seed, t), arc)), 2));
        return Game.stochastic(region, costs, expected, least);
    }

    /** The matrix is a product of two standard normal factors. It lies in the ball, so the least error is 0. */
    static Game matrix(int side, int rank, int rounds, int batch, long seed) {
        IntFunction<double[]> factor = k -> array(side, i -> Noise.gaussian(Noise.derive(seed, -2L - k), i));
        Factors truth = new Factors(IntStream.range(0, rank)
                        .mapToObj(k -> RankOne.of(factor.apply(2 * k), factor.apply(2 * k + 1)))
                        .toList())
                .reduced(rank);
        NuclearBall ball = new NuclearBall(NuclearBall.full(side, side, 1).entries(), truth.weight());
        Decision best = ball.decisionOf(truth);
        List<Objective> errors = rounds(rounds, t -> {
            int[] entries = distinct(batch, side * side, Noise.derive(seed, t));
            Arrays.sort(entries);
            return new SquaredError(entries, array(batch, e -> 1), best.get(entries), 0);
        });
        return Game.adversarial(ball, errors, best, null);
    }

    /** Returns {@code count} of the numbers below {@code bound}, in random order, by a partial shuffle. */
    private static int[] distinct(int count, int bound, long seed) {
        int[] numbers = IntStream.range(0, bound).toArray();
        for (int i = 0; i < count; i++) {
            int other = i + (int) (Noise.uniform(seed, i) * (bound - i));
            int drawn = numbers[other];
            numbers[other] = numbers[i];
            numbers[i] = drawn;
        }
        return Arrays.copyOf(numbers, count);
    }

    private static List<Objective> rounds(int count, IntFunction<Objective> round) {
        return IntStream.range(0, count).mapToObj(round).toList();
    }

    private static double[] array(int length, IntToDoubleFunction element) {
        return IntStream.range(0, length).mapToDouble(element).toArray();
    }
}
