package io.wolfpack.app.cli;

import static io.wolfpack.app.cli.Cli.refusal;
import static io.wolfpack.app.cli.Cli.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A shop's files, night after night. A tilde stands for a line break. */
class ShopNightsTest {
    private static final String SALES = "user,item~a,tea~b,tea~c,tea~a,jam~b,jam~d,mug";

    @TempDir
    private Path folder;

    private List<Object> state;
    private int files;

    @BeforeEach
    void nameState() {
        state = List.of("--state", folder.resolve("shop.state"), "--json");
    }

    @Test
    void aStateKeepsItsColumnsAndWhatRowsMean() throws IOException {
        List<String> flags = List.of("--guest", "0", "--guest", "", "--where", "kind=a,b", "--repeats", "sum");
        succeed("slate", file("user,sku,qty,kind~1,tea,1,a"), flags, state);
        Cli night = succeed(
                "slate",
                file("user,product_id,sku,qty,kind~0,7,tea,2,b~0,7,tea,2,a~1,7,tea,3,a~1,7,tea,-2,a~2,7,tea,9,c"),
                state);
        assertThat(night.number("/results/0/total")).isEqualTo(5);
        assertThat(refusal("slate", "--repeats", "max", state)).contains("--repeats max contradicts");
    }

    @ParameterizedTest
    @CsvSource({
        "1d, --time-zone, america/los_angeles, 03-02T08:00-08:00, 03-02T20:00-08:00, 03-03T08:00-08:00, 03-03T20:00-08:00",
        "1d, --time-zone, Asia/Tokyo, 03-02T01:00+09:00, 03-02T20:00+09:00, 03-03T01:00+09:00, 03-03T20:00+09:00",
        "1w, --week-start, Mon, 03-02, 03-08, 03-09, 03-15"
    })
    void theSecondNightNamesTheCalendarAndCanAdoptIt(
            String every, String flag, String value, String a, String b, String c, String d) throws IOException {
        String rows = "user,item,date~u,tea,2026-%s~v,tea,2026-%s";
        assertThat(succeed("slate", file(rows.formatted(a, b)), "--every", every, state)
                        .err())
                .contains(flag);
        Path second = file(rows.formatted(c, d));
        Cli refused = Cli.run("slate", second, state);
        assertThat(refused.err().lines().toList()).last().asString().contains("already closed", flag);
        Cli adopted = succeed("slate", second, flag, value, state);
        assertThat(adopted.number("/rounds")).isEqualTo(1);
        assertThat(adopted.number("/results/0/total")).isEqualTo(2);
        assertThat(refusal("slate", file(rows.formatted(d, d)), state)).contains("already closed");
    }

    @Test
    void aStateThatAStrayDateBlockedCanBeFreed() throws IOException {
        succeed("slate", file("a,tea,2962-03-01"), "--every", "1d", state);
        Path night = file("a,tea,2026-03-02");
        assertThat(refusal("slate", night, state)).contains("--force");
        succeed("slate", night, "--force", state);
        assertThat(succeed("slate", file("a,tea,2026-03-03"), state).number("/roundsSoFar"))
                .isEqualTo(3);
        assertThat(refusal("slate", file("b,tea,2026-03-03"), state)).contains("already closed");
        assertThat(refusal("slate", file("b,tea,2962-03-04"), state)).contains("far past");
    }

    @Test
    void limitsChangeAndWhatWasLearnedStays() throws IOException {
        Path costs = file("tea,2~jam,1.5~mug,1");
        succeed("slate", file(SALES), "--learner", "leader", "--pick", 1, "--costs", costs, "--budget", 9, state);
        assertThat(succeed("slate", "--pick", 2, state).next()).containsExactlyInAnyOrder("tea", "mug");
        Path groups = file("tea,gifts~jam,food~mug,gifts");
        assertThat(succeed("slate", "--groups", groups, "--per-group", 1, state).next())
                .containsExactlyInAnyOrder("tea", "jam");
        assertThat(succeed("slate", "--budget", 1, state).next()).containsExactly("mug");
        assertThat(refusal("slate", "--pin", "tea", state)).contains("budget");
        assertThat(succeed("slate", "--pin", "tea", "--budget", 5, "--per-group", 2, state)
                        .next())
                .containsExactlyInAnyOrder("tea", "mug");
    }

    @Test
    void idsThatDoNotMatchAreShownByExample() throws IOException {
        assertThat(succeed("slate", file("user,item~a,101~b,102"), state).err()).doesNotContain("ids");
        assertThat(succeed("slate", file("user,item~a,101.0"), state).err())
                .contains("\"101.0\" in this run's rows is not \"101\"");
        assertThat(succeed("slate", file(SALES), "--available", file("Green Tea"))
                        .err())
                .contains("None of", "Green Tea", "\"tea\"");
    }

    @Test
    void completeComparesIdsToo() throws IOException {
        succeed("complete", file("user,item,rating~a,007,1~b,008,2"), state);
        assertThat(succeed("complete", file("user,item,rating~a,7,3"), state).err())
                .contains("\"7\"", "\"007\"");
    }

    @Test
    void thePrintedCommandRuns() throws IOException {
        Cli asked = Cli.run("slate", file("who,thing,date~a,x,01/02/2026~b,y,02/02/2026"), "--every", "1d");
        assertThat(asked.err()).contains("3 questions");
        List<String> words = List.of(asked.err()
                .substring(asked.err().lastIndexOf("wolfpack slate"))
                .strip()
                .split(" "));
        assertThat(String.join(" ", words)).endsWith("--user who --item thing --date-order dmy");
        succeed(words.subList(1, words.size()));
    }

    @Test
    void theReportAnswersTheShopFirst() throws IOException {
        Path report = folder.resolve("run.html");
        Path sales = file("date,user,item~" + days("2026-03-01", "2026-03-02"));
        Cli done =
                succeed("slate", sales, "--every", "1d", "--pick", 2, "--learner", "leader", "--report", report, state);
        assertThat(Cli.under(done.out(), "/hindsightDecision/items")).containsExactly("tea", "mug");
        // On the second day tea and mug reach four customers, and the best sellers tea and jam three.
        assertThat(Files.readString(report))
                .containsSubsequence(
                        sales.getFileName().toString(),
                        "2026-03-01 to 2026-03-02",
                        "<td>1. tea</td>\n<td>6</td>\n<td>6</td>",
                        "<td>2. mug</td>\n<td>2</td>",
                        "+33.3%",
                        ">2026-03-02</text>",
                        "Seconds")
                .doesNotContain(folder.toString(), "Brown", "Darkest");
        succeed("slate", file("date,user,item~" + days("2026-03-03")), "--retire", "mug", "--report", report, state);
        assertThat(Files.readString(report))
                .contains("jam came in; mug went out")
                .doesNotContain("Gain over");
    }

    @Test
    void otherProblemsShowHindsightAndWealth() throws IOException {
        Path report = folder.resolve("run.html");
        Cli done = succeed("portfolio", file("up,flat~2,1~2,1"), "--report", report, "--json");
        assertThat(done.number("/hindsightDecision/weights/up")).isGreaterThan(0.999);
        assertThat(Files.readString(report)).containsSubsequence("<td>equal shares</td>", "<td>2.25</td>", "Wealth");
    }

    private static String days(String... dates) {
        StringBuilder rows = new StringBuilder();
        for (String date : dates) {
            rows.append(SALES.substring(SALES.indexOf('~')).replace("~", "~" + date + ","));
        }
        return rows.toString();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("file" + ++files + ".csv"), text.replace('~', '\n'));
    }
}
