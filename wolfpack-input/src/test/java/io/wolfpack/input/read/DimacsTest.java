package io.wolfpack.input.read;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wolfpack.problem.Flow.Arc;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimacsTest {
    private static final String FILE = """
            c Two ways from 1 to 3
            p min 3 3
            n 1 2.5
            n 3 -2.5

            a 1 2 0 2 1
            a 2 3 1 4 -2
            a  1\t3 0 9 1e1
            """;

    @Test
    void readsAnyLineEndingAndEncodingWhateverTheName() {
        for (String ending : List.of("\n", "\r\n", "\r")) {
            for (var encoding : List.of(UTF_8, UTF_16)) {
                NetworkFile network =
                        read("net", FILE.strip().replace("\n", ending).getBytes(encoding));
                assertThat(network.arcs())
                        .containsExactly(new Arc("1", "2", 0, 2), new Arc("2", "3", 1, 4), new Arc("1", "3", 0, 9));
                assertThat(network.supplies()).isEqualTo(Map.of("1", 2.5, "3", -2.5));
                assertThat(network.costs()).containsExactly(1, -2, 10);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p min     | p max       | line 2 | only 'min'
            min 3 3   | min 3 4     | x.min  | ends after 3 of its 4 arcs
            min 3 3   | min 3 2     | line 8 | promises only 2 arcs
            min 3 3   | min 3 9999999 | line 2 | from 1 to 1000000
            n 3       | n 1         | line 4 | has a supply already
            a 1 2     | a 1 7       | line 6 | from 1 to 3
            3 1 4     | 3 5 4       | line 7 | lower bound
            1e1       | 1e99        | line 8 | within 1e30
            0 2 1     | 0 2         | line 6 | expected 'a FROM
            """)
    void namesTheLineAndTheFault(String good, String bad, String place, String cause) {
        assertThatThrownBy(() -> read(
                        "x.min", FILE.replace(good, bad).replace("\n", "\r\n").getBytes(UTF_8)))
                .hasMessageContainingAll(place, cause);
    }

    @Test
    void fuzzedFilesGiveOnlyClearErrors() {
        Random random = new Random(4);
        byte[] likely = "pnac min\n\r\t-+.e0123456789".getBytes(UTF_8);
        for (int trial = 0; trial < 5000; trial++) {
            byte[] bytes = FILE.getBytes(UTF_8);
            for (int left = 1 + random.nextInt(4); left > 0; left--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(4) > 0 ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
            }
            try {
                NetworkFile network = read(trial % 10 == 0 ? "x" : "x.min", bytes);
                assertThat(network.arcs()).isNotEmpty();
            } catch (InputException clear) {
                assertThat(clear).hasMessageStartingWith("x");
            }
        }
    }

    private static NetworkFile read(String name, byte[] bytes) {
        return NetworkFile.read(Input.of(name, bytes), ReadOptions.DEFAULTS, Map.of());
    }
}
