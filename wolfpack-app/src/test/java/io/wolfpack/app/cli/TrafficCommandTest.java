package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrafficCommandTest {
    @TempDir
    Path folder;

    /** From home to work directly costs 10 + x, and by the mill 4 + y and then 2. The 8 trips split 2 to 6. */
    private List<Object> town = List.of();

    @BeforeEach
    void writeTown() throws IOException {
        town = List.of(
                "traffic",
                file(
                        "links.csv",
                        "from,to,capacity,free_flow_time,b,power\nhome,work,10,10,1,1\n"
                                + "home,=<mill>,4,4,1,1\n=<mill>,work,0,2,0,0\n"),
                file("trips.csv", "origin,destination,trips\nhome,work,8\n"));
    }

    @Test
    void theTablesHoldTheClosedForm() throws IOException {
        Cli done = Cli.succeed(
                town,
                List.of("--json", "--flows", out("flows"), "--times", out("times"), "--paths", out("paths")),
                List.of("--select-link", "=<mill>", "work", "--crossing", out("crossing")));
        assertThat(done.number("/totalTravelTime")).isEqualTo(96);
        assertThat(done.number("/objective")).isEqualTo(76);
        assertThat(Files.readAllLines(out("flows")))
                .containsExactly(
                        "from,to,flow,cost", "home,work,2.0,12.0", "home,'=<mill>,6.0,10.0", "'=<mill>,work,6.0,2.0");
        assertThat(Files.readAllLines(out("times"))).contains("home,work,12.0", "work,home,", "work,work,0.0");
        assertThat(Files.readAllLines(out("paths")))
                .contains("home,work,6.0,12.0,home > =<mill> > work,2 3", "home,work,2.0,12.0,home > work,1");
        assertThat(Files.readAllLines(out("crossing")))
                .containsExactly("from,to,origin,destination,trips", "'=<mill>,work,home,work,6.0");
    }

    @Test
    void aSavedSolutionIsChangedAndSolvedAgain() throws IOException {
        Path saved = out("today");
        Cli.succeed(town, "--save", saved);
        assertThat(total("traffic", "--start", saved, "--close", "home", "work"))
                .isCloseTo(8 * 14, within(1e-6));
        assertThat(total("traffic", "--start", saved, "--widen", "home", "=<mill>", 4))
                .isCloseTo(8 * 8, within(1e-6));
        assertThat(total("traffic", "--start", saved, "--scale-trips", 2)).isCloseTo(16 * 16, within(1e-6));
        assertThat(total(town.subList(0, 2), file("few.csv", "home,work,1\n"), "--start", saved))
                .isCloseTo(7, within(1e-6));
        Cli.succeed(town, "--objective", "system", "--save", saved);
        assertThat(total("traffic", "--start", saved)).isCloseTo(3 * 13 + 5 * 11, within(1e-6));
    }

    @Test
    void showDescribesASavedSolution() {
        Path saved = out("today");
        Cli solved = Cli.succeed(town, "--save", saved, "--json");
        assertThat(Cli.succeed("show", saved).out())
                .contains("the drivers' equilibrium of 8 trips", "3 links", "traffic --start");
        assertThat(total("show", saved)).isEqualTo(96);
        assertThat(Cli.parse(solved.out()))
                .containsAllEntriesOf(
                        Cli.parse(Cli.succeed("show", saved, "--json").out()));
        assertThat(Cli.refusal("show", saved, "--key", "a")).contains("has no keys");
    }

    @Test
    void aSolutionIsNotSavedOverWhatAStateHasLearned() throws IOException {
        Path state = out("roads.state");
        Cli.succeed(town, "--days", days(1, 2), "--state", state);
        byte[] learned = Files.readAllBytes(state);
        assertThat(Cli.refusal(town, "--save", state)).contains("would destroy what it has learned");
        assertThat(state).hasBinaryContent(learned);
        Cli.succeed(town, "--save", file("empty", ""));
    }

    @Test
    void aRunThatStopsShortSaysHowFarItGot() {
        Cli done = Cli.succeed(town, "--iterations", 0, "--json");
        assertThat(done.err()).contains("stopped short of the gap 1e-6, at 0.2857");
        assertThat(Cli.parse(done.out())).containsEntry("/converged", "false");
    }

    @Test
    void theReportDrawsEachLinkAndKeepsNamesAsText() throws IOException {
        Path nodes = file("nodes.csv", "node,x,y\nhome,0,0\nwork,900,0\n=<mill>,400,300\n");
        Cli.succeed(town, "--nodes", nodes, "--report", out("page.html"));
        String page = Files.readString(out("page.html"));
        assertThat(page).contains("=&#60;mill&#62;", "150%", "Relative gap").doesNotContain("<mill>", "NaN");
        assertThat(page.split("<path ", -1)).hasSize(4);
    }

    @Test
    void twoNightsWithAStateDecideAsOneRun() throws IOException {
        Path first = days(1, 4);
        Path second = days(5, 8);
        Path state = out("roads.state");
        List<String> whole = Cli.decisions(folder, town, "--days", first, "--days", second);
        assertThat(Cli.decisions(folder, town, "--days", first, "--state", state))
                .isEqualTo(whole.subList(0, 4));
        assertThat(Cli.decisions(folder, "traffic", "--days", first, "--days", second, "--state", state))
                .isEqualTo(whole.subList(4, 8));
        assertThat(Cli.succeed("show", state).out()).contains("traffic: 8 rounds", "home -> work");
        assertThat(Cli.run(town, "--state", state, "--scale-trips", 2).err()).contains("not the roads and trips");
        assertThat(Cli.run("traffic", "--start", state).err()).contains("--start takes what --save wrote");
    }

    @Test
    void flagsThatCannotWorkAreRefused() {
        assertThat(Cli.refusal(town.subList(0, 2))).contains("NETWORK and TRIPS");
        assertThat(Cli.refusal(town, "--learner", "one-shot")).contains("add --days");
        assertThat(Cli.refusal(town, "--state", out("s"), "--gap", 1e-4)).contains("--save keeps one solution");
        assertThat(Cli.refusal(town, "--gap", -1)).contains("gap");
        assertThat(Cli.refusal(town, "--crossing", out("c"))).contains("--select-link");
        assertThat(Cli.refusal(town, "--flows", town.get(1))).contains("named twice");
        assertThat(Cli.run(town, "--close", "work", "home").err()).contains("no link leads from 'work' to 'home'");
        Cli cutOff = Cli.run(town, "--close", "home", "work", "--close", "home", "=<mill>", "--flows", out("f"));
        assertThat(cutOff.status()).isEqualTo(2);
        assertThat(cutOff.err()).contains("from 'home' to 'work', but no path");
        assertThat(out("f")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"SiouxFalls,4231335.287107", "Winnipeg,827911.494630"})
    void thePublishedOptimaAreReached(String city, double best) {
        Path stem = Path.of(System.getProperty("wolfpack.data", ""), "tntp", city);
        assumeTrue(Files.exists(Path.of(stem + "_net.tntp")), "the public data is absent");
        Cli done = Cli.succeed("traffic", stem + "_net.tntp", stem + "_trips.tntp", "--gap", 1e-12, "--json");
        assertThat(done.number("/gap")).isLessThanOrEqualTo(1e-12);
        assertThat(done.number("/objective")).isCloseTo(best, within(1e-5));
    }

    private static double total(Object... args) {
        return Cli.succeed(List.of(args), "--json").number("/totalTravelTime");
    }

    private Path days(int first, int last) throws IOException {
        return file(
                "days" + first + ".csv",
                IntStream.rangeClosed(first, last)
                        .mapToObj(day -> day + ",home,work,0." + day + "\n")
                        .collect(Collectors.joining("", "round,from,to,factor\n", "")));
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(out(name), text);
    }

    private Path out(String name) {
        return folder.resolve(name);
    }
}
