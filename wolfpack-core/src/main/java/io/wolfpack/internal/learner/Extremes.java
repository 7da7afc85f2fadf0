package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The vertices at which each of some coordinates is largest and smallest. */
final class Extremes {
    private Extremes() {}

    /** Returns those that differ on the coordinates, for two oracle calls a coordinate. */
    static List<Decision> of(Region region, int[] coordinates) {
        Oracle oracle = region.newOracle();
        Set<List<Number>> seen = new HashSet<>();
        List<Decision> vertices = new ArrayList<>();
        for (int coordinate : coordinates) {
            for (double sign : new double[] {1, -1}) {
                Decision vertex = oracle.bestVertexAlong(
                        Decision.sparse(region.dimension(), new int[] {coordinate}, new double[] {sign}));
                List<Number> nonzeros = new ArrayList<>();
                double[] values = vertex.get(coordinates);
                for (int i = 0; i < values.length; i++) {
                    if (values[i] != 0) {
                        nonzeros.addAll(List.of(i, values[i]));
                    }
                }
                if (seen.add(nonzeros)) {
                    vertices.add(vertex);
                }
            }
        }
        return vertices;
    }

    /** Returns their mean, where none of the coordinates is at a bound that it can leave. */
    static Decision mean(Region region, int[] coordinates) {
        List<Decision> vertices = of(region, coordinates);
        double[] weights = new double[vertices.size()];
        Arrays.fill(weights, 1.0 / weights.length);
        return region.mix(weights, vertices);
    }
}
