package io.wolfpack.lp;

import io.wolfpack.Objective;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A linear program from an MPS file, fixed or free, with RANGES, BOUNDS, OBJSENSE and OBJNAME. Integer variables are
 * relaxed, since a region is convex. Immutable and safe to share between threads.
 */
public final class Mps {
    private final MpsModel model;

    private Mps(MpsModel model) {
        this.model = model;
    }

    /**
     * Reads a file, which may be gzipped.
     *
     * @throws IllegalArgumentException naming the file, line and cause, if it is not a linear program in MPS
     */
    public static Mps read(Path file) throws IOException {
        return new Mps(MpsReader.read(file));
    }

    /** Returns the name of each coordinate, in the order of the COLUMNS section. */
    public List<String> variables() {
        return model.variables();
    }

    /** Returns a new builder that holds the file's constraints and bounds. */
    public Constraints constraints() {
        return model.constraints();
    }

    /** Returns the row that OBJNAME gives, or the first N row: a cost, or a reward if OBJSENSE is MAX. */
    public Objective objective() {
        return model.objective();
    }
}
