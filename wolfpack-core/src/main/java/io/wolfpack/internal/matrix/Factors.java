package io.wolfpack.internal.matrix;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import java.util.ArrayList;
import java.util.List;

/** A matrix as a sum of rank-one atoms, which is 0 past its last row and column. Immutable. */
public record Factors(List<RankOne> atoms) {
    public static final Factors ZERO = new Factors(List.of());

    /** Singular values below this share of the largest are rounding errors. */
    private static final double NEGLIGIBLE = 1e-13;

    public Factors {
        atoms = List.copyOf(atoms);
    }

    /** Returns the sum of {@code weights[i] * parts.get(i)}, which has the atoms of them all. */
    public static Factors sum(double[] weights, List<Factors> parts) {
        List<RankOne> atoms = new ArrayList<>();
        for (int i = 0; i < weights.length; i++) {
            for (RankOne atom : parts.get(i).atoms) {
                if (weights[i] * atom.weight() > 0) {
                    atoms.add(atom.withWeight(weights[i] * atom.weight()));
                }
            }
        }
        return new Factors(atoms);
    }

    public Factors times(double factor) {
        return sum(new double[] {factor}, List.of(this));
    }

    public double get(int row, int column) {
        double sum = 0;
        for (RankOne atom : atoms) {
            sum += atom.get(row, column);
        }
        return sum;
    }

    /** Returns the entries at {@code (row[e], column[e])} for {@code e} below {@code size}. */
    public double[] get(int[] row, int[] column, int size) {
        int lastRow = 0;
        int lastColumn = 0;
        for (int e = 0; e < size; e++) {
            lastRow = Math.max(lastRow, row[e]);
            lastColumn = Math.max(lastColumn, column[e]);
        }
        double[] values = new double[size];
        for (RankOne atom : atoms) {
            if (atom.covers(lastRow, lastColumn)) {
                new SparseMatrix(lastRow + 1, lastColumn + 1, size, row, column, values)
                        .addOuter(atom.weight(), atom.left(), atom.right());
            } else {
                for (int e = 0; e < size; e++) {
                    values[e] += atom.get(row[e], column[e]);
                }
            }
        }
        return values;
    }

    /** Adds {@code weight} times this matrix to one that is laid out row by row. */
    public void addTo(double weight, double[] sum, int rows, int columns) {
        double[] row = new double[columns];
        for (int i = 0; i < rows; i++) {
            System.arraycopy(sum, i * columns, row, 0, columns);
            for (RankOne atom : atoms) {
                if (i < atom.left().length) {
                    Vectors.addTo(weight * atom.weight() * atom.left()[i], atom.right(), row);
                }
            }
            System.arraycopy(row, 0, sum, i * columns, columns);
        }
    }

    /** Returns the sum of the weights: at least the nuclear norm, and equal to it after {@link #reduced}. */
    public double weight() {
        double sum = 0;
        for (RankOne atom : atoms) {
            sum += atom.weight();
        }
        return sum;
    }

    /**
     * Returns the nearest matrix of at most this rank, as its singular triples, largest first. Its nuclear norm is no
     * larger. Only a core of the size of the rank is decomposed, so the cost is linear in the rows and columns.
     */
    public Factors reduced(int rank) {
        double unit = weight();
        OrthonormalBasis left =
                new OrthonormalBasis(atoms.stream().map(RankOne::left).toList());
        OrthonormalBasis right =
                new OrthonormalBasis(atoms.stream().map(RankOne::right).toList());
        if (unit == 0 || left.size() == 0 || right.size() == 0) {
            return ZERO;
        }
        double[][] core = new double[left.size()][right.size()];
        for (int k = 0; k < atoms.size(); k++) {
            double[] u = left.coordinatesOf(k);
            for (int i = 0; i < u.length; i++) {
                Vectors.addTo(atoms.get(k).weight() / unit * u[i], right.coordinatesOf(k), core[i]);
            }
        }
        return new Factors(Decompositions.singular(core).stream()
                .limit(rank)
                .filter(triple -> triple.weight() > NEGLIGIBLE)
                .map(triple ->
                        new RankOne(unit * triple.weight(), left.combine(triple.left()), right.combine(triple.right())))
                .toList());
    }

    /** Saves this matrix, or returns the stored one, which must fit in {@code rows} by {@code columns}. */
    public Factors sync(Archive archive, int rows, int columns) {
        List<RankOne> synced = archive.sync(atoms, RankOne.ZERO, atom -> atom.sync(archive));
        for (RankOne atom : synced) {
            archive.require(atom.left().length <= rows && atom.right().length <= columns, "a factor is too long");
        }
        return archive.isLoading() ? new Factors(synced) : this;
    }
}
