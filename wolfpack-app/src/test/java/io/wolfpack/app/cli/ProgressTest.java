package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static String shown(boolean terminal) {
        StringWriter err = new StringWriter();
        Progress progress = new Progress(new PrintWriter(err), terminal);
        progress.stage("Learning");
        progress.rounds(1200);
        progress.share(0.25);
        progress.show();
        progress.note("an id with\033[2J in it");
        progress.stage("Saving");
        progress.show();
        progress.close();
        progress.show();
        return err.toString().replaceAll(" \\(\\d+ s\\)", "").replace(System.lineSeparator(), "\n");
    }

    @Test
    void aTerminalsBarMakesWayForNotesAndIsErased() {
        assertThat(shown(true))
                .isEqualTo("\r[#####---------------] Learning: 25%, 1,200 rounds\033[K\r\033[K"
                        + "an id with\\x1b[2J in it\n\rSaving\033[K\r\033[K");
    }

    @Test
    void aLogIsNeverSilentForTenSecondsThoughNoRoundEnds() {
        StringWriter err = new StringWriter();
        Progress progress = new Progress(new PrintWriter(err), false);
        progress.stage("Routing");
        List<Long> silences = new ArrayList<>();
        progress.watch((time, unit) -> {
            assertThat(err.toString()).hasLineCount(silences.size());
            silences.add(unit.toMillis(time));
            return silences.size() > 100;
        });
        assertThat(silences).hasSize(101).allMatch(millis -> millis >= 1000 && millis < 10_000);
    }

    @Test
    void aLogGetsPlainLines() {
        assertThat(shown(false)).isEqualTo("Learning: 25%, 1,200 rounds\nan id with\\x1b[2J in it\nSaving\n");
    }
}
