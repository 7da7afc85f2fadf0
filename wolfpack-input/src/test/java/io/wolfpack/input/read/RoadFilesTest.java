package io.wolfpack.input.read;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wolfpack.problem.Assignment;
import io.wolfpack.problem.Roads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoadFilesTest {
    private static final String NETWORK = """
            <NUMBER OF ZONES> 3\t\t
            <NUMBER OF NODES>\t6
            <FIRST THRU NODE> 4
            <NUMBER OF LINKS> 5
            <ORIGINAL HEADER>~ from to ;
            <END OF METADATA>

            ~ from to capacity length time b power speed toll type ;
            \t4\t2\t100\t2\t3\t0.15\t4\t0\t10\t1\t;
            1 4 0 0 0.00000E+00 0 0 0 0 1;
            4.00000 2.00000 50 4 5 1 0.5 0 0 1 ; ~ parallel
            1 3 9 1 1 0.15 4 0 0 1 ;
            3 2 9 1 1 0.15 4 0 0 1 ;
            """;
    private static final String TRIPS = """
            <NUMBER OF ZONES> 3
            <TOTAL OD FLOW> 20.0
            <END OF METADATA>
            ~ made up
            Origin 1
             1 : 7.0; 2 :\t12.5 ;
             3:0.5;

            Origin \t2
            Origin 3
            """;

    private final List<String> notes = new ArrayList<>();

    private static Roads.Builder expected() {
        return Roads.builder()
                .link(new Roads.Link("4", "2", 100, 3, 0.15, 4, 5.5))
                .link(new Roads.Link("1", "4", 0, 0, 0, 0, 0))
                .link(new Roads.Link("4", "2", 50, 5, 1, 0.5, 1))
                .link(new Roads.Link("1", "3", 9, 1, 0.15, 4, 0.25))
                .link(new Roads.Link("3", "2", 9, 1, 0.15, 4, 0.25))
                .trips("1", "2", 12.5)
                .trips("1", "3", 0.5);
    }

    @Test
    void tntpIsReadHoweverItWasSaved() {
        Roads roads = expected()
                .noThroughTraffic("1")
                .noThroughTraffic("2")
                .noThroughTraffic("3")
                .build();
        List<UnaryOperator<String>> forms = List.of(
                text -> text,
                text -> "\ufeff" + text.replace("\n", "\r\n"),
                text -> text.replace("\n", "\r").strip(),
                text -> text.replace(";", " ").replace('\t', '\u00a0'),
                text -> text.replace("~ from to capacity", "from to capacity").replace("Origin", "ORIGIN"));
        forms.forEach(
                form -> assertThat(read(form.apply(NETWORK), form.apply(TRIPS))).isEqualTo(roads));
        assertThat(read(Input.of("wide", NETWORK.getBytes(UTF_16)), input(TRIPS), Map.of()))
                .isEqualTo(roads);
        assertThat(notes).noneMatch(note -> note.contains("Warning"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LINKS> 5   | LINKS> 6   | has 5 links, but its header says 6
            LINKS> 5   | LINKS> x   | not a number
            1 3 9 1 1  | 1 3 0 1 1  | line 12: the capacity from '1' to '3' is 0
            1 3 9 1 1  | 1 3 9 1 -1 | negative
            1 3 9 1 1  | 1 3.5 9 1 1| whole number
            1 3 9 1 1  | 1 3 9,5 1 1| the capacity must be a number
            3 2 9 1 1 0.15 4 0 0 1 | 3 2 9 1 | line 13: a link needs
            3:0.5      | 4:0.5      | line 7: the zone '4' is unknown
            3:0.5      | 3:-0.5     | negative
            3:0.5      | 3 0.5      | expected 'DESTINATION : TRIPS;'
            """)
    void aFaultIsNamed(String sound, String faulty, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(NETWORK.replace(sound, faulty), TRIPS.replace(sound, faulty)))
                .withMessageContaining(message);
    }

    @Test
    void aCountIsRefusedOnlyWhereTheFileMayBeCutShort() {
        read(NETWORK.replace("LINKS> 5", "LINKS> 4").replace("\t6", "\t3"), TRIPS.replace("20.0", "25"));
        assertThat(notes).filteredOn(note -> note.startsWith("Warning")).hasSize(3);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(NETWORK, TRIPS.substring(0, TRIPS.indexOf("3:"))))
                .withMessageContaining("has 19.5 trips, but its header says 20");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(TRIPS, NETWORK))
                .withMessageContaining("the network comes first");
    }

    @Test
    void damagedTntpIsRefusedClearlyOrSolved() {
        Random random = new Random(1);
        String[] pieces = {
            "", ";", ":", "~", "<", ">", "\n", "-", ".", "0", "9", "e9", "e-99", "Origin", "\0", "inf", " "
        };
        int solved = 0;
        for (int trial = 0; trial < 4000; trial++) {
            StringBuilder[] files = {new StringBuilder(NETWORK), new StringBuilder(TRIPS)};
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                StringBuilder file = files[random.nextInt(2)];
                int at = random.nextInt(file.length() + 1);
                file.replace(at, at + random.nextInt(trial % 10 == 0 ? 200 : 3), pieces[random.nextInt(pieces.length)]);
            }
            try {
                Roads roads = read(Input.of("n.tntp", bytes(files[0])), Input.of("t.tntp", bytes(files[1])), Map.of());
                assertThat(Assignment.equilibrium().solve(roads).gap())
                        .as("%s%s", files[0], files[1])
                        .isLessThanOrEqualTo(1e-6);
                solved++;
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal).hasMessageMatching("(?s)[nt]\\.tntp.*|.*no path leads.*|.*1e100.*|.*1e30.*");
            }
        }
        assertThat(solved).isBetween(500, 3500);
    }

    @Test
    void tablesGiveTheSameRoadsByNameOrByPlace() {
        String rows =
                "4,2,100,3,0.15,4,2,10\n1,4,0,0,0,0,0,0\n4.0,2,50,5,1,0.5,4,\n1,3,9,1,,,1,0\n3,2,9,1,0.15,4,1,0\n";
        String header = "From,To,Capacity (veh/h),Free Flow Time,B,Power,Length,Toll\n";
        Roads roads = expected().build();
        assertThat(read(header + rows, "origin,destination,trips\n1,2,10\n1,3,0.5\n1,2,2.5\n"))
                .isEqualTo(roads);
        assertThat(read(rows, "1,2,12.5\n1,3,0.5\n")).isEqualTo(roads);
        assertThat(read(rows, ",1,2,3\n1,7,12.5,0.5\n2,0,,0\n")).isEqualTo(roads);
        assertThat(notes).noneMatch(note -> note.contains("Warning"));
        read(rows.replace("3,2,9", "33,2,9"), "1,2,5\n");
        assertThat(notes).last().asString().contains("no way in or no way out", "\"33\", \"3\"");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read(rows, "origin,destination,trips\n1,9,1\n"))
                .withMessageContaining("line 2: the zone '9' is unknown");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> read("from,to,capacity\n1,2,3\n", "1,2,3\n"))
                .withMessageContaining("no column 'free flow time'");
    }

    @Test
    void gmnsHasLanesSpeedsTwoWayRowsAndZonesOfItsOwn() {
        NodeFile nodes = NodeFile.read(
                input("node_id,x_coord,y_coord,zone_id\n1,0,0,2\n2,5,1,1\n3,6,2,1\n"), ReadOptions.DEFAULTS);
        Roads roads = read(
                input("link_id,from_node_id,to_node_id,directed,length,lanes,free_speed,capacity\n"
                        + "a,1,2,false,4,2,60,900\nb,1,3,true,2,,30,700\n"),
                input("o_zone_id,d_zone_id,volume\n2,1,8\n"),
                nodes.zones());
        assertThat(nodes.places().get("2")).containsExactly(5, 1);
        assertThat(roads.links())
                .startsWith(
                        new Roads.Link("1", "2", 1800, 4, 0.15, 4, 1),
                        new Roads.Link("2", "1", 1800, 4, 0.15, 4, 1),
                        new Roads.Link("1", "3", 700, 4, 0.15, 4, 0.5));
        assertThat(Assignment.equilibrium().solve(roads).routes())
                .containsExactly(new Assignment.Route("1", "zone 1", 8, List.of(2, 6)));
    }

    @Test
    void daysComeInOrderAndRowsMeetParallelLinksInTurn() {
        assertThat(days("round,from,to,factor\n10,4,2,0.5\n9,4,2,0.7\n10,1,3,2\n9,4,2,0.8\n"))
                .containsExactly(new double[] {0.7, 1, 0.8, 1, 1}, new double[] {0.5, 1, 0.5, 2, 1});
        assertThat(notes).isEmpty();
        assertThat(days("date,from,to,factor\n01/02/2024,1,4,2\n31/01/2024,1,4,3\n"))
                .containsExactly(new double[] {1, 3, 1, 1, 1}, new double[] {1, 2, 1, 1, 1});
        assertThat(days("1,1,4,2\n3,1,4,2\n")).hasSize(2);
        assertThat(notes).singleElement().asString().contains("skips some numbers");
        Map.of("1,2,1,1", "no link leads", "1,1,3,0", "not above 0", "1,1,4,1\n1,1,4,2", "already")
                .forEach((rows, message) -> assertThatExceptionOfType(InputException.class)
                        .isThrownBy(() -> days("round,from,to,factor\n" + rows + "\n"))
                        .withMessageContaining(message));
    }

    private List<double[]> days(String text) {
        try (Table table = Table.open(input(text), ReadOptions.DEFAULTS)) {
            return new DayTable(expected().build().links(), new SkippedRows(ReadOptions.DEFAULTS), null)
                    .read(table, notes::add).stream().map(DayTable.Day::factors).toList();
        }
    }

    private Roads read(String network, String trips) {
        return read(input(network), input(trips), Map.of());
    }

    private Roads read(Input network, Input trips, Map<String, List<String>> zones) {
        return new RoadFiles(ReadOptions.DEFAULTS, 0.5, 0.25, notes::add)
                .read(network, trips, zones)
                .build();
    }

    private static Input input(String text) {
        return Input.of("file", bytes(text));
    }

    private static byte[] bytes(CharSequence text) {
        return text.toString().getBytes(UTF_8);
    }
}
