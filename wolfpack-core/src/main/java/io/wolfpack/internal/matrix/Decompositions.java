package io.wolfpack.internal.matrix;

import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/** Decompositions of small dense matrices. Only this class uses ojAlgo, so nothing else loads it. */
public final class Decompositions {
    static {
        // Without this, ojAlgo prints a notice about the hardware as it loads.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    private Decompositions() {}

    /** Returns the eigenvalues and eigenvectors of the symmetric part of a square matrix, given row by row. */
    public static List<RankOne> eigen(double[] matrix, int side) {
        R064Store symmetric = R064Store.FACTORY.make(side, side);
        for (int i = 0; i < side; i++) {
            for (int j = 0; j < side; j++) {
                symmetric.set(i, j, (matrix[i * side + j] + matrix[j * side + i]) / 2);
            }
        }
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(symmetric, true);
        if (!eigen.decompose(symmetric)) {
            throw new IllegalStateException("the eigenvalues did not converge");
        }
        double[] values = eigen.getD().sliceDiagonal().toRawCopy1D();
        MatrixStore<Double> vectors = eigen.getV();
        return IntStream.range(0, side)
                .mapToObj(k -> {
                    double[] vector = vectors.sliceColumn(k).toRawCopy1D();
                    return new RankOne(values[k], vector, vector);
                })
                .toList();
    }

    /** Returns the singular triples, largest first. */
    static List<RankOne> singular(double[][] matrix) {
        RawStore store = RawStore.wrap(matrix);
        // Sized for one element, the factory picks its single-threaded algorithm, which takes a matrix of any size.
        SingularValue<Double> svd = SingularValue.R064.make(1, 1);
        if (!svd.decompose(store)) {
            throw new IllegalStateException("the singular value decomposition did not converge");
        }
        double[] values = svd.getSingularValues().toRawCopy1D();
        MatrixStore<Double> left = svd.getU();
        MatrixStore<Double> right = svd.getV();
        return IntStream.range(0, Math.min(matrix.length, matrix[0].length))
                .mapToObj(k -> new RankOne(
                        values[k],
                        left.sliceColumn(k).toRawCopy1D(),
                        right.sliceColumn(k).toRawCopy1D()))
                .toList();
    }
}
