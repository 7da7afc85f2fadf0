package io.wolfpack.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.objective.ObjectiveFormat;
import io.wolfpack.internal.objective.Summable;
import io.wolfpack.internal.objective.WeightedSum;
import io.wolfpack.internal.state.Archive;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class SparseRowsTest {
    private static final int[][] COORDINATES = {{7, 2}, {}, {2, 4, 2}};
    private static final double[][] VALUES = {{1, -2}, {}, {0.5, 3, 0.25}};
    private static final double[][] DENSE = {{-2, 0, 1}, {0, 0, 0}, {0.75, 3, 0}};
    private static final double[] LABELS = {1, -1, -1};
    private static final double[] X = {0.3, -0.2, 0.9};

    @Test
    void sparseRowsAreTheDenseOnesOnTheirSupport() {
        Objective squares = Objectives.leastSquares(COORDINATES, VALUES, LABELS);
        Objective logistic = Objectives.minibatch(3, Objectives.logisticLoss(COORDINATES, VALUES, LABELS));
        assertThat(squares.support()).containsExactly(2, 4, 7);
        assertSame(squares, Objectives.leastSquares(DENSE, LABELS));
        assertSame(Objects.requireNonNull(((Summable) squares).statistics(3)), squares);
        assertSame(logistic, Objectives.logisticLoss(DENSE, LABELS));
        byte[] saved = Archive.save(archive -> ObjectiveFormat.sync(archive, new WeightedSum.Term(1, logistic)));
        assertSame(
                Archive.load(saved, archive -> ObjectiveFormat.sync(archive, ObjectiveFormat.BLANK))
                        .objective(),
                logistic);
    }

    @Test
    void aMinibatchIsUnbiasedAndDividesTheVariance() {
        Objective squares = Objectives.leastSquares(COORDINATES, VALUES, LABELS);
        assertThat(variance(squares) / variance(Objectives.minibatch(16, squares)))
                .isBetween(14.0, 18.0);
    }

    @Test
    void reachIsOneLessTheProductOfTheMisses() {
        Objective dense = Objectives.reach(Kind.MONOTONE_REWARD, new double[][] {{0.5, 0, 0.2}, {0, 0.1, 0}});
        double[] x = {2, 3, 0.5};
        assertThat(dense.value(x)).isCloseTo(2 - 0.25 * Math.sqrt(0.8) - 0.729, within(1e-12));
        assertThat(GradientCheck.at(dense, x).passed()).isTrue();
        assertSame(
                Objectives.reach(Kind.CONCAVE_REWARD, new int[][] {{2, 0}, {1}}, new double[][] {{0.2, 0.5}, {0.1}}),
                dense);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Objectives.reach(Kind.CONCAVE_REWARD, new double[][] {{1}}))
                .withMessageContaining("below 1");
    }

    @Test
    void malformedRowsAreRefused() {
        double[] one = {1};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Objectives.leastSquares(new int[][] {{0, 1}}, new double[][] {one}, one))
                .withMessageContaining("2 coordinates but 1 values");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Objectives.logisticLoss(new int[][] {{-1}}, new double[][] {one}, one))
                .withMessageContaining("negative coordinate");
    }

    /** The mean squared distance of a sample from the exact gradient. */
    private static double variance(Objective f) {
        double sum = 0;
        for (int seed = 0; seed < 4000; seed++) {
            double[] error = new double[3];
            f.sampleGradient(X, seed, error);
            Vectors.addTo(-1, gradient(f), error);
            sum += Vectors.dot(error, error);
        }
        return sum / 4000;
    }

    private static void assertSame(Objective a, Objective b) {
        assertThat(a.value(X)).isCloseTo(b.value(X), within(1e-12));
        assertThat(gradient(a)).containsExactly(gradient(b), within(1e-12));
    }

    private static double[] gradient(Objective f) {
        double[] gradient = new double[3];
        f.gradient(X, gradient);
        return gradient;
    }
}
