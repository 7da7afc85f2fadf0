package io.wolfpack.internal.matrix;

/** A view of the first {@code size} elements of three arrays as entries of a matrix; repeated entries add up. */
public record SparseMatrix(int rows, int columns, int size, int[] row, int[] column, double[] value) {

    /** Returns the same entries with other values. */
    public SparseMatrix with(double[] values) {
        return new SparseMatrix(rows, columns, size, row, column, values);
    }

    public SparseMatrix transposed() {
        return new SparseMatrix(columns, rows, size, column, row, value);
    }

    /** Adds {@code scale * u v'} to the values, at the entries only. */
    public void addOuter(double scale, double[] u, double[] v) {
        for (int e = 0; e < size; e++) {
            value[e] += scale * u[row[e]] * v[column[e]];
        }
    }

    /** Returns this matrix times {@code v}. */
    double[] times(double[] v) {
        double[] product = new double[rows];
        for (int e = 0; e < size; e++) {
            product[row[e]] += value[e] * v[column[e]];
        }
        return product;
    }

    /**
     * Adds the gradient of u'Gv, where G is this matrix, in one pass. The vectors lie end to end from {@code at}, in
     * {@code pairs} and in {@code sum} alike.
     */
    public void addBothProducts(double[] pairs, int at, double[] sum) {
        for (int e = 0; e < size; ) {
            int i = row[e];
            double left = pairs[at + i];
            double product = 0;
            for (; e < size && row[e] == i; e++) {
                int j = at + rows + column[e];
                product += value[e] * pairs[j];
                sum[j] += value[e] * left;
            }
            sum[at + i] += product;
        }
    }

    /** Returns NaN if any value is. */
    double largestMagnitude() {
        double largest = 0;
        for (int e = 0; e < size; e++) {
            double magnitude = Math.abs(value[e]);
            if (magnitude > largest || Double.isNaN(magnitude)) {
                largest = magnitude;
            }
        }
        return largest;
    }
}
