package io.wolfpack.learner;

import io.wolfpack.Learner;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateException;
import io.wolfpack.internal.state.StateFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Saves a learner, to go on later exactly as it would have. A region is code, so it is given again on loading; what a
 * warm oracle of your own remembers is not saved.
 */
public final class SavedLearner {
    private static final String NAME = "learner";

    private SavedLearner() {}

    /**
     * Writes and flushes, leaving the stream open.
     *
     * @throws IOException also if the learner holds code of yours, and then nothing is written: a learner of your own,
     *     or an objective that {@code leader} has kept. No other built-in learner keeps objectives.
     */
    public static void save(Learner learner, OutputStream out) throws IOException {
        try {
            StateFile.save(
                    NAME,
                    archive -> {
                        write(archive, learner);
                        syncOutline(archive, ((OnlineLearner) learner).region());
                    },
                    out);
        } catch (StateException e) {
            throw new IOException("the learner cannot be saved: " + e.getMessage(), e);
        }
    }

    /**
     * Reads what {@link #save} wrote, leaving the stream open.
     *
     * @throws IOException also if the state is damaged, or the region is plainly not the one it was saved with
     */
    public static Learner load(InputStream in, Region region) throws IOException {
        return load(in, region, 1);
    }

    /** Like {@link #load(InputStream, Region)}, with the most threads a round may use, which a state does not hold. */
    public static Learner load(InputStream in, Region region, int threads) throws IOException {
        return StateFile.load(NAME, in, archive -> {
            Learner learner = read(archive, region, threads);
            syncOutline(archive, region);
            return learner;
        });
    }

    static void write(Archive archive, Learner learner) {
        archive.sync(learner instanceof Racing);
        if (learner instanceof Racing race) {
            race.write(archive);
        } else if (learner instanceof Started started) {
            started.write(archive);
        } else {
            throw new StateException("it is or holds a learner that is not built in");
        }
    }

    static Learner read(Archive archive, Region region, int threads) {
        return archive.sync(false) ? Racing.read(archive, region, threads) : Started.read(archive, region, threads);
    }

    /** Knows a region again by its dimension and its reach both ways along a fixed random direction. */
    private static void syncOutline(Archive archive, Region region) {
        int dimension = archive.sync(region.dimension());
        archive.require(
                dimension == region.dimension(),
                "it was saved with a region of " + dimension + " coordinates, not " + region.dimension());
        double[] direction = new double[dimension];
        Arrays.setAll(direction, i -> Noise.uniform(0, i) - 0.5);
        double[] reach = new double[2];
        for (int side = 0; side < 2; side++) {
            Vectors.scale(-1, direction);
            reach[side] = Vectors.dot(direction, region.bestVertex(direction).toArray());
        }
        double[] change = archive.sync(reach.clone());
        Vectors.addTo(-1, reach, change);
        archive.require(
                Vectors.largestMagnitude(change) <= 1e-6 * Vectors.largestMagnitude(reach),
                "it was saved with a region of another shape");
    }
}
