package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.matrix.Decompositions;
import io.wolfpack.internal.matrix.RankOne;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The symmetric matrices whose eigenvalues lie in a simplex, so oracle and projection are the simplex's on those. */
record Spectrahedron(int side, double trace) implements Region {

    @Override
    public int dimension() {
        return side * side;
    }

    @Override
    public Decision bestVertex(double[] direction) {
        return onEigenvalues(
                Directions.normalized(direction, dimension()),
                values -> spectra().bestVertex(values).toArray());
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of((from, step) -> onEigenvalues(Directions.moved(from, step), spectra()::nearest));
    }

    private Simplex spectra() {
        return new Simplex(side, trace, trace, true);
    }

    /** Returns the symmetric part of a matrix, with its eigenvalues replaced. */
    private Decision onEigenvalues(double[] matrix, UnaryOperator<double[]> replace) {
        List<RankOne> pairs = Decompositions.eigen(matrix, side);
        double[] values =
                replace.apply(pairs.stream().mapToDouble(RankOne::weight).toArray());
        double[] sum = new double[dimension()];
        for (int k = 0; k < side; k++) {
            if (values[k] > 0) {
                double[] v = pairs.get(k).left();
                for (int at = 0; at < sum.length; at++) {
                    sum[at] += values[k] * (v[at / side] * v[at % side]);
                }
            }
        }
        return Decision.of(sum);
    }
}
