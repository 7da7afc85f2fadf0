package io.wolfpack.bench.speed;

import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.bench.measure.Duel;
import io.wolfpack.bench.measure.Ratio;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.objective.Objectives;
import io.wolfpack.region.Regions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** A round of logistic loss on 20 coordinates of the L1 ball, in 100,000 dimensions against 1,000. */
public final class SparseRounds {
    private static final int ROUNDS_A_TURN = 200;

    private SparseRounds() {}

    /** The rounds are generated, so the data folder is not read. */
    public static List<Ratio> measure(Path data) {
        return Stream.of("meta-fw", "lazy-gradient", "auto")
                .map(SparseRounds::row)
                .toList();
    }

    private static Ratio row(String learner) {
        Duel duel = Duel.of(2, 3, turns(learner, 100_000), turns(learner, 1000));
        String detail = String.format(
                Locale.ROOT,
                "%.3f ms against %.3f ms a round",
                1e3 * duel.ours() / ROUNDS_A_TURN,
                1e3 * duel.peer() / ROUNDS_A_TURN);
        return new Ratio("`" + learner + "`, 20 of 100,000 coordinates", "20 of 1,000", duel.ratio(), 0.2, detail);
    }

    /** Each call plays the next rounds of one long stream. */
    private static DoubleSupplier turns(String name, int dimension) {
        Learner learner = Algorithm.named(name).start(Regions.l1Ball(dimension, 10), Kind.CONVEX_COST);
        Random random = new Random(1);
        return () -> {
            double paid = 0;
            for (int round = 0; round < ROUNDS_A_TURN; round++) {
                Objective loss = Objectives.logisticLoss(
                        new int[][] {random.ints(20, 0, dimension).toArray()},
                        new double[][] {random.doubles(20).toArray()},
                        new double[] {random.nextInt(2)});
                paid += loss.value(learner.decide());
                learner.observe(loss);
            }
            return paid;
        };
    }
}
