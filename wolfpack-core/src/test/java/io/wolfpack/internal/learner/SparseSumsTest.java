package io.wolfpack.internal.learner;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.Region;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.ability.TopCoordinates;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.region.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The answer to match is that of the dense sums, which ask the region's own oracle about every coordinate. */
class SparseSumsTest {
    private static final int DIMENSION = 803;
    private static final int LANES = 3;

    @Test
    void eachLaneHasTheOraclesVertexThroughNoiseDiscountsAndSaving() {
        for (Region region : List.of(
                Regions.l1Ball(DIMENSION, 2),
                Regions.kSparse(DIMENSION, 3, 1),
                Regions.unitSimplex(DIMENSION),
                Regions.cappedSimplex(DIMENSION, 1, 0.4))) {
            for (double discount : new double[] {1, 0.05}) {
                compare(region, discount);
            }
        }
    }

    private static void compare(Region region, double discount) {
        Supplier<LaneSums> fresh = () -> new SparseSums((TopCoordinates) region, DIMENSION, LANES, discount);
        LaneSums dense = new DenseSums(region, LANES, discount);
        LaneSums sparse = fresh.get();
        Random random = new Random(1);
        for (int round = 0; round < 120; round++) {
            // Round 60 lowers every coordinate, so that no untouched zero is left to hide behind.
            int[] support = random.ints(0, DIMENSION)
                    .distinct()
                    .limit(round == 60 ? DIMENSION : 5)
                    .toArray();
            double[][] gradients = new double[LANES][];
            Arrays.setAll(
                    gradients,
                    k -> random.doubles(support.length, -9, support.length > 5 ? -1 : 2)
                            .toArray());
            Lanes charges = new Lanes(LANES);
            charges.clear(support.length, 1);
            charges.load(gradients);
            int[] noisy = random.ints(0, DIMENSION).distinct().limit(9).toArray();
            Redraw noise =
                    round % 4 == 3 ? new Redraw(noisy, Redraw.Draw.NONE, new Redraw.Draw(round, 9, 1)) : Redraw.NONE;
            dense.charge(support, charges, noise, 1).run();
            sparse.charge(support, charges, noise, 1).run();
            if (round % 25 == 0) {
                sparse = loaded(round % 50 == 0 ? sparse : dense, fresh.get());
                dense = loaded(sparse, new DenseSums(region, LANES, discount));
            }
            for (int k = 0; k < LANES; k++) {
                assertThat(sparse.vertex(k)).hasToString(dense.vertex(k).toString());
            }
        }
    }

    private static LaneSums loaded(LaneSums from, LaneSums into) {
        return Archive.load(Archive.save(from::sync), archive -> {
            into.sync(archive);
            return into;
        });
    }
}
