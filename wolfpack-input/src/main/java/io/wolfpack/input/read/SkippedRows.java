package io.wolfpack.input.read;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** What becomes of bad rows: with {@code --skip-bad-rows} they are counted by reason, and without it they stop the run. */
public final class SkippedRows {
    private static final int LISTED = 8;

    private final boolean skipping;
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private String first = "";
    private long count;

    public SkippedRows(ReadOptions options) {
        skipping = options.skipBadRows();
    }

    /** Counts a bad row, or throws if the fault is not one row's or rows are not to be skipped. */
    public void skip(InputException fault) {
        String reason = fault.reason();
        if (reason == null) {
            throw fault;
        }
        if (!skipping) {
            throw new InputException(fault.getMessage() + " (--skip-bad-rows goes on without such rows)");
        }
        if (count++ == 0) {
            first = String.valueOf(fault.getMessage());
        }
        counts.merge(counts.size() < LISTED || counts.containsKey(reason) ? reason : "other faults", 1L, Long::sum);
    }

    public long count() {
        return count;
    }

    /** Returns a line for standard error on how many rows were skipped and why, if any were. */
    public Optional<String> report() {
        if (count == 0) {
            return Optional.empty();
        }
        StringJoiner reasons = new StringJoiner("; ");
        counts.forEach((reason, rows) -> reasons.add(reason + " (" + rows + ")"));
        return Optional.of(
                "Skipped " + count + (count == 1 ? " bad row: " : " bad rows: ") + reasons + ". The first: " + first);
    }
}
