package io.wolfpack.internal.slate;

import io.wolfpack.internal.submodular.MarginalGains;
import org.jspecify.annotations.Nullable;

/** Tells what items would add for the coming users. */
interface Judge {
    /** Returns the gains at a set, of these candidates only, or of any likely item if they are null. */
    MarginalGains gainsAt(int[] set, int @Nullable [] candidates);
}
