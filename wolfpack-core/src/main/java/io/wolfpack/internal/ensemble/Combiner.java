package io.wolfpack.internal.ensemble;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Weighs an ensemble's members by one score for each. */
public abstract class Combiner {
    /** Scores are judged over the last quarter of the stream, and over at most this many rounds. */
    private static final double LONGEST_MEMORY = 256;

    final double[] scores;

    /** 1 if the highest score leads, and -1 if the lowest. */
    private final int sign;

    Combiner(int members, int sign) {
        this.scores = new double[members];
        this.sign = sign;
    }

    /** Takes what each member earned in a round, counted from 1, or its error if the lowest score leads. */
    public abstract void score(long round, double[] values);

    /** Returns the member that counts most, the first on a tie. */
    public int leader() {
        return best();
    }

    /** Returns each member's share of the decision, or nothing if the leader decides alone. */
    public Optional<double[]> shares() {
        return Optional.empty();
    }

    /** Syncs a combiner whose members never change. */
    public final void sync(Archive archive) {
        sync(archive, scores.length, IntStream.range(0, scores.length).toArray());
    }

    /** Syncs the scores of so many members; today's member m is at {@code storedAt[m]} among them, or -1 if new. */
    void sync(Archive archive, int count, int[] storedAt) {
        double[] stored = archive.sync(scores.clone());
        archive.require(stored.length == count && Vectors.isFinite(stored), "its members' scores are malformed");
        double worst =
                sign * Arrays.stream(stored).map(score -> sign * score).min().orElse(0);
        Arrays.setAll(scores, m -> storedAt[m] < 0 ? worst : stored[storedAt[m]]);
    }

    final int best() {
        int best = 0;
        for (int m = 1; m < scores.length; m++) {
            best = sign * scores[m] > sign * scores[best] ? m : best;
        }
        return best;
    }

    /** Adds a round's values, then measures every score from the best, which is returned. */
    final double addAndCentre(double[] values) {
        Vectors.addTo(1, values, scores);
        double best = scores[best()];
        Arrays.setAll(scores, m -> scores[m] - best);
        return best;
    }

    /** Returns the factor by which the scores shrink in a round, if they forget. */
    static double fading(long round) {
        return 1 - 1 / Math.min(LONGEST_MEMORY, 1 + round / 4.0);
    }
}
