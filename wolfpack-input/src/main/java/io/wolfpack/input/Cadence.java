package io.wolfpack.input;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Cuts time, in Unix milliseconds, into numbered periods. Periods of more than an hour follow the zone's clocks, so a
 * day may have 23 hours or 25; shorter ones keep their length. A later moment is never in an earlier period.
 *
 * @param weekStart the first day of periods that are whole weeks
 */
public record Cadence(long everyMillis, ZoneId zone, DayOfWeek weekStart) implements Serializable {
    private static final long HOUR = 3_600_000;
    private static final long DAY = 24 * HOUR;

    /** Short periods are aligned by the zone's standard time at this moment, which keeps them in step for ever. */
    private static final Instant ALIGNED = Instant.ofEpochSecond(1_750_000_000);

    public Cadence {
        if (everyMillis < 1) {
            throw new IllegalArgumentException("a period must be positive");
        }
    }

    /** Takes the zone and the day as typed. Without them, periods count from the Unix epoch, a Thursday in UTC. */
    public static Cadence of(long everyMillis, @Nullable String zone, @Nullable String weekStart) {
        return new Cadence(everyMillis, parseZone(zone), parseDay(weekStart));
    }

    /** Reads a name such as Europe/Berlin, in any case, or an offset such as +05:30. Null is UTC. */
    public static ZoneId parseZone(@Nullable String typed) {
        if (typed == null || typed.equalsIgnoreCase("UTC")) {
            return ZoneOffset.UTC;
        }
        try {
            return ZoneId.of(typed);
        } catch (DateTimeException e) {
            return ZoneId.getAvailableZoneIds().stream()
                    .filter(typed.replace(' ', '_')::equalsIgnoreCase)
                    .findAny()
                    .map(ZoneId::of)
                    .orElseThrow(() -> new IllegalArgumentException(
                            "must be a time zone, such as America/New_York, Europe/Berlin or +05:30", e));
        }
    }

    /** Reads a day's English name, or its first three letters or more, in any case. Null is Thursday. */
    public static DayOfWeek parseDay(@Nullable String typed) {
        if (typed == null) {
            return DayOfWeek.THURSDAY;
        }
        for (DayOfWeek day : DayOfWeek.values()) {
            if (typed.length() >= 3 && day.name().startsWith(typed.toUpperCase(Locale.ROOT))) {
                return day;
            }
        }
        throw new IllegalArgumentException("must be a day of the week, such as monday");
    }

    /** Returns the number of the period that holds a moment. */
    public long period(long millis) {
        return Math.floorDiv(clock(millis) - origin(), everyMillis);
    }

    /** Returns the first moment of a period. One that the clocks skip is empty, and starts with the next. */
    public long start(long period) {
        long clock = period * everyMillis + origin();
        if (isSteady()) {
            return clock - steadyOffset();
        }
        LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochMilli(clock), ZoneOffset.UTC);
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        return (change != null && change.isGap()
                        ? change.getInstant()
                        : local.atZone(zone).toInstant())
                .toEpochMilli();
    }

    /** Returns the first moment after the period that holds a moment. */
    public long end(long millis) {
        return start(period(millis) + 1);
    }

    /** Returns what the zone's clocks show, except that it stands still while they repeat an hour. */
    private long clock(long millis) {
        if (isSteady()) {
            return millis + steadyOffset();
        }
        ZoneRules rules = zone.getRules();
        Instant moment = Instant.ofEpochMilli(millis);
        ZoneOffset offset = rules.getOffset(moment);
        ZoneOffsetTransition change = rules.getTransition(LocalDateTime.ofInstant(moment, offset));
        if (change != null && offset.equals(change.getOffsetAfter())) {
            return 1000 * change.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC) - 1;
        }
        return millis + 1000L * offset.getTotalSeconds();
    }

    private boolean isSteady() {
        return everyMillis <= HOUR || zone instanceof ZoneOffset;
    }

    private long steadyOffset() {
        ZoneOffset offset =
                zone instanceof ZoneOffset fixed ? fixed : zone.getRules().getStandardOffset(ALIGNED);
        return 1000L * offset.getTotalSeconds() % (everyMillis <= HOUR ? everyMillis : DAY);
    }

    /** Returns the start of period 0 on the zone's clocks: the last such day up to 1 January 1970. */
    private long origin() {
        int daysBefore = Math.floorMod(DayOfWeek.THURSDAY.getValue() - weekStart.getValue(), 7);
        return everyMillis % (7 * DAY) == 0 ? -daysBefore * DAY : 0;
    }
}
