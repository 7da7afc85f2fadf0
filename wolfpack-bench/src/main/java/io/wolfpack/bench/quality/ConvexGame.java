package io.wolfpack.bench.quality;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.bench.data.NumberTable;
import io.wolfpack.internal.flow.FlowCost;
import io.wolfpack.internal.flow.NamedNetwork;
import io.wolfpack.internal.matrix.Factors;
import io.wolfpack.internal.matrix.NuclearBall;
import io.wolfpack.internal.matrix.RankOne;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import io.wolfpack.solver.FrankWolfe;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rounds of convex costs, known to a learner only by their values and gradients.
 *
 * @param least the total cost of the best fixed decision
 */
public record ConvexGame(Region region, List<Objective> rounds, double least) {
    /** The paper's flow: 3 units across the karate network, at costs w x^2 with w from 100 to 120. */
    public static ConvexGame flow(Path network, int rounds, Random random) {
        List<double[]> arcs = NumberTable.rows(network, 0);
        double[] ones = new double[arcs.size()];
        Arrays.fill(ones, 1);
        Region region = new NamedNetwork(
                        arcs.stream().map(arc -> String.valueOf((int) arc[0])).toList(),
                        arcs.stream().map(arc -> String.valueOf((int) arc[1])).toList(),
                        new double[ones.length],
                        ones,
                        Map.of("0", 3.0, "33", -3.0))
                .region(2);
        return solved(
                region,
                draw(
                        rounds,
                        () -> new FlowCost(random.doubles(ones.length, 100, 120).toArray(), 2)));
    }

    /** The paper's matrix: 100 entries a round of a 50 x 50 matrix of rank 10, within its nuclear norm. */
    public static ConvexGame matrix(int rounds, Random random) {
        int side = 50;
        Factors truth = new Factors(Stream.generate(() -> RankOne.of(gaussians(side, random), gaussians(side, random)))
                        .limit(10)
                        .toList())
                .reduced(10);
        Supplier<Objective> round = () -> {
            int[] seen = random.ints(0, side * side).distinct().limit(100).toArray();
            return Objectives.on(
                    seen,
                    distance(Arrays.stream(seen)
                            .mapToDouble(e -> truth.get(e / side, e % side))
                            .toArray()));
        };
        return new ConvexGame(
                new NuclearBall(NuclearBall.full(side, side, 1).entries(), truth.weight()), draw(rounds, round), 0);
    }

    /** Squared distances in the unit cube to a point inside it, moved each round by noise of deviation 0.5. */
    public static ConvexGame noisyQuadratic(int dimension, int rounds, Random random) {
        double[] centre = random.doubles(dimension, 0.2, 0.8).toArray();
        return solved(
                Regions.box(dimension, 0, 1),
                draw(
                        rounds,
                        () -> distance(Arrays.stream(centre)
                                .map(c -> c + 0.5 * random.nextGaussian())
                                .toArray())));
    }

    /** One example a round, of 50 normal features of which 5 decide the odds, in the L1 ball of radius 5. */
    public static ConvexGame logistic(int rounds, Random random) {
        return solved(Regions.l1Ball(50, 5), draw(rounds, () -> {
            double[] row = gaussians(50, random);
            double odds = Math.exp(row[0] - row[1] + row[2] - row[3] + row[4]);
            double label = random.nextDouble() < odds / (1 + odds) ? 1 : -1;
            return Objectives.logisticLoss(new double[][] {row}, new double[] {label});
        }));
    }

    private static ConvexGame solved(Region region, List<Objective> rounds) {
        Decision best = FrankWolfe.blendedPairwise()
                .withRelativeTolerance(1e-7)
                .solve(Objectives.sum(rounds), region)
                .decision();
        return new ConvexGame(
                region, rounds, rounds.stream().mapToDouble(f -> f.value(best)).sum());
    }

    private static Objective distance(double[] target) {
        return Objectives.of(
                Kind.CONVEX_COST,
                x -> IntStream.range(0, x.length)
                        .mapToDouble(i -> (x[i] - target[i]) * (x[i] - target[i]))
                        .sum(),
                (x, gradient) -> Arrays.setAll(gradient, i -> 2 * (x[i] - target[i])));
    }

    private static double[] gaussians(int count, Random random) {
        return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian()).toArray();
    }

    private static List<Objective> draw(int rounds, Supplier<Objective> round) {
        return Stream.generate(round).limit(rounds).toList();
    }
}
