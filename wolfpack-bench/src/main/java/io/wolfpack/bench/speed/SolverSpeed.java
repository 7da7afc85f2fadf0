package io.wolfpack.bench.speed;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.bench.measure.Duel;
import io.wolfpack.bench.measure.Ratio;
import io.wolfpack.objective.Objectives;
import io.wolfpack.problem.Completion;
import io.wolfpack.problem.Ratings;
import io.wolfpack.region.Regions;
import io.wolfpack.solver.FrankWolfe;
import io.wolfpack.solver.Solution;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** The offline solver and its oracles at real sizes. */
public final class SolverSpeed {
    private static final int SIDE = 1000;

    private SolverSpeed() {}

    /** The problems are generated, so the data folder is not read. */
    public static List<Ratio> measure(Path data) {
        return List.of(
                spectrahedron(1500), completion(5, true), completion(5, false), completion(10, true), birkhoff(200));
    }

    /** Noise is the hard case for the Lanczos method: its top eigenvalues lie close together. */
    static Ratio spectrahedron(int side) {
        Random random = new Random(1);
        double[] direction = new double[side * side];
        Arrays.setAll(direction, i -> random.nextGaussian());
        Region region = Regions.spectrahedron(side, 1);
        Objective height = Objectives.linear(Kind.CONCAVE_REWARD, direction);
        // So far out, the nearest point is the best vertex, and the projection finds it by a full decomposition.
        double[] far = Arrays.stream(direction).map(entry -> 1e6 * entry).toArray();
        Decision[] found = new Decision[2];
        IntStream.range(0, 3).forEach(warmUp -> keep(found, 0, region.bestVertex(direction)));
        Duel duel = Duel.of(
                0,
                3,
                () -> keep(found, 0, region.bestVertex(direction)),
                () -> keep(found, 1, region.projection().orElseThrow().project(Decision.ofItems(0), far)));
        String detail = String.format(
                Locale.ROOT,
                "%.0f ms against %.0f ms; top eigenvalue %.9f against %.9f",
                1e3 * duel.ours(),
                1e3 * duel.peer(),
                height.value(found[0]),
                height.value(found[1]));
        return new Ratio("The spectrahedron's oracle, side " + side, "a full decomposition", duel.ratio(), 20, detail);
    }

    /** A planted matrix with noise, 5% of it seen, in a ball of 80% of about its nuclear norm. */
    static Ratio completion(int rank, boolean sparse) {
        Random random = new Random(1);
        double[][] factors = new double[2 * SIDE][rank];
        for (double[] factor : factors) {
            Arrays.setAll(factor, k -> random.nextGaussian());
        }
        int[] seen = IntStream.range(0, SIDE * SIDE)
                .filter(e -> random.nextInt(20) == 0)
                .toArray();
        double[] targets = new double[seen.length];
        Ratings.Builder builder = Ratings.builder();
        for (int e = 0; e < seen.length; e++) {
            double[] user = factors[seen[e] / SIDE];
            double[] item = factors[SIDE + seen[e] % SIDE];
            targets[e] =
                    IntStream.range(0, rank).mapToDouble(k -> user[k] * item[k]).sum() + 0.1 * random.nextGaussian();
            builder.add("u" + seen[e] / SIDE, "i" + seen[e] % SIDE, targets[e]);
        }
        List<Ratings> ratings = List.of(builder.build());
        double radius = (rank <= 5 ? 0.8 : 0.5) * rank * SIDE;
        Objective error = squaredError(seen, targets, sparse);
        double[] reached = new double[2];
        Duel duel = Duel.of(
                1,
                3,
                () -> {
                    Solution best = FrankWolfe.blendedPairwise()
                            .withRelativeTolerance(0.01)
                            .solve(error, Regions.nuclearBall(SIDE, SIDE, radius));
                    reached[0] = best.converged() ? best.value() : Double.NaN;
                    return reached[0];
                },
                () -> {
                    reached[1] = Completion.builder()
                            .radius(radius)
                            .build()
                            .hindsight(ratings)
                            .total();
                    return reached[1];
                });
        String detail = String.format(
                Locale.ROOT,
                "%.2f s against %.2f s; squared error %.1f, certified within 1%%, against %.1f",
                duel.ours(),
                duel.peer(),
                reached[0],
                reached[1]);
        String work = "`blendedPairwise` on `nuclearBall`, 1,000 x 1,000, planted rank " + rank
                + (sparse ? ", sparse rows" : ", a lambda on every entry");
        return new Ratio(work, "`Completion.hindsight`", duel.ratio(), 1.0 / 3, detail);
    }

    /** The ratio is of steps: the default limit over those taken, or 0 if the solver does not converge. */
    static Ratio birkhoff(int side) {
        double[] target = new Random(1).doubles((long) side * side).toArray();
        Objective distance = squaredError(IntStream.range(0, target.length).toArray(), target, false);
        long began = System.nanoTime();
        Solution best = FrankWolfe.blendedPairwise().solve(distance, Regions.birkhoff(side));
        return new Ratio(
                "Steps to the nearest point of the Birkhoff polytope, side " + side,
                "the default limit of 10,000",
                best.converged() ? 10_000.0 / best.iterations() : 0,
                1,
                String.format(Locale.ROOT, "%s, in %.1f s", best, (System.nanoTime() - began) / 1e9));
    }

    private static Objective squaredError(int[] seen, double[] targets, boolean sparse) {
        if (sparse) {
            double[][] ones = new double[seen.length][];
            Arrays.fill(ones, new double[] {1});
            return Objectives.leastSquares(
                    Arrays.stream(seen).mapToObj(e -> new int[] {e}).toArray(int[][]::new), ones, targets);
        }
        return Objectives.of(
                Kind.CONVEX_COST,
                x -> IntStream.range(0, seen.length)
                        .mapToDouble(e -> Math.pow(x[seen[e]] - targets[e], 2))
                        .sum(),
                (x, gradient) -> {
                    for (int e = 0; e < seen.length; e++) {
                        gradient[seen[e]] = 2 * (x[seen[e]] - targets[e]);
                    }
                });
    }

    private static double keep(Decision[] found, int side, Decision vertex) {
        found[side] = vertex;
        return vertex.get(0);
    }
}
