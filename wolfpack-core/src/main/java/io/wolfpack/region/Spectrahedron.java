package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.matrix.Decompositions;
import io.wolfpack.internal.matrix.RankOne;
import io.wolfpack.internal.matrix.Symmetric;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The symmetric matrices whose eigenvalues lie in a simplex. A vertex is the trace on the top eigenvector. */
record Spectrahedron(int side, double trace) implements Region {

    @Override
    public int dimension() {
        return side * side;
    }

    @Override
    public Decision bestVertex(double[] direction) {
        Require.direction(direction, dimension());
        return new Outer(trace, new Symmetric(direction, side).topVector());
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of((from, step) -> nearest(Directions.moved(from, step)));
    }

    /** Returns the symmetric part of a matrix, with its eigenvalues projected onto the simplex. */
    private Decision nearest(double[] matrix) {
        List<RankOne> pairs = Decompositions.eigen(matrix, side);
        double[] values = new Simplex(side, trace, trace, true)
                .nearest(pairs.stream().mapToDouble(RankOne::weight).toArray());
        double[] sum = new double[dimension()];
        for (int k = 0; k < side; k++) {
            if (values[k] > 0) {
                new Outer(values[k], pairs.get(k).left()).addTo(1, sum);
            }
        }
        return Decision.of(sum);
    }

    /** The matrix {@code scale * v v'}, held as its vector. */
    private record Outer(double scale, double[] v) implements Decision {
        @Override
        public int dimension() {
            return v.length * v.length;
        }

        @Override
        public double get(int coordinate) {
            return coordinate < dimension() ? scale * (v[coordinate / v.length] * v[coordinate % v.length]) : 0;
        }

        @Override
        public void addTo(double weight, double[] sum) {
            for (int i = 0; i < v.length; i++) {
                for (int j = 0; j < v.length; j++) {
                    sum[i * v.length + j] += weight * (scale * (v[i] * v[j]));
                }
            }
        }

        @Override
        public String toString() {
            return Arrays.toString(toArray());
        }
    }
}
