package io.wolfpack.internal.completion;

import io.wolfpack.internal.matrix.SparseMatrix;
import io.wolfpack.internal.state.Archive;
import java.util.List;
import java.util.Optional;

/** Predicts the entries of a matrix that grows. A round's rows and columns count all that were met so far. */
public interface Predictor {
    /** Stands for a row or a column that was never met. */
    int UNSEEN = Integer.MAX_VALUE;

    double predict(int row, int column);

    /** Returns the present predictions, which later rounds do not change. */
    Estimate estimate();

    /** Learns from a round and returns its squared error in that round. If it throws, nothing has changed. */
    double observe(SparseMatrix round);

    /** Returns the best fit found to all of these rounds, of the kind that this predictor makes. */
    Estimate fit(List<SparseMatrix> rounds);

    /** Returns the bound on the nuclear norm of the low-rank part that is in force. */
    double radius();

    /** Returns the entries that are still held one by one. Their values mean nothing. */
    SparseMatrix held();

    Optional<String> following();

    /** Syncs all that was learned in {@code rounds} rounds about a matrix of this size. */
    void sync(Archive archive, int rows, int columns, long rounds);
}
