package io.wolfpack.app.cli;

import static io.wolfpack.app.cli.Cli.refusal;
import static io.wolfpack.app.cli.Cli.succeed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlateCommandTest {
    @TempDir
    Path folder;

    private List<Object> shop;

    @BeforeEach
    void writeShop() throws IOException {
        shop = List.of("slate", Shop.days(folder, 1, 12), "--every", "1d");
    }

    @Test
    void theSummaryAgreesWithAHandCount() throws IOException {
        // Round 1 knows no item. Then popular plays a, which earns 1, and b, which earns 4. Always b would earn 11.
        Path file = write("tiny.csv", "round,user,item,value\n1,u,a,3\n1,v,b,2\n2,u,a,1\n2,u,b,5\n3,u,b,4\n");
        Cli done = succeed("slate", file, "--pick", 1, "--learner", "popular", "--json");
        assertThat(done.number("/rounds")).isEqualTo(3);
        assertThat(done.number("/results/0/total")).isEqualTo(5);
        assertThat(done.number("/hindsight")).isEqualTo(11);
        assertThat(done.number("/results/0/regret")).isEqualTo(6);
        assertThat(done.next()).containsExactly("b");
        assertThat(done.out()).hasLineCount(1);
        assertThat(Cli.parse(succeed("slate", file, "--no-hindsight", "--json").out()))
                .containsEntry("/hindsight", "null")
                .containsEntry("/results/0/regret", "null");
    }

    @Test
    void learnersSideBySideDecideAsTheyDoAlone() {
        List<String> together = Cli.decisions(folder, shop, "--pick", 3, "--learner", "meta-fw,popular");
        for (String learner : List.of("meta-fw", "popular")) {
            assertThat(together.stream().filter(line -> line.contains('"' + learner + '"')))
                    .hasSize(12)
                    .isEqualTo(Cli.decisions(folder, shop, "--pick", 3, "--learner", learner));
        }
    }

    @Test
    void theSampleSaysSoAndNamesTheMemberFollowed() {
        Cli done = succeed("slate");
        assertThat(done.err()).contains("built-in sample");
        assertThat(done.out()).contains("slate: 120 rounds", "regret", "(following ", "lemonade");
    }

    @Test
    void idsComeOutAsTyped() throws IOException {
        Path report = folder.resolve("report.html");
        assertThat(succeed(shop, "--json", "--report", report).next()).containsExactlyInAnyOrderElementsOf(Shop.ITEMS);
        assertThat(Files.readString(report)).contains("scone").doesNotContain("<b>scone");
    }

    @Test
    void aWideTablesColumnsAreKnownFromItsFirstRound() throws IOException {
        Path first = write("first.csv", "a,b\n1,2\n");
        Path second = write("second.csv", "b,c\n1,2\n");
        List<String> lines = Cli.decisions(folder, "slate", first, second, "--wide", "--batch", 1);
        assertThat(Cli.under(lines.get(0), "/items")).containsExactlyInAnyOrder("a", "b");
        assertThat(Cli.under(lines.get(1), "/items")).containsExactlyInAnyOrder("a", "b", "c");
    }

    @Test
    void aFractionalSlateHasWeightsThatSumToThePick() {
        List<String> weights =
                succeed(shop, "--fractional", "--pick", 3, "--json").next();
        assertThat(weights.stream().mapToDouble(Double::parseDouble).sum()).isCloseTo(3, within(1e-4));
    }

    @Test
    void coverageScoresProbabilities() throws IOException {
        Path file = write("chances.csv", "a,b\n0.5,0.25\n");
        assertThat(succeed("slate", file, "--wide", "--objective", "coverage", "--json")
                        .number("/results/0/total"))
                .isCloseTo(1 - 0.5 * 0.75, within(1e-6));
        assertThat(refusal(shop, "--objective", "coverage")).contains("line", "above 1");
    }

    @Test
    void pinsAndRetirementsLastUntilUndone() {
        List<Object> state = List.of("--state", folder.resolve("shop.state"), "--json");
        List<String> best = succeed(shop, "--pick", 2, state).next();
        assertThat(succeed("slate", state, "--retire", best.get(0)).next())
                .hasSize(2)
                .doesNotContain(best.get(0));
        Cli pinning = succeed("slate", state, "--pin", "new, improved");
        assertThat(pinning.next()).contains("new, improved").doesNotContain(best.get(0));
        assertThat(pinning.err()).contains("new, improved", "spelling");
        assertThat(succeed(
                                "slate",
                                state,
                                "--unpin",
                                "new, improved",
                                "--retire",
                                "new, improved",
                                "--restore",
                                best.get(0))
                        .next())
                .hasSize(2)
                .doesNotContain("new, improved");
    }

    @Test
    void whatIsAvailableLimitsExactlyOneDecision() throws IOException {
        Path state = folder.resolve("shop.state");
        Path stock = write("stock.txt", "007\n@home\n");
        List<String> next = succeed(shop, "--pick", 3, "--available", stock, "--state", state, "--json")
                .next();
        assertThat(next).containsExactlyInAnyOrder("007", "@home");
        assertThat(succeed("show", state, "--json").next()).isEqualTo(next);
        List<String> later = Cli.decisions(folder, "slate", Shop.days(folder, 13, 14), "--state", state);
        assertThat(Cli.under(later.get(0), "/items")).isEqualTo(next);
        assertThat(Cli.under(later.get(1), "/items")).hasSize(3);
    }

    @Test
    void aBudgetHoldsAndCostsMayChange() throws IOException {
        Path file = write("wide.csv", "a,b,c\n" + "5,0,0\n0,4,0\n0,0,1\n".repeat(10));
        List<Object> state = List.of("--state", folder.resolve("shop.state"), "--json");
        Path costs = write("costs.csv", "item,cost\na,2\nb,2\nc,2\n");
        assertThat(succeed("slate", file, "--wide", "--batch", 3, "--costs", costs, "--budget", 4, state)
                        .next())
                .containsExactly("a", "b");
        assertThat(succeed("slate", "--costs", write("new.csv", "item,cost\na,5\n"), state)
                        .next())
                .containsExactly("b", "c");
        assertThat(refusal("slate", "--pin", "a", state)).contains("a", "budget");
        assertThat(refusal(shop, "--costs", write("some.csv", "item,cost\ntea,2\n"), "--budget", 4))
                .contains("'007' has no cost");
    }

    @Test
    void aStateCanStartFromACatalogueAlone() throws IOException {
        List<Object> state = List.of("--state", folder.resolve("shop.state"), "--json");
        Cli started = succeed("slate", "--items", write("items.txt", "tea\njam\n"), state);
        assertThat(started.number("/rounds")).isZero();
        assertThat(started.next()).containsExactlyInAnyOrder("tea", "jam");
        assertThat(succeed(shop, state).number("/roundsSoFar")).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--pick 0|pick",
                "--pick many|--pick",
                "--pik 3|perhaps --pick",
                "--learner best|meta-fw",
                "--learner auto,auto|--learner",
                "--oracles 0|oracles",
                "--threads 0|threads",
                "--batch 5|--every",
                "--per-group 2|--groups",
                "--budget 2|--costs",
                "--value price|price",
                "--shift -3|--shift",
                "--pin tea --retire tea|tea",
                "absent.csv|absent.csv"
            })
    void nonsenseIsRefusedInOneMessage(String flags, String mention) {
        assertThat(refusal(shop, List.of(flags.split(" ")))).contains(mention);
    }

    @Test
    void anOutputMayNotOverwriteAnInput() throws IOException {
        Path input = (Path) shop.get(1);
        assertThat(refusal(shop, "--decisions", input)).contains("named twice");
        assertThat(input).hasContent(Shop.HEADER + Shop.rows(1, 12));
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }
}
