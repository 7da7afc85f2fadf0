package io.wolfpack.input.read;

/** The limits of reading, as docs/formats.md states them. */
public final class Limits {
    static final int ROW_BYTES = 16 << 20;
    static final int COLUMNS = 500_000;
    static final int ID_BYTES = 10_000;
    static final int NESTING = 32;
    static final int ARCS = 1_000_000;

    /** The names and bounds of an arc take half of this, and the least of learners the rest. */
    private static final int ARC_BYTES = 300;

    /** The largest size of a value. */
    public static final double MAGNITUDE = 1e30;

    /** Packed data may grow to this size freely, and past it to {@link #PACKING_RATIO} times its own size. */
    static final long FREELY_UNPACKED = 256L << 20;

    static final int PACKING_RATIO = 500;

    private Limits() {}

    /** Returns the bytes that rows waiting for their round may take. The rest of the heap is the learners'. */
    static long heldBytes() {
        return Runtime.getRuntime().maxMemory() / 3;
    }

    static void checkArcs(String file, long line, long arcs) {
        if (arcs > ARCS) {
            throw InputException.at(file, line, "a network may have at most " + ARCS + " arcs");
        }
        if (arcs * ARC_BYTES > Runtime.getRuntime().maxMemory()) {
            throw InputException.at(file, line, arcs + " arcs fill the heap; give Java more (JAVA_OPTS=-Xmx2g)");
        }
    }

    static void checkUnpacked(String file, long packed, long unpacked) {
        if (unpacked > FREELY_UNPACKED && unpacked / PACKING_RATIO > packed) {
            throw InputException.in(
                    file,
                    "unpacks to over " + (FREELY_UNPACKED >> 20) + " MB and over " + PACKING_RATIO
                            + " times its size, which is the limit; if it is real data, pass it as plain CSV");
        }
    }
}
