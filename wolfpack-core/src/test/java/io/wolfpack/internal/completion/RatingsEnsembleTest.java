package io.wolfpack.internal.completion;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.internal.Noise;
import io.wolfpack.internal.matrix.SparseMatrix;
import io.wolfpack.internal.state.Archive;
import org.junit.jupiter.api.Test;

/** The window is made small here, so that entries leave it. */
class RatingsEnsembleTest {
    private static final int ITEMS = 30;
    private static final int WINDOW = 2000;

    @Test
    void usersWhoseEntriesHaveLeftTheWindowAreStillKnown() {
        RatingsEnsemble race = new RatingsEnsemble(WINDOW);
        for (int round = 0; round < 60; round++) {
            race.observe(round(round, 10 * round, 10));
        }
        double error = 0;
        double spread = 0;
        for (int user = 100; user < 200; user++) {
            for (int item = 0; item < ITEMS; item++) {
                error += Math.pow(race.predict(user, item) - truth(user, item), 2);
                spread += Math.pow(truth(user, item), 2);
            }
        }
        assertThat(error).isLessThan(0.05 * spread);
    }

    @Test
    void theStateStopsGrowingAndResumesExactly() {
        RatingsEnsemble race = new RatingsEnsemble(WINDOW);
        int early = 0;
        for (int round = 0; round < 200; round++) {
            race.observe(round(round, 0, 20));
            early = round < 40 ? Math.max(early, save(race).length) : early;
        }
        assertThat(save(race).length).isLessThan(early * 5 / 4);
        RatingsEnsemble resumed = Archive.load(save(race), archive -> {
            RatingsEnsemble fresh = new RatingsEnsemble(WINDOW);
            fresh.sync(archive, 20, ITEMS, 200);
            return fresh;
        });
        for (int round = 200; round < 210; round++) {
            assertThat(resumed.observe(round(round, 0, 25))).isEqualTo(race.observe(round(round, 0, 25)));
        }
    }

    private static byte[] save(RatingsEnsemble race) {
        return Archive.save(archive -> race.sync(archive, 20, ITEMS, 0));
    }

    private static SparseMatrix round(int round, int firstUser, int users) {
        int size = 300;
        int[] row = new int[size];
        int[] column = new int[size];
        double[] value = new double[size];
        for (int e = 0; e < size; e++) {
            row[e] = firstUser + e % users;
            column[e] = (int) (ITEMS * Noise.uniform(100 + round, e));
            value[e] = truth(row[e], column[e]) + 0.2 * Noise.gaussian(-1 - round, e);
        }
        return new SparseMatrix(firstUser + users, ITEMS, size, row, column, value);
    }

    private static double truth(int user, int item) {
        return Noise.gaussian(1, user) * Noise.gaussian(2, item) + Noise.gaussian(3, user) * Noise.gaussian(4, item);
    }
}
