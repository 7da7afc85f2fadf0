package io.wolfpack.app.cli;

import io.wolfpack.input.Cadence;
import java.time.Instant;
import java.util.Map;

/** The last period that a state has learned. Each key of {@code --by} has its own, so one store's late file is not refused. */
record ClosedPeriods(Map<String, String> memory) {
    private static final String CLOSED = "closed period";
    private static final String ZONE = "zone of periods";
    private static final String WEEK = "start of weeks";

    long of(String key) {
        String period = memory.get(name(key));
        return period == null ? Long.MIN_VALUE : Long.parseLong(period);
    }

    void close(String key, long period) {
        memory.put(name(key), Long.toString(period));
    }

    void forget(String key) {
        memory.remove(name(key));
    }

    /**
     * Renumbers the periods if the calendar has changed, and returns whether it did. The last closed period overlaps
     * the new ones, so it is opened again rather than refuse rows that were never learned.
     */
    boolean adopt(Cadence now) {
        Cadence before = Cadence.of(now.everyMillis(), memory.get(ZONE), memory.get(WEEK));
        if (before.zone().equals(now.zone()) && before.weekStart() == now.weekStart()) {
            return false;
        }
        memory.put(ZONE, now.zone().getId());
        memory.put(WEEK, now.weekStart().name());
        boolean any = false;
        for (Map.Entry<String, String> entry : memory.entrySet()) {
            if (entry.getKey().startsWith(CLOSED)) {
                long start = before.start(Long.parseLong(entry.getValue()));
                // East of Greenwich, a time without an offset now means an earlier moment than it did.
                int east = now.zone()
                        .getRules()
                        .getOffset(Instant.ofEpochMilli(start))
                        .getTotalSeconds();
                entry.setValue(Long.toString(now.period(start - 1000L * Math.max(0, east)) - 1));
                any = true;
            }
        }
        return any;
    }

    private static String name(String key) {
        return key.isEmpty() ? CLOSED : CLOSED + " of " + key;
    }
}
