package io.wolfpack.internal.flow;

import static io.wolfpack.internal.flow.RandomNetworks.assertFeasible;
import static io.wolfpack.internal.flow.RandomNetworks.dot;
import static io.wolfpack.internal.flow.RandomNetworks.polytope;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Decision;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FlowProjectionTest {
    @Test
    void parallelArcsProjectLikeACappedSimplex() {
        Network network = new Network(
                new int[3], new int[] {1, 1, 1}, new double[3], new double[] {0.5, 1, 1}, new double[] {1, -1});
        Decision nearest =
                polytope(network).projection().orElseThrow().project(Decision.of(0, 0, 1), new double[] {2, 0.4, -0.7});
        assertThat(nearest.toArray()).containsExactly(new double[] {0.5, 0.3, 0.2}, within(1e-11));
    }

    /** x is the projection of y exactly when no vertex v has (y - x) . (v - x) above zero. */
    @Test
    void noVertexLiesBeyondTheProjection() {
        Random random = new Random(2);
        for (int trial = 0; trial < 1500; trial++) {
            double unit = Math.pow(10, random.nextInt(19) - 9);
            int nodes = 1 + random.nextInt(30);
            Network network = RandomNetworks.draw(random, nodes, 1 + random.nextInt(4 * nodes), trial % 2 == 0, unit);
            FlowPolytope region = polytope(network);
            double size = unit + Arrays.stream(network.upper()).max().orElseThrow();
            double length = unit * Math.pow(10, trial % 50 == 0 ? 25 : random.nextInt(13) - 6);
            Decision from =
                    region.bestVertex(random.doubles(network.arcs(), -1, 1).toArray());
            double[] step = random.doubles(network.arcs(), -length, length).toArray();

            double[] nearest =
                    region.projection().orElseThrow().project(from, step).toArray();

            assertFeasible(network, nearest, 1e-10 * size);
            double[] away = new double[step.length];
            Arrays.setAll(away, arc -> from.get(arc) + step[arc] - nearest[arc]);
            assertThat(dot(away, region.bestVertex(away).toArray()) - dot(away, nearest))
                    .isLessThan(1e-9 * size * (size + length));
        }
    }
}
