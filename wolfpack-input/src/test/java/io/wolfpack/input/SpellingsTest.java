package io.wolfpack.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingsTest {
    @ParameterizedTest
    @CsvSource({
        "d, P1D, 1d",
        "2 W, P14D, 2w",
        "024H, P1D, 1d",
        "90m, PT90M, 90m",
        "120s, PT2M, 2m",
        "1500ms, PT1.5S, 1500ms",
        "0s, PT0S, 0s",
        "999999999w, P6999999993D, 999999999w"
    })
    void aPeriodHasOneMeaningAndOnePlainSpelling(String typed, Duration meant, String plain) {
        assertThat(Durations.millis(typed)).isEqualTo(meant.toMillis());
        assertThat(Durations.plain(typed)).isEqualTo(plain);
    }

    @Test
    void otherTextIsNoPeriod() {
        assertThat(List.of("", "7", "1.5h", "-1d", "1 month", "1000000000s"))
                .allMatch(text ->
                        Durations.millis(text) < 0 && Durations.plain(text).equals(text));
    }

    @Test
    void anIdIsComposedAndTrimmed() {
        assertThat(Ids.clean("\ufeff\u00a0 cafe\u0301 au  lait\t")).isEqualTo("café au  lait");
    }
}
