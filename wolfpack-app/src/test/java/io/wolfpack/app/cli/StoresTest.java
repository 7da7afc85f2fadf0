package io.wolfpack.app.cli;

import static io.wolfpack.app.cli.Cli.refusal;
import static io.wolfpack.app.cli.Cli.succeed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code slate --by}, against the plain command on each store's own rows. */
class StoresTest {
    private static final List<String> STORES = List.of("north", "=south", "<b>café</b>");
    private static final Path FIXTURE = Path.of("src/test/resources/io/wolfpack/app/cli/stores-v2.state");

    @TempDir
    Path folder;

    private record Sale(String store, String line) {}

    @ParameterizedTest
    @CsvSource({
        "by day, --every 1d",
        "by store, '--every 2d --learner meta-fw,popular --seed 3'",
        "shuffled, --every 1d --feedback shown",
        "shuffled, --round label",
        "by day, --batch 7 --fractional"
    })
    void eachStoreDecidesAsItWouldAlone(String order, String flags) throws IOException {
        List<Sale> sales = sales(STORES, 1, 12);
        if (order.equals("by store")) {
            sales.sort(Comparator.comparing(Sale::store));
        } else if (order.equals("shuffled")) {
            Collections.shuffle(sales, new Random(1));
        }
        List<Object> shared = List.of(List.of(flags.split(" ")), "--pick", 3);
        List<Object> chain = List.of("slate", file(sales), "--by", "store", shared);
        List<String> lines = Cli.decisions(folder, chain, "--threads", 3);
        assertThat(Cli.decisions(folder, chain, "--threads", 1)).isEqualTo(lines);

        double total = 0;
        double hindsight = 0;
        for (String store : STORES) {
            Path own = file(of(store, sales));
            assertThat(linesOf(store, lines)).isNotEmpty().isEqualTo(Cli.decisions(folder, "slate", own, shared));
            Cli alone = succeed("slate", own, shared, "--json");
            total += alone.number("/results/0/total");
            hindsight += alone.number("/hindsight");
        }
        Cli all = succeed(chain, "--json");
        assertThat(all.number("/results/0/total")).isCloseTo(total, within(1e-9));
        assertThat(all.number("/results/0/regret")).isCloseTo(hindsight - total, within(1e-9));
    }

    @Test
    void everyStoreKnowsAWideTablesItemsFromItsFirstRound() throws IOException {
        Path wide = write("store,tea,bun\na,1,\nb,,2\na,3,\n");
        assertThat(Cli.decisions(folder, "slate", wide, "--wide", "--by", "store", "--batch", 1))
                .hasSize(3)
                .allMatch(line -> line.contains("tea") && line.contains("bun") && !line.contains("store"));
    }

    /** One store's file is a night late, one store opens later, and rules come for all and for one. */
    @Test
    void nightsWithRulesGoAsEachStoresOwnNights() throws IOException {
        Path state = folder.resolve("chain.state");
        Path stock = write("item\ni1\ni2\ni5\ni7\n");
        List<List<Sale>> nights = List.of(
                sales(STORES.subList(0, 2), 1, 5),
                sales(STORES.subList(0, 1), 6, 7),
                sales(STORES.subList(1, 3), 6, 9),
                sales(STORES, 10, 12));
        List<List<Object>> rules = List.of(
                List.of("--every", "1d", "--pick", 3, "--retire", "i0"),
                List.of("--available", stock),
                List.of("--pin", "i6"),
                List.of("--restore", "i0"));
        for (int night = 0; night < nights.size(); night++) {
            List<String> only = night == 2 ? List.of("--key", "=south") : List.of();
            List<String> by = night == 0 ? List.of("--by", "store") : List.of();
            List<String> lines = Cli.decisions(
                    folder, "slate", file(nights.get(night)), "--state", state, by, only, rules.get(night));
            for (String store : STORES) {
                List<Sale> own = of(store, nights.get(night));
                Path alone = folder.resolve(STORES.indexOf(store) + ".state");
                List<Object> files = own.isEmpty() ? List.of() : List.of(file(own));
                if (own.isEmpty() && night == 0) {
                    // A plain state cannot begin without rows or items, and a retired item is known anyway.
                    files = List.of("--items", write("item\ni0\n"));
                }
                List<Object> ownRules = only.isEmpty() || only.contains(store) ? rules.get(night) : List.of();
                assertThat(linesOf(store, lines))
                        .as("%s in night %d", store, night)
                        .isEqualTo(Cli.decisions(folder, "slate", files, "--state", alone, ownRules));
            }
        }
        assertThat(refusal("slate", file(sales(STORES.subList(0, 1), 12, 12)), "--state", state))
                .contains("already closed", "north");
        assertThat(succeed("show", state, "--key", "=south").out()).containsPattern("pinned +i6");
        assertThat(succeed("show", state, "--key", "north").out()).doesNotContain("pinned");
    }

    @Test
    void aSideFileWithTheStoresColumnGivesEachItsOwnRowsOverThoseForAll() throws IOException {
        List<Sale> sales = sales(STORES, 1, 6);
        String costs = "i0,2\ni1,2\ni2,2\ni3,1\ni4,1\ni5,1\ni6,1\ni7,1\n";
        Path allCosts = write("Store ID,item,cost\n" + costs.replace("i", ",i") + "north,i0,9\n=south,i1,0.5\n");
        Path stock = write("sku,store,qty\ni0,north,4\ni3,north,1\ni1,=south,0\ni2,=south,7\n");
        List<List<Object>> alone = List.of(
                List.of("--costs", write(costs.replace("i0,2", "i0,9")), "--available", write("item\ni0\ni3\n")),
                List.of("--costs", write(costs.replace("i1,2", "i1,0.5")), "--available", write("item\ni2\n")),
                List.of("--costs", write(costs)));
        List<Object> flags = List.of("--every=1d", "--budget=4", "--json");
        Cli all = succeed("slate", file(sales), "--by=store", flags, "--costs", allCosts, "--available", stock);
        for (int key = 0; key < STORES.size(); key++) {
            Cli own = succeed("slate", file(of(STORES.get(key), sales)), flags, alone.get(key));
            assertThat(Cli.under(all.out(), "/keys/" + key + "/results/0/next")).isEqualTo(own.next());
            assertThat(all.number("/keys/" + key + "/results/0/total")).isEqualTo(own.number("/results/0/total"));
        }
    }

    @Test
    void aStoreWithNoStockShowsNothingAndADroppedOneStartsAfresh() throws IOException {
        Path state = folder.resolve("chain.state");
        succeed("slate", file(sales(STORES, 1, 3)), "--by=store", "--every=1d", "--pin=i7", "--state", state);
        Path stock = write("shop,item,stock\nnorth,i1,0\n=south,i1,3\n");
        assertThat(succeed("slate", "--state", state, "--available", stock, "--key-column=shop")
                        .err())
                .contains("Nothing is in stock for store 'north'");
        Path log = folder.resolve("log.jsonl");
        List<Sale> night = sales(STORES.subList(0, 2), 4, 4);
        night.addAll(sales(STORES.subList(2, 3), 1, 1));
        Cli done = succeed("slate", file(night), "--state", state, "--drop-key", STORES.get(2), "--decisions", log);
        assertThat(done.err()).doesNotContain("check --item");
        assertThat(Files.readAllLines(log))
                .extracting(line -> Cli.parse(line).get("/round") + Cli.under(line, "/items"))
                .containsExactly("4[]", "4[i1]", "1[i7]");
        assertThat(refusal("slate", "--state", state, "--drop-key=west")).contains("no store 'west'");
    }

    @Test
    void theTableTheReportAndShowHaveTheSummarysSlates() throws IOException {
        Path state = folder.resolve("chain.state");
        Path next = folder.resolve("next.csv");
        Path report = folder.resolve("run.html");
        List<Object> outputs = List.of("--state", state, "--next", next, "--report", report, "--json");
        String summary = succeed("slate", file(sales(STORES, 1, 5)), "--every=1d", "--by=store", "--pick=2", outputs)
                .out();
        String shown = succeed("show", state, "--json").out();
        List<String> rows = new ArrayList<>(List.of("store,rank,item"));
        for (int key = 0; key < STORES.size(); key++) {
            String at = "/keys/" + key + "/results/0/next";
            List<String> items = Cli.under(summary, at);
            assertThat(Cli.under(shown, at)).hasSize(2).isEqualTo(items);
            assertThat(report).content().contains(String.join(" · ", items));
            assertThat(succeed("show", state).out()).contains(STORES.get(key) + ": " + String.join(", ", items));
            String cell = STORES.get(key).replace("=", "'=");
            rows.addAll(List.of(cell + ",1," + items.get(0), cell + ",2," + items.get(1)));
        }
        assertThat(Files.readAllLines(next)).isEqualTo(rows);
        assertThat(report).content().contains("café").doesNotContain("<b>");

        Cli plain = succeed("slate", "--pick", 1, "--next", next, "--json");
        assertThat(Files.readAllLines(next))
                .containsExactly("rank,item", "1," + plain.next().get(0));
    }

    @Test
    void mistakesAreNamed() throws IOException {
        Path sales = file(sales(STORES, 1, 2));
        Path plain = folder.resolve("plain.state");
        Path chain = folder.resolve("chain.state");
        succeed("slate", sales, "--state", plain);
        succeed("slate", sales, "--state", chain, "--by", "store", "--pick", 1, "--key", "north", "--pin", "i1");
        byte[] before = Files.readAllBytes(chain);
        assertThat(refusal("slate", "--state", plain, "--by", "store")).contains("--by", "contradicts");
        assertThat(refusal("slate", "--state", chain, "--by", "label")).contains("--by", "contradicts");
        assertThat(refusal("slate", "--state", chain, "--pin", "i2")).contains("store 'north'");
        assertThat(refusal("slate", sales, "--by", "shop")).contains("no column", "shop");
        assertThat(refusal("slate", sales, "--key", "north")).contains("--by");
        assertThat(refusal("slate", "--by", "store")).contains("needs a file");
        assertThat(refusal("slate", write("store,user,item\na,u,tea\n,u,bun\n"), "--by", "store"))
                .contains("store", "is empty");
        assertThat(refusal("show", chain, "--key", "nort")).contains("no store 'nort'");
        assertThat(chain).hasBinaryContent(before);
        assertThat(succeed("slate", "--state", chain, "--key", "nort", "--pin", "i1")
                        .err())
                .contains("No row has named store 'nort'");
    }

    /** Two stores after three days, with 'i0' retired everywhere, and north's 'i6' pinned and its next slate limited. */
    @Test
    void aStateOfVersionTwoKeepsItsStoresAndTheirRules() throws IOException {
        Path state = folder.resolve("chain.state");
        if (Boolean.getBoolean("wolfpack.rewriteFixtures")) {
            List<Object> flags = List.of("--by=store", "--every=1d", "--pick=3", "--retire=i0", "--state", state);
            succeed("slate", file(sales(STORES.subList(0, 2), 1, 3)), flags);
            succeed("slate", "--state", state, "--key=north", "--pin=i6", "--available", write("item\ni6\ni7\n"));
            Files.write(FIXTURE, Files.readAllBytes(state));
        }
        Files.write(state, Files.readAllBytes(FIXTURE));
        assertThat(refusal("slate", file(sales(STORES, 3, 3)), "--state", state))
                .contains("already closed");
        List<String> lines = Cli.decisions(folder, "slate", file(sales(STORES, 4, 5)), "--state", state);
        assertThat(lines).hasSize(6).noneMatch(line -> line.contains("\"i0\""));
        assertThat(Cli.under(linesOf("north", lines).get(0), "/items")).containsExactlyInAnyOrder("i6", "i7");
        Map<String, String> shown = Cli.parse(succeed("show", state, "--json").out());
        assertThat(shown).containsEntry("/keys/1/rounds", "5").containsEntry("/keys/2/rounds", "2");
    }

    /** Each store has its own taste, and a day is the same whichever file it is in. */
    private static List<Sale> sales(List<String> stores, int from, int to) {
        List<Sale> sales = new ArrayList<>();
        for (int day = from; day <= to; day++) {
            for (int row = 0; row < 16; row++) {
                for (String store : stores) {
                    Random random = new Random(new Random(7919L * day + 31L * row + store.hashCode()).nextLong());
                    int item = (STORES.indexOf(store) + Math.min(random.nextInt(8), random.nextInt(12))) % 8;
                    LocalDate date = LocalDate.of(2025, 3, 1).plusDays(day);
                    String line =
                            "%s,u%d,i%d,%d,%s,day %d".formatted(store, row / 2, item, 1 + random.nextInt(5), date, day);
                    sales.add(new Sale(store, line));
                }
            }
        }
        return sales;
    }

    private static List<Sale> of(String store, List<Sale> sales) {
        return sales.stream().filter(sale -> sale.store.equals(store)).toList();
    }

    private static List<String> linesOf(String store, List<String> lines) {
        String start = "{\"key\":\"" + store + "\",";
        return lines.stream()
                .filter(line -> line.startsWith(start))
                .map(line -> "{" + line.substring(start.length()))
                .toList();
    }

    private Path file(List<Sale> sales) throws IOException {
        return write(sales.stream()
                .map(Sale::line)
                .collect(Collectors.joining("\n", "store,user,item,rating,date,label\n", "\n")));
    }

    private Path write(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "input", ".csv"), text);
    }
}
