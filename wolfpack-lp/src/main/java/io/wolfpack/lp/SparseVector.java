package io.wolfpack.lp;

/** The nonzero entries of a row or column. */
record SparseVector(int[] indices, double[] values) {
    /** Keeps the entries that are not zero. */
    static SparseVector of(double[] dense) {
        int count = 0;
        for (double value : dense) {
            count += value != 0 ? 1 : 0;
        }
        SparseVector sparse = new SparseVector(new int[count], new double[count]);
        for (int i = dense.length - 1; i >= 0; i--) {
            if (dense[i] != 0) {
                sparse.indices[--count] = i;
                sparse.values[count] = dense[i];
            }
        }
        return sparse;
    }

    int size() {
        return indices.length;
    }

    void addTo(double factor, double[] sum) {
        for (int k = 0; factor != 0 && k < indices.length; k++) {
            sum[indices[k]] += factor * values[k];
        }
    }

    double dot(double[] x) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += values[k] * x[indices[k]];
        }
        return sum;
    }

    /** Returns {@code target - this . x} as if in twice the precision, so that huge terms do not swamp small ones. */
    double residual(double target, double[] x) {
        double sum = target;
        double lost = 0;
        for (int k = 0; k < indices.length; k++) {
            double term = -values[k] * x[indices[k]];
            double next = sum + term;
            double taken = next - sum;
            lost += (sum - (next - taken)) + (term - taken) + Math.fma(-values[k], x[indices[k]], -term);
            sum = next;
        }
        return sum + lost;
    }

    /** Returns the sum of the sizes of the terms of {@code this . x}, against which its rounding is judged. */
    double magnitude(double[] x) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += Math.abs(values[k] * x[indices[k]]);
        }
        return sum;
    }
}
