package io.wolfpack.internal.matrix;

import io.wolfpack.internal.Vectors;
import java.util.Arrays;

/** A scaled matrix, as the two products that the Lanczos method needs. Scaling keeps its squares within range. */
interface Operator {

    double[] times(double[] v);

    double[] transposeTimes(double[] u);

    static Operator of(SparseMatrix matrix, double scale) {
        long cells = (long) matrix.rows() * matrix.columns();
        return cells <= Math.min(Dense.MOST_CELLS, 3L * matrix.size())
                ? Dense.of(matrix, scale)
                : new Sparse(matrix, scale);
    }

    /** A copy of a small, well-filled matrix, whose products need no indices and take four rows at a time. */
    record Dense(double[][] rows, int height, int width) implements Operator {
        /** What a core's own cache holds. */
        static final int MOST_CELLS = 1 << 16;

        static Dense of(SparseMatrix matrix, double scale) {
            double[][] rows = new double[(matrix.rows() + 3) / 4 * 4][];
            Arrays.setAll(rows, i -> new double[matrix.columns()]);
            for (int e = 0; e < matrix.size(); e++) {
                rows[matrix.row()[e]][matrix.column()[e]] += scale * matrix.value()[e];
            }
            return new Dense(rows, matrix.rows(), matrix.columns());
        }

        @Override
        public double[] times(double[] v) {
            double[] product = new double[rows.length];
            for (int i = 0; i < rows.length; i += 4) {
                double[] a = rows[i];
                double[] b = rows[i + 1];
                double[] c = rows[i + 2];
                double[] d = rows[i + 3];
                double sumA = 0;
                double sumB = 0;
                double sumC = 0;
                double sumD = 0;
                for (int j = 0; j < width; j++) {
                    sumA += a[j] * v[j];
                    sumB += b[j] * v[j];
                    sumC += c[j] * v[j];
                    sumD += d[j] * v[j];
                }
                product[i] = sumA;
                product[i + 1] = sumB;
                product[i + 2] = sumC;
                product[i + 3] = sumD;
            }
            return Arrays.copyOf(product, height);
        }

        @Override
        public double[] transposeTimes(double[] u) {
            double[] padded = Arrays.copyOf(u, rows.length);
            double[] product = new double[width];
            for (int i = 0; i < rows.length; i += 4) {
                double[] a = rows[i];
                double[] b = rows[i + 1];
                double[] c = rows[i + 2];
                double[] d = rows[i + 3];
                double ofA = padded[i];
                double ofB = padded[i + 1];
                double ofC = padded[i + 2];
                double ofD = padded[i + 3];
                for (int j = 0; j < width; j++) {
                    product[j] += (ofA * a[j] + ofB * b[j]) + (ofC * c[j] + ofD * d[j]);
                }
            }
            return product;
        }
    }

    /** Reads the entries where they lie. */
    record Sparse(SparseMatrix matrix, double scale) implements Operator {
        @Override
        public double[] times(double[] v) {
            return Vectors.scale(scale, matrix.times(v));
        }

        @Override
        public double[] transposeTimes(double[] u) {
            return Vectors.scale(scale, matrix.transposed().times(u));
        }
    }
}
