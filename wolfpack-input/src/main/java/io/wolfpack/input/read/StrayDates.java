package io.wolfpack.input.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds dates far past both the clock and the other rows. Learned, one of them would close every period before it. */
final class StrayDates {
    /** Clocks and zones disagree by less than this many days. */
    private static final int SLACK = 2;

    private static final int WEEK = 7;
    private static final int YEAR = 366;
    private static final int FARTHEST = 100_000;

    private final TreeMap<Long, Long> rowsOfDay = new TreeMap<>();
    private final long horizon = System.currentTimeMillis() / 1000 / Dates.DAY + SLACK;

    /** Returns the first second that cannot have come yet. */
    long future() {
        return (horizon + 1) * Dates.DAY;
    }

    void add(long seconds, long rows) {
        rowsOfDay.merge(Math.max(-FARTHEST, Math.min(Math.floorDiv(seconds, Dates.DAY), FARTHEST)), rows, Long::sum);
    }

    /** Tells whether every row in the future is from this second on. */
    boolean coversFuture(long seconds) {
        return rowsOfDay
                .subMap(horizon, false, Math.max(horizon, seconds / Dates.DAY), false)
                .isEmpty();
    }

    /** Returns the second from which dates are stray: past a gap much longer than the usual one, and than a period. */
    long first(long periodSeconds) {
        long after = rowsOfDay.values().stream().mapToLong(rows -> rows).sum();
        long before = 0;
        List<Long> gaps = new ArrayList<>();
        long previous = rowsOfDay.isEmpty() ? 0 : rowsOfDay.firstKey();
        for (Map.Entry<Long, Long> day : rowsOfDay.entrySet()) {
            long gap = day.getKey() - previous;
            if (day.getKey() > horizon
                    && gap > Math.max(WEEK, 2 * periodSeconds / Dates.DAY)
                    && ((after <= before && gap > 3 * median(gaps)) || (gap > YEAR && previous <= horizon))) {
                return day.getKey() * Dates.DAY;
            }
            if (gap > 0) {
                gaps.add(gap);
            }
            before += day.getValue();
            after -= day.getValue();
            previous = day.getKey();
        }
        return Long.MAX_VALUE;
    }

    private static long median(List<Long> gaps) {
        Collections.sort(gaps);
        return gaps.isEmpty() ? 0 : gaps.get((gaps.size() - 1) / 2);
    }
}
