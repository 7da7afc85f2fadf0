package io.wolfpack.bench.speed;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Region;
import io.wolfpack.bench.measure.Duel;
import io.wolfpack.bench.measure.Ratio;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.lp.Constraints;
import io.wolfpack.objective.Objectives;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/** The oracle of linear constraints against ojAlgo's simplex method, on the directions that a learner asked for. */
public final class LpOracle {
    private static final int VARIABLES = 200;
    private static final int ROUNDS = 20;

    private LpOracle() {}

    public static List<Ratio> measure(Path data) {
        return List.of(measure(100, 1), measure(100, 0.1));
    }

    private static Ratio measure(int count, double density) {
        Random random = new Random(1);
        List<double[]> rows = Stream.generate(() -> random.doubles(VARIABLES)
                        .map(value -> random.nextDouble() < density ? value : 0)
                        .toArray())
                .limit(count)
                .toList();
        double most = density * VARIABLES / 8;
        Constraints constraints = Constraints.on(VARIABLES).within(1);
        rows.forEach(row -> constraints.atMost(row, most));
        Region region = constraints.build();
        List<double[]> directions = directions(region, random);
        double[] totals = new double[2];
        Duel duel = Duel.of(
                1,
                3,
                () -> totals[0] = directions.stream()
                        .mapToDouble(direction -> value(direction, region.bestVertex(direction)))
                        .sum(),
                () -> totals[1] = directions.stream()
                        .mapToDouble(direction -> ojAlgo(rows, most, direction))
                        .sum());
        return new Ratio(
                String.format(
                        Locale.ROOT,
                        "LP oracle, %d variables, %d packing rows, %.0f%% full",
                        VARIABLES,
                        count,
                        100 * density),
                "ojAlgo's simplex method",
                duel.ratio(),
                5,
                String.format(
                        Locale.ROOT,
                        "%.2f ms against %.2f ms a call; the optima differ by a share of %.0e",
                        1e3 * duel.ours() / directions.size(),
                        1e3 * duel.peer() / directions.size(),
                        Math.abs(totals[0] / totals[1] - 1)));
    }

    private static List<double[]> directions(Region region, Random random) {
        List<double[]> asked = new ArrayList<>();
        Region recording = new Region() {
            @Override
            public int dimension() {
                return VARIABLES;
            }

            @Override
            public Decision bestVertex(double[] direction) {
                asked.add(direction.clone());
                return region.bestVertex(direction);
            }
        };
        Learner learner = Algorithm.named("meta-fw").withOracles(4).start(recording, Kind.CONCAVE_REWARD);
        for (int round = 0; round < ROUNDS; round++) {
            learner.observe(Objectives.linear(
                    Kind.CONCAVE_REWARD, random.doubles(VARIABLES).toArray()));
        }
        return asked;
    }

    private static double value(double[] direction, Decision vertex) {
        return IntStream.range(0, VARIABLES)
                .mapToDouble(j -> direction[j] * vertex.get(j))
                .sum();
    }

    private static double ojAlgo(List<double[]> rows, double most, double[] direction) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Arrays.stream(direction)
                .forEach(weight -> model.addVariable().lower(0).upper(1).weight(weight));
        for (double[] row : rows) {
            Expression sum = model.addExpression().upper(most);
            IntStream.range(0, VARIABLES).filter(j -> row[j] != 0).forEach(j -> sum.set(j, row[j]));
        }
        return model.maximise().getValue();
    }
}
