package io.wolfpack.app.cli;

import io.wolfpack.learner.Algorithm;

/**
 * Refuses, before the first round, a run that the whole heap cannot hold. The library's own checks each see one table.
 * The sizes are measured, and err low, so that what fits is not refused.
 */
final class Footprint {
    /** An oracle's sums, their next values, its vertex and its share of the gradients. Saving takes as much again. */
    private static final int PER_ORACLE = 34;

    private static final int PER_COORDINATE = 150;

    /** The side file's entry, the catalogue's, the totals of {@code auto}, and the copies of them that a save makes. */
    private static final int PER_SAVED_ITEM = 900;

    private Footprint() {}

    static void ofFlow(int arcs, Algorithm learner, RunOptions run) {
        int oracles = isMeta(learner) ? learner.oracles() : 0;
        require(arcs, "arcs", PER_COORDINATE + lanes(oracles, run), oracles == 0 ? "" : ", or use fewer --oracles");
    }

    /** Two of the members of {@code auto} are Meta-Frank-Wolfe. */
    static void ofPortfolio(int assets, Algorithm learner, RunOptions run) {
        int oracles = (isAuto(learner) ? 2 : isMeta(learner) ? 1 : 0) * learner.oracles();
        require(
                assets,
                "assets",
                PER_COORDINATE + lanes(oracles, run),
                oracles == 0 ? "" : ", or use --learner leader");
    }

    static void ofSlate(int describedItems, Algorithm learner, RunOptions run) {
        if (run.state != null && isAuto(learner)) {
            require(describedItems, "items in --costs or --groups", PER_SAVED_ITEM, ", or list only those on sale");
        }
    }

    private static long lanes(int oracles, RunOptions run) {
        return (run.state == null ? 1L : 2L) * PER_ORACLE * oracles;
    }

    private static boolean isMeta(Algorithm learner) {
        return learner.name().startsWith("meta-fw");
    }

    private static boolean isAuto(Algorithm learner) {
        return learner.name().equals("auto");
    }

    private static void require(int count, String things, long each, String remedy) {
        long bytes = count * each;
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new IllegalArgumentException(count + " " + things + " need about " + (bytes >> 20)
                    + " MB, more than the " + (heap >> 20) + " MB heap; give Java more, as in JAVA_OPTS=-Xmx"
                    + ((bytes >> 29) + 1) + "g" + remedy);
        }
    }
}
