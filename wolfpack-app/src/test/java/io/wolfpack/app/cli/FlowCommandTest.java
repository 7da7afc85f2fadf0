package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlowCommandTest {
    /** With costs 1, 2 and 6 the best flow is 1.5, 1.5 and 1.5, which costs 20.25. */
    private static final String ROADS = "source,target,capacity\ns,a,1.5\na,t,9\ns,t,9\n";

    @TempDir
    Path folder;

    private record Result(int status, String out, String err) {
        double number(String name) {
            Matcher found = Pattern.compile('"' + name + "\" ?: ?([-\\d.E]+)").matcher(out);
            assertThat(found.find()).as(out + err).isTrue();
            return Double.parseDouble(found.group(1));
        }

        String next() {
            return out.substring(out.indexOf("\"next\""));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ROADS,
                "s a 1.5\na t inf\ns t 9",
                "Roads\n\nMax;To;From;Note\n1,5;a;s;old\n9;t;a;\n9;t;s;new\n",
                "von,nach,Kapazität\ns,a,1.5\na,t,9\ns,t,9\n",
                "s,007,1.5\n007,t,9\ns,t,9\n"
            })
    void readsArcsAsPeopleWriteThem(String network) throws IOException {
        assertThat(route(network, "1,2,6\n").number("hindsight")).isCloseTo(20.25, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x,y,z\n1,2,6", "s->t,s->a,a->t\n6,1,2", "2026-03-01,1,2,6", "x,y,z,day,note\n1,2,6,17,rain"})
    void readsCostsAsPeopleWriteThem(String costs) throws IOException {
        assertThat(route(ROADS, costs).number("hindsight")).isCloseTo(20.25, within(1e-7));
    }

    @Test
    void aNegativeCycleIsUnboundedOnlyIfNoArcLimitsIt() throws IOException {
        for (String back : new String[] {"inf,1", "inf,1.5", "7,1"}) {
            Path network = Files.writeString(
                    folder.resolve("cycle.csv"), "source,target,capacity,cost\ns,t,1,4\nx,y,inf,-1.5\ny,x," + back);
            String said = Cli.succeed("flow", network, "--source", "s", "--sink", "t", "--demand", 1, "--power", 1)
                    .err();
            assertThat(said.contains("unbounded") && said.contains("x -> y, y -> x"))
                    .as(said)
                    .isEqualTo(back.equals("inf,1"));
        }
    }

    @Test
    void aHeaderOverNamedNodesIsNoArc() throws IOException {
        assertThat(route("From,To\ns,t\ns,t\ns,t\n", "1,2,6").number("hindsight"))
                .isCloseTo(9, within(1e-7));
    }

    @Test
    void faultsAreNamed() throws IOException {
        assertRefused(route("s,a,1\na,t,9\ns,t,1.5", "1,2,6"), "maximum flow from 's' to 't', which is 2.5");
        assertRefused(route("s,a\nt,a\nt,s", "1,2,6"), "the sink 't' cannot be reached from 's'");
        assertRefused(route("s,a,1\na,t,-9\ns,t,9", "1,2,6"), "line 2", "capacity");
        assertRefused(route("s,a,1\na,t,\ns,t,9", "1,2,6"), "line 2", "is empty");
        assertRefused(route(ROADS, "1,2\n"), "2 columns of costs", "3 arcs");
        assertRefused(route(ROADS, "1,2,6\n1,-2,6\n"), "line 2", "--power 1");
        assertRefused(run(write("net.csv", ROADS), "--source", "s", "--demand", "1"), "--sink is missing");
    }

    @Test
    void badRowsOfCostsMayBeSkipped() throws IOException {
        Result result = route(ROADS, "1,2,6\n1,x,6\n1,2,6\n", "--skip-bad-rows");
        assertThat(result.number("rounds")).isEqualTo(2);
        assertThat(result.err).contains("Skipped 1 bad row");
    }

    @Test
    void aStateKeepsTheNetworkAndResumesExactly() throws IOException {
        String state = folder.resolve("roads.state").toString();
        String whole = route(ROADS, "5,2,6\n4,3,1\n2,2,2\n7,1,3\n").next();
        route(ROADS, "5,2,6\n4,3,1\n", "--state", state);
        String more = write("more.csv", "2,2,2\n7,1,3\n");
        assertThat(run("--costs", more, "--state", state).next()).isEqualTo(whole);
        assertThat(run("--costs", more, "--state", state).err).contains("learned already");
        assertRefused(run("--state", state, "--demand", "2"), "--demand 2 contradicts");
        assertRefused(route(ROADS + "a,s,1\n", "1,1,1,1", "--state", state), "is not the network");
    }

    @Test
    void aHeaderThatContradictsTheOrderOfArcsIsRefused() throws IOException {
        assertRefused(route(ROADS, "s->t,s->a,a->typo\n6,1,2"), "costs.csv", "\"s->a\" is not in its arc's place");
    }

    @Test
    void overlappingExportsAreNotLearnedTwice() throws IOException {
        String state = folder.resolve("roads.state").toString();
        route(ROADS, "30/01/2026,5,2,6\n01/02/2026,4,3,1\n", "--state", state);
        String more = write("more.csv", "01/02/2026,4,3,1\n02/02/2026,7,1,3\n");
        assertRefused(run("--costs", more, "--state", state), "line 1", "last date learned", "--skip-bad-rows");
        assertThat(run("--costs", more, "--state", state, "--skip-bad-rows").number("roundsSoFar"))
                .isEqualTo(3);
        assertThat(run("--costs", more, "--state", state, "--force").number("roundsSoFar"))
                .isEqualTo(5);
    }

    @Test
    void onTheSampleForgettingBeatsEveryFixedFlow() {
        Result result = run();
        assertThat(result.err).contains("built-in sample");
        assertThat(result.number("regret")).isNegative();
    }

    @Test
    void theNetgenOptimumIsThePublishedOne() {
        Path file = Path.of(System.getProperty("wolfpack.data", ""), "dimacs", "netgen_8_08a.min");
        assumeTrue(Files.exists(file));
        assertThat(run(file.toString(), "--power", "1").number("hindsight")).isEqualTo(142_274_536);
    }

    private Result route(String network, String costs, String... more) throws IOException {
        Stream<String> files = Stream.of(write("net.csv", network), "--costs", write("costs.csv", costs));
        Stream<String> route = Stream.of("--source", "s", "--sink", "t", "--demand", "3");
        return run(Stream.concat(Stream.concat(files, route), Stream.of(more)).toArray(String[]::new));
    }

    private String write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private static Result run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] line =
                Stream.concat(Stream.of("flow", "--json"), Stream.of(args)).toArray(String[]::new);
        return new Result(Main.run(new PrintWriter(out), new PrintWriter(err), line), out.toString(), err.toString());
    }

    private static void assertRefused(Result result, String... words) {
        assertThat(result.status).as(result.err).isEqualTo(2);
        assertThat(result.err).contains(words);
    }
}
