package io.wolfpack.flink.job;

import io.wolfpack.flink.Periods;
import io.wolfpack.input.Cadence;
import java.time.DayOfWeek;
import java.time.ZoneOffset;
import java.util.Locale;

/** The rounds of {@code wolfpack slate}, named by its flags. Defaults go unnamed, as in the savepoints of 0.1.0. */
record Calendar(Cadence cadence) implements Periods {
    @Override
    public long end(long time) {
        return cadence.end(time);
    }

    @Override
    public String name() {
        DayOfWeek day = cadence.weekStart();
        return "--every " + cadence.everyMillis() + "ms"
                + (cadence.zone().normalized().equals(ZoneOffset.UTC) ? "" : " --time-zone " + cadence.zone())
                + (day == DayOfWeek.THURSDAY
                        ? ""
                        : " --week-start " + day.name().toLowerCase(Locale.ROOT));
    }
}
