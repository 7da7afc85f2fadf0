package io.wolfpack.internal.kernel;

/**
 * The loops worth vectorizing. No sum runs across lanes and no multiply is fused with an add, so the vector and scalar
 * twins give the same bits.
 */
public interface Kernels {
    /** The vector twin where it can run, else the scalar one. */
    Kernels FASTEST = KernelLoader.load();

    /**
     * Adds some users' gradients of expected value to {@code gradients}.
     *
     * <p>A user gets the reward r of the first item in their list that is in the set and pleases them, which it does
     * with chance p. Facility location has p = 1 and coverage has r = 1. Walk forward keeping q, the chance that
     * nothing has pleased them yet; walk back keeping s, the expected reward from the rest. The gradient is
     * q p (r - s). Nothing is divided, so x = 1 is safe.
     */
    void addGradients(Lists lists, int fromUser, int toUser, Lanes points, Lanes gradients);

    /**
     * Writes facility location's gradients into a cleared table, if every x is below 1 and rows are a multiple of 64
     * long. With y = 1 - x and q the product of y so far, y times a gradient is the sum, from that entry on, of q times
     * the fall to the next value. One walk finds the whole sum and a second takes it apart, so nothing is stored between.
     */
    void setInteriorGradients(Lists lists, int fromUser, int toUser, Lanes points, Lanes gradients);

    /** Sets each lane of a row of {@code sets} to 1 if its factor plus the jitter is below twice its chance, else 0. */
    void toss(Lanes chances, int row, Dither dither, int offset, float jitter, Lanes sets);

    /** Adds {@code weight} times the positive part of one row of {@code charges} to {@code scores}. */
    void charge(float[] scores, Lanes charges, int row, float weight);

    /** Lowers each bar to the score, in the lanes where {@code held} is 1. All three are whole padded rows. */
    void lowerBars(float[] scores, float[] held, float[] bars);

    /** Returns whether a score is above its bar in some lane where {@code held} is 0. Bars are finite. */
    boolean beatsBar(float[] scores, float[] held, float[] bars);

    /**
     * Users' lists of items, best first.
     *
     * @param start user u's entries run from {@code start[u]} up to {@code start[u + 1]}
     * @param row each entry's item, as a row of the lanes
     * @param value each entry's p for coverage, else its r
     * @param longest the most entries of one user
     */
    @SuppressWarnings("ArrayRecordComponent") // A view of the caller's arrays, which is never compared.
    record Lists(int[] start, int[] row, float[] value, boolean coverage, int longest) {}
}
