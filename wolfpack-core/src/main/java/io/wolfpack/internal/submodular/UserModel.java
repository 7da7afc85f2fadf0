package io.wolfpack.internal.submodular;

import io.wolfpack.internal.Limits;
import io.wolfpack.internal.state.Archive;

/** What a set is worth to one user, given the value of each item alone. */
public enum UserModel {
    /** The value of the best item. */
    FACILITY_LOCATION,
    /** 1 - product of (1 - value), where a value is a chance. */
    COVERAGE;

    /** Returns the chance that an item of this value leaves the user no use for those of less value. */
    double chance(double value) {
        return this == COVERAGE ? value : 1;
    }

    /** Returns what an item adds for a user who has got so much. */
    double gain(double got, double value) {
        double more = value - got;
        return this == COVERAGE ? value * (1 - got) : (more + Math.abs(more)) / 2;
    }

    /** Returns the largest value that an item may have. */
    public double largestValue() {
        return this == COVERAGE ? 1 : Limits.LARGEST_VALUE;
    }

    /** Stores the choice as one flag. */
    public UserModel sync(Archive archive) {
        return archive.sync(this == COVERAGE) ? COVERAGE : FACILITY_LOCATION;
    }
}
