package io.wolfpack.app.cli;

import io.wolfpack.problem.Flow.Arc;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A small road network with noisy daily costs. Halfway through, road works make the bridge dear. */
final class FlowSample {
    static final String DESCRIPTION = "400 generated days on 8 roads from a depot to a port";
    static final List<Arc> ARCS = List.of(
            new Arc("depot", "bridge", 0, 3),
            new Arc("depot", "town", 0, 2),
            new Arc("depot", "hills", 0, 2),
            new Arc("bridge", "port", 0, 3),
            new Arc("town", "bridge", 0, 1),
            new Arc("town", "port", 0, 2),
            new Arc("hills", "town", 0, 1),
            new Arc("hills", "port", 0, 2));

    private static final double[] USUAL = {2, 3, 5, 2, 1, 4, 1, 6};
    private static final int DAYS = 400;
    private static final int WORKS = 3;

    private FlowSample() {}

    static List<double[]> days() {
        Random random = new Random(1);
        double[][] days = new double[DAYS][USUAL.length];
        for (int day = 0; day < DAYS; day++) {
            Arrays.setAll(days[day], arc -> USUAL[arc] * (0.8 + 0.4 * random.nextDouble()));
            days[day][WORKS] *= day < DAYS / 2 ? 1 : 6;
        }
        return List.of(days);
    }
}
