package io.wolfpack.input.read;

import io.wolfpack.input.Cadence;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts times in the periods of {@code --every}, and notices when they seem to follow another calendar. */
final class Calendar {
    private static final long WEEK = 7L * Dates.DAY;
    private static final long FARTHEST = 1L << 44;

    /** Zones to offer as examples. An offset does not tell the zone, and ignores changes of the clocks. */
    private static final String ZONES = "America/Los_Angeles America/New_York America/Chicago America/Denver"
            + " America/Sao_Paulo Europe/Berlin Europe/London Europe/Athens Asia/Dubai Asia/Kolkata Asia/Singapore"
            + " Asia/Tokyo Australia/Sydney Pacific/Auckland";

    private final Cadence cadence;
    private final boolean zoneGiven;
    private final boolean weekGiven;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;
    private @Nullable ZoneOffset latestOffset;

    /** The period of the last time, and its bounds. */
    private long period;

    private long from;
    private long to;

    Calendar(Cadence cadence, ReadOptions options) {
        this.cadence = cadence;
        zoneGiven = options.get("time-zone") != null;
        weekGiven = options.get("week-start") != null;
    }

    /** Returns the length of a period. */
    long seconds() {
        return cadence.everyMillis() / 1000;
    }

    long period(TimeColumn times, Table pass) {
        long seconds = times.seconds(pass, cadence.zone());
        earliest = Math.min(earliest, seconds);
        if (seconds > latest) {
            latest = seconds;
            latestOffset = times.offset();
        }
        if (seconds < from || seconds >= to) {
            period = cadence.period(1000 * seconds);
            from = start(period);
            to = start(period + 1);
        }
        return period;
    }

    long start(long key) {
        long farthest = FARTHEST / seconds();
        return Math.floorDiv(cadence.start(Math.max(-farthest, Math.min(key, farthest))), 1000);
    }

    String label(long key) {
        return label(start(key), cadence.zone());
    }

    /** Spells a moment, as a date alone if it is midnight. */
    static String label(long seconds, ZoneId zone) {
        OffsetDateTime time =
                OffsetDateTime.ofInstant(Instant.ofEpochSecond(Math.max(-FARTHEST, Math.min(seconds, FARTHEST))), zone);
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
    }

    List<String> hints() {
        List<String> hints = new ArrayList<>();
        if (latest < earliest) {
            return hints;
        }
        long last = cadence.period(1000 * latest);
        boolean split = latest - earliest < seconds() && cadence.period(1000 * earliest) != last;
        ZoneOffset offset = zoneGiven ? null : latestOffset;
        if (offset != null && offset.getTotalSeconds() % seconds() != 0) {
            hints.add("The times are written in UTC" + offset + ", but periods are cut in UTC. To follow those clocks,"
                    + " name their zone, as in --time-zone " + zoneAt(offset) + ".");
        } else if (offset != null && split && seconds() == Dates.DAY) {
            hints.add("The rows span less than a day, yet fall on two days in UTC. If they are one local day, name the"
                    + " zone, as in --time-zone America/New_York.");
        }
        if (!weekGiven && seconds() % WEEK == 0 && start(last + 1) - latest > Dates.DAY) {
            DayOfWeek day = split
                    ? Instant.ofEpochSecond(earliest)
                            .atZone(offset == null ? cadence.zone() : offset)
                            .getDayOfWeek()
                    : DayOfWeek.MONDAY;
            hints.add(
                    "Weeks start on Thursday, so the rows end in the middle of one. For other weeks, give a day, as in"
                            + " --week-start " + day.name().toLowerCase(Locale.ROOT) + ".");
        }
        return hints;
    }

    /** Returns the flags that may explain rows in a closed period. */
    String remedy() {
        String week = !weekGiven && seconds() % WEEK == 0
                ? "; if your weeks do not start on Thursday, give --week-start"
                : "";
        return week
                + (zoneGiven || latestOffset == null ? "" : "; if your days are not those of UTC, give --time-zone");
    }

    /** Some exports write standard time all year. */
    private String zoneAt(ZoneOffset offset) {
        Instant then = Instant.ofEpochSecond(latest);
        List<ZoneId> zones = Stream.concat(
                        Stream.of(ZoneId.systemDefault()),
                        Stream.of(ZONES.split(" ")).map(ZoneId::of))
                .toList();
        return Stream.concat(
                        zones.stream()
                                .filter(zone -> zone.getRules().getOffset(then).equals(offset)),
                        zones.stream()
                                .filter(zone ->
                                        zone.getRules().getStandardOffset(then).equals(offset)))
                .findFirst()
                .orElse(offset)
                .getId();
    }
}
