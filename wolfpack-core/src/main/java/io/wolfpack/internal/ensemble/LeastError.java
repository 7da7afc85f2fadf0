package io.wolfpack.internal.ensemble;

import java.util.Arrays;

/** Follows the member that has predicted the latest rounds best. */
public final class LeastError extends Combiner {
    public LeastError(int members) {
        super(members, -1);
    }

    @Override
    public void score(long round, double[] errors) {
        Arrays.setAll(scores, m -> fading(round) * scores[m] + errors[m]);
    }
}
