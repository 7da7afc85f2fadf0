package io.wolfpack.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpsTest {
    /** Each variable is limited by one row or bound of its own, so the region is the box of the two corners below. */
    private static final String BOX = """
            * Größe
            NAME          BOX
            ROWS
             N  COST
             L  RL
             G  RG
             E  RUP
             E  RDOWN
             G  FLOOR
             N  NOTE
            COLUMNS
                A         COST                1.   RL                  1.
                B         RG                  1.   NOTE                7.
                M1        'MARKER'                 'INTORG'
                C         RUP                 1.
                M2        'MARKER'                 'INTEND'
                D         RDOWN               1.
                E         FLOOR               1.
                F         COST              2D+0
                G         COST                0.
                H         COST               -1.
            RHS
                RHS       RL                  5.   RG                  2.
                RHS       RUP                 3.   RDOWN               3.
                RHS       FLOOR              -9.   COST              -10.
            RANGES
                RNG       RL                 -7.   RG                 -4.
                RNG       RUP                 2.   RDOWN              -2.
            BOUNDS
             FR BND       A
             MI BND       B
             PL BND       C
             UP BND       E                  -1.
             FX BND       F                   4.
             BV BND       G
             LO BND       H                  -3.
             UP BND       H                   .5
            ENDATA
            """;

    private static final double[] LOWEST = {-2, 2, 3, 1, -9, 4, 0, -3};
    private static final double[] HIGHEST = {5, 6, 5, 3, -1, 4, 1, 0.5};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "afiro, -464.75314286",
        "blend, -30.812149846",
        "sc50a, -64.575077059",
        "kb2, -1749.9001299",
        "boeing2, -315.01872802"
    })
    void findsTheNetlibMinima(String name, double minimum) throws IOException {
        Path file = Path.of(System.getProperty("wolfpack.data", ""), "netlib", name + ".mps");
        assumeTrue(Files.exists(file));
        Mps program = Mps.read(file);
        Constraints constraints = program.constraints();
        if (name.equals("blend")) {
            // Its cost has a minimum, but its region goes on for ever in other directions.
            assertThatIllegalArgumentException().isThrownBy(constraints::build).withMessageContaining("unbounded");
            constraints.within(1e25);
        }
        assertThat(optimum(program.objective(), constraints.build())).isCloseTo(minimum, within(1e-9 * -minimum));
        for (double limit : new double[] {1e20, 1e12, 1e9, 1e7}) {
            assertThat(optimum(program.objective(), constraints.within(limit).build()))
                    .isCloseTo(minimum, within(1e-9 * -minimum));
        }
    }

    @Test
    void readsEveryKindOfRangeAndBound() throws IOException {
        Mps program = read(BOX);
        assertIsTheBox(program);
        assertThat(program.variables()).containsExactly("A", "B", "C", "D", "E", "F", "G", "H");
        assertThat(optimum(program.objective(), program.constraints().build())).isEqualTo(-2 + 8 - 0.5 + 10);
        Mps maximized = read(BOX.replace("ROWS", "OBJSENSE\n    MAX\nROWS"));
        assertThat(optimum(maximized.objective(), maximized.constraints().build()))
                .isEqualTo(5 + 8 + 3 + 10);
    }

    @Test
    void objnameChoosesTheObjective() throws IOException {
        for (String heading : List.of("OBJNAME NOTE", "OBJNAME\n    NOTE", "OBJSENSE MIN\nOBJNAME\n NOTE")) {
            Mps program = read(BOX.replace("ROWS", heading + "\nROWS"));
            assertThat(optimum(program.objective(), program.constraints().build()))
                    .isEqualTo(7 * 2);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e20", "1E+30", "Inf", "+infinity"})
    void aHugeBoundIsInfinite(String huge) throws IOException {
        String text = """
                ROWS
                 L WIDE
                 G DEEP
                 L CAP
                COLUMNS
                 X WIDE 1 DEEP 1
                 X CAP 1
                RHS
                 WIDE HUGE DEEP -HUGE
                 CAP 3
                BOUNDS
                 UP X HUGE
                ENDATA
                """.replace("-HUGE", "-" + huge.replace("+i", "i")).replace("HUGE", huge);
        assertThat(read(text).constraints().build().bestVertex(new double[] {1}).get(0))
                .isEqualTo(3);
        assertThatIllegalArgumentException()
                .isThrownBy(read(text.replace("CAP 3", "CAP " + huge)).constraints()::build)
                .withMessageContaining("nothing limits variable 'X'");
    }

    @Test
    void readsEveryLayout() throws IOException {
        for (String text : List.of(
                BOX.replaceAll(" +", "\t"),
                BOX.replaceAll("(?m)^ +", ""),
                BOX.replace("\n", " \r\n\r\n"),
                BOX.toLowerCase(Locale.ROOT).replace("marker", "MARKER"),
                BOX.replaceAll(" (RHS|RNG|BND) ", "     "),
                BOX.replace("\n", " $ a note\n$another 1 2\n"),
                BOX.replace("\n", "   $note\n").replace("RDOWN", "R D N"),
                BOX.replace("RDOWN", "$DOWN").replace(" H ", " $H").replace("BND", "$ND"),
                BOX.replace("RDOWN", "R D N"))) {
            assertIsTheBox(read(text));
        }
    }

    @Test
    void readsEveryEncoding() throws IOException {
        Path file = folder.resolve("box.mps");
        for (String charset : List.of("UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "ISO-8859-1")) {
            assertIsTheBox(Mps.read(Files.write(file, BOX.getBytes(charset))));
        }
        try (OutputStream zipped = new GZIPOutputStream(Files.newOutputStream(file))) {
            zipped.write(("\uFEFF" + BOX).getBytes(StandardCharsets.UTF_8));
        }
        assertIsTheBox(Mps.read(file));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2D+0          | 2,50         | line 19: '2,50' is not a number
            2D+0          | NaN          | line 19: 'NaN' is not a number
            " G  FLOOR"   | " G  FLAT"   | line 18: row 'FLOOR' is not in ROWS
            " N  NOTE"    | " N  RL"     | line 10: row 'RL' is declared twice
            FX BND        | SC BND       | line 34: bounds of type 'SC' are not supported
            FX BND        | FX TWO       | line 34: BOUNDS has a second set
            RANGES        | QUADOBJ      | line 26: the section 'QUADOBJ' is not part of a linear program
            "NAME     "   | OBJNAME      | line 38: OBJNAME gives 'BOX', which is not an N row
            ENDATA        | ""           | line 38: the file ends before ENDATA
            """)
    void refusesAMistakeWithItsLine(String right, String wrong, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(BOX.replace(right, wrong)))
                .withMessageContaining("box.mps, " + message);
    }

    private Mps read(String text) throws IOException {
        return Mps.read(Files.writeString(folder.resolve("box.mps"), text));
    }

    private static void assertIsTheBox(Mps program) {
        Region region = program.constraints().build();
        double[] direction = new double[8];
        Arrays.fill(direction, -1);
        assertThat(region.bestVertex(direction).toArray()).containsExactly(LOWEST, within(1e-12));
        Arrays.fill(direction, 1);
        assertThat(region.bestVertex(direction).toArray()).containsExactly(HIGHEST, within(1e-12));
    }

    private static double optimum(Objective linear, Region region) {
        double[] uphill = new double[region.dimension()];
        linear.gradient(new double[uphill.length], uphill);
        Arrays.setAll(uphill, i -> linear.kind().sign() * uphill[i]);
        Decision best = region.bestVertex(uphill);
        return linear.value(best);
    }
}
