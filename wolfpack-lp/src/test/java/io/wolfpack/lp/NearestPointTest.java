package io.wolfpack.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.objective.Objectives;
import io.wolfpack.solver.FrankWolfe;
import io.wolfpack.solver.Solution;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NearestPointTest {
    /** The optimum's vertices form a thin simplex, on which pairwise steps alone run past the default limit. */
    @Test
    void theSolverConvergesOnAPackingPolytopeToHildrethsAnswer() {
        Random random = new Random(1);
        double[][] rows = new double[25][];
        Arrays.setAll(rows, r -> random.doubles(50).toArray());
        double[] target = random.doubles(50).toArray();
        Constraints packing = Constraints.on(50);
        double[][] identity = new double[50][50];
        for (int i = 0; i < 50; i++) {
            packing.bounds(i, 0, 1);
            identity[i][i] = 1;
        }
        Arrays.stream(rows).forEach(row -> packing.atMost(row, 8));

        Solution best = FrankWolfe.blendedPairwise().solve(Objectives.leastSquares(identity, target), packing.build());

        assertThat(best.converged()).isTrue();
        assertThat(best.iterations()).isLessThan(2000);
        assertThat(best.decision().toArray()).containsExactly(byPrices(rows, target), within(1e-5));
    }

    /** Raises the price of each broken row in turn; the point is the target less the priced rows, clamped. */
    private static double[] byPrices(double[][] rows, double[] target) {
        double[] prices = new double[rows.length];
        double[] free = target.clone();
        for (int turn = 0; turn < 4000 * rows.length; turn++) {
            int r = turn % rows.length;
            double excess = -8;
            for (int i = 0; i < free.length; i++) {
                excess += rows[r][i] * Math.max(0, free[i]);
            }
            double rise = Math.max(-prices[r], excess / 25);
            prices[r] += rise;
            Arrays.setAll(free, i -> free[i] - rise * rows[r][i]);
        }
        return Arrays.stream(free).map(x -> Math.max(0, x)).toArray();
    }
}
