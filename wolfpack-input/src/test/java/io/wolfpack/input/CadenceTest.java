package io.wolfpack.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CadenceTest {
    private static final long YEAR_2018 = 1_514_764_800_000L;
    private static final long STEP = 1_700_000;
    private static final List<String> ZONES =
            List.of("America/New_York", "America/Sao_Paulo", "America/Havana", "Australia/Lord_Howe", "+05:45");

    @Test
    void theDefaultsCountFromTheEpoch() {
        Random random = new Random(1);
        for (String every : List.of("250ms", "7m", "1h", "5h", "1d", "1w", "2w")) {
            long length = Durations.millis(every);
            long moment = random.nextLong(-YEAR_2018, YEAR_2018);
            Cadence cadence = Cadence.of(length, null, null);
            assertThat(cadence.period(moment)).isEqualTo(Math.floorDiv(moment, length));
            assertThat(cadence.end(moment)).isEqualTo(moment - Math.floorMod(moment, length) + length);
        }
    }

    @Test
    void daysAndWeeksAreThoseOfTheCalendar() {
        for (String name : ZONES) {
            ZoneId zone = ZoneId.of(name);
            Cadence days = Cadence.of(Durations.millis("1d"), name, "mon");
            Cadence weeks = Cadence.of(Durations.millis("1w"), name, "Sunday");
            for (long moment = YEAR_2018; moment < YEAR_2018 + 19_000 * STEP; moment += STEP) {
                LocalDate day = LocalDate.ofInstant(Instant.ofEpochMilli(moment), zone);
                LocalDate sunday = day.with(TemporalAdjusters.previousOrSame(DayOfWeek.SUNDAY));
                if (days.period(moment) != day.toEpochDay()
                        || weeks.start(weeks.period(moment))
                                != 1000 * sunday.atStartOfDay(zone).toEpochSecond()) {
                    throw new AssertionError(name + " at " + moment);
                }
            }
        }
    }

    @Test
    void everyMomentLiesBetweenItsPeriodsStartAndEnd() {
        for (String name : ZONES) {
            for (String every : List.of("15m", "1h", "90m", "2h")) {
                Cadence cadence = Cadence.of(Durations.millis(every), name, null);
                for (long moment = YEAR_2018; moment < YEAR_2018 + 19_000 * STEP; moment += STEP) {
                    if (cadence.start(cadence.period(moment)) > moment || cadence.end(moment) <= moment) {
                        throw new AssertionError(name + ", " + every + " at " + moment);
                    }
                }
            }
        }
    }

    @Test
    void spellingsAreForgivingButNotGuessed() {
        assertThat(Cadence.parseZone("america/new york")).isEqualTo(ZoneId.of("America/New_York"));
        assertThatThrownBy(() -> Cadence.parseZone("Mars")).hasMessageContaining("Europe/Berlin");
        assertThatThrownBy(() -> Cadence.parseDay("s")).hasMessageContaining("monday");
    }
}
