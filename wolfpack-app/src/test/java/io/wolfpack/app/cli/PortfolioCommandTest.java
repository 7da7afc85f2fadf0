package io.wolfpack.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortfolioCommandTest {
    private static final String PRICES =
            "date,cash,stock\n2026-01-05,10,4\n2026-01-06,10,8\n2026-01-07,10,4\n2026-01-08,10,8\n2026-01-09,10,4\n";

    @TempDir
    Path folder = Path.of("");

    private int files;

    private record Outcome(int status, String out, String err) {
        double number(String name) {
            assertThat(status).as(err).isZero();
            return numbers(out).getOrDefault(name, Double.NaN);
        }

        Map<String, Double> next() {
            assertThat(status).as(err).isZero();
            return numbers(out.substring(out.lastIndexOf("weights")));
        }

        private static Map<String, Double> numbers(String json) {
            Map<String, Double> numbers = new LinkedHashMap<>();
            Pattern.compile("\"(\\w+)\" ?: ?([-\\d.E]+)")
                    .matcher(json)
                    .results()
                    .forEach(pair -> numbers.put(pair.group(1), Double.valueOf(pair.group(2))));
            return numbers;
        }
    }

    private static Outcome run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] line = Stream.concat(Stream.of("portfolio", "--json", "--learner", "leader"), Stream.of(args))
                .map(Object::toString)
                .toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), line);
        return new Outcome(status, out.toString(), err.toString());
    }

    private Path file(String content) throws IOException {
        return Files.writeString(folder.resolve("p" + files++ + ".csv"), content);
    }

    private void assertRefused(String content, String... words) throws IOException {
        Outcome outcome = run(file(content), "--prices");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(words);
    }

    @Test
    void reportsHindsightAndTheUniformBaseline() throws IOException {
        Outcome summary = run(file(PRICES), "--prices");
        assertThat(summary.number("rounds")).isEqualTo(4);
        assertThat(summary.number("hindsight")).isCloseTo(2 * Math.log(9.0 / 8), within(1e-9));
        assertThat(summary.number("uniform")).isCloseTo(2 * Math.log(9.0 / 8), within(1e-12));
    }

    @Test
    void everyLayoutOfTheSameMarketGivesTheSameWeights() throws IOException {
        Map<String, Double> expected =
                run(file("cash,stock\n1,2\n1,0.5\n1,2\n1,0.5\n")).next();
        for (String layout : List.of(
                PRICES,
                PRICES.replace("stock", "stock,remarks")
                        .replace(",4\n", ",4,\n")
                        .replace(",8\n", ",8,checked\n"),
                PRICES.replace("2026-01-", "202601"),
                PRICES.replace("date", "").replace("2026-01-0", ""),
                PRICES.replace("date", "Month").replace("2026-01-", "2026-"),
                "cash;stock;Tag\n10;0,4;13.1.2026\n10;0,8;14.1.2026\n10;0,4;15.1.2026\n10;0,8;16.1.2026\n10;0,4;2.2.2026\n",
                "Date,cash,stock\n1/19/2026,10,4\n1/8/2026,10,8\n1/7/2026,10,4\n1/6/2026,10,8\n1/5/2026,10,4\n")) {
            assertThat(run(file(layout), "--prices").next()).as(layout).isEqualTo(expected);
        }
    }

    @Test
    void feedsGiveTheWeightsOfThePlainTable() throws IOException {
        Map<String, Double> expected = run(file(PRICES), "--prices").next();
        String rows = PRICES.substring(PRICES.indexOf('\n') + 1);
        String withVolumes = rows.replaceAll("(?m),(\\d+),(\\d+)$", ",$1,$2,900,700");
        String byAsset =
                rows.replaceAll("(?m),(\\d+),\\d+$", ",cash,1,$1") + rows.replaceAll("(?m),\\d+,", ",stock,1,");
        for (String layout : List.of(
                "Date,Ticker,Open,Close\n" + byAsset,
                "Date,Fund,Close,Adj Close\n" + byAsset,
                "day,what,level\n" + rows.replaceAll("(?m)^(.*),(\\d+),(\\d+)$", "$1,cash,$2\n$1,stock,$3"),
                "Price,Close,Close,Volume,Volume\nTicker,cash,stock,cash,stock\nDate,,,,\n" + withVolumes,
                "Ticker,cash,stock,cash,stock\nPrice,Close,Close,Volume,Volume\nDate,,,,\n" + withVolumes,
                ",Adj Close,,Close,\n,cash,stock,cash,stock\n" + withVolumes,
                "Date,cash.Adj Close,stock.Adj Close,cash.Close,Volume_stock\n" + withVolumes)) {
            assertThat(run(file(layout), "--prices").next()).as(layout).isEqualTo(expected);
        }
        String head = "Date,Open,High,Low,Close,Volume\n";
        Path cash =
                Files.writeString(folder.resolve("cash.csv"), head + rows.replaceAll("(?m),10,\\d+$", ",1,2,3,10,500"));
        Path stock = Files.writeString(
                folder.resolve("stock.csv"), head + rows.replaceAll("(?m),10,(\\d+)$", ",1,2,3,$1,7"));
        assertThat(run(cash, stock, "--prices").next()).isEqualTo(expected);
        assertThat(run(stock, "--prices").next()).containsExactly(Map.entry("Close", 1.0));
        assertThat(run(stock).err()).contains("add --prices");
        assertRefused("Date,Ticker,Close\n2026-01-05,a,1\n2026-01-05,a,2\n", "line 3", "twice");
    }

    @Test
    void anAssetIsHeldOnlyWhileItIsListed() throws IOException {
        String market = "date,a,old,new\n2026-01-05,1,1,\n2026-01-06,2,2,\n2026-01-07,2,,5\n2026-01-08,6,,15\n";
        Path state = folder.resolve("fund.state");
        Outcome outcome = run(file(market), "--prices", "--state", state);
        assertThat(outcome.number("wealth")).isCloseTo(6, within(1e-12));
        assertThat(outcome.number("uniform")).isCloseTo(Math.log(6), within(1e-12));
        Map<String, Double> next = outcome.next();
        assertThat(next.getOrDefault("old", 0.0)).isZero();
        assertThat(next.get("a") + next.get("new")).isCloseTo(1, within(1e-12));
        assertThat(run("--state", state).next()).isEqualTo(next);
        assertThat(run(file("date,ticker,close\n2026-01-09,a,12\n2026-01-09,new,15\n"), "--state", state)
                        .number("wealth"))
                .isCloseTo(1 + next.get("a"), within(1e-12));

        // Two listed assets hold 0.8 under this cap, and the rest is cash.
        assertThat(run(file(market), "--prices", "--max-weight", 0.4).number("wealth"))
                .isCloseTo(1.8 * 2.6, within(1e-12));
        assertRefused(market + "2026-01-09,6,3,15\n", "line 4", "\"old\" is missing");
        assertRefused(market + "2026-01-09,6", "line 6");
    }

    @Test
    void returnsAreNotTakenForLosses() throws IOException {
        Path gains = file("a,b\n0.01,0.01\n0.02,0.02\n");
        assertThat(run(gains)).satisfies(refused -> assertThat(refused.status()).isEqualTo(2));
        assertThat(run(gains).err()).contains("--returns");
        assertThat(run(file("a,b\n-0.01,0.01\n")).err()).contains("--returns");
        assertThat(run(gains, "--no-returns").number("total")).isCloseTo(Math.log(2e-4), within(1e-12));
        assertThat(run(file("date,a,b\n2026-01-05,0.01,1%\n2026-01-06,-2 %,-0.02\n"), "--returns")
                        .number("wealth"))
                .isCloseTo(1.01 * 0.98, within(1e-12));
    }

    @Test
    void aStrayDateBlocksNoLaterNight() throws IOException {
        assertRefused(PRICES.replace("2026-01-09", "2962-01-09"), "line 6", "far past");
    }

    @Test
    void aTickerIsNotTakenForADate() throws IOException {
        assertThat(run(file("T,DAY,TS\n20,70,30\n21,71,29\n"), "--prices")
                        .next()
                        .keySet())
                .containsExactly("T", "DAY", "TS");
        for (String tickers : List.of("TIC,LOW", "OPEN,LOW", "NAV,LOW")) {
            assertThat(run(file(PRICES.replace("cash,stock", tickers)), "--prices")
                            .next()
                            .keySet())
                    .containsExactly(tickers.split(",", -1));
        }
    }

    @Test
    void aResumeCarriesThePricesOverAndMatchesColumnsByName() throws IOException {
        Path state = folder.resolve("fund.state");
        run(file("date,cash,stock\n2026-01-05,10,4\n"), "--prices", "--state", state)
                .next();
        run(file("date,stock,cash\n2026-01-06,8,10\n2026-01-07,4,10\n"), "--state", state)
                .next();
        Outcome overlapping = run(file(PRICES), "--state", state);
        assertThat(overlapping.err()).contains("Skipped 3 rows");
        assertThat(overlapping.next()).isEqualTo(run(file(PRICES), "--prices").next());
        assertThat(run(file(PRICES), "--state", state, "--force").number("rounds"))
                .isEqualTo(4);
        assertThat(run("--state", state, "--max-weight", 0.6).err()).contains("--max-weight 0.6 contradicts");
        assertThat(run(file("date,cash,gold\n2026-02-01,1,1\n"), "--state", state)
                        .err())
                .contains("\"gold\" is not among");
    }

    @Test
    void aBadPriceIsRefusedWithItsLineAndAsset() throws IOException {
        for (String bad : List.of("0", "-8", "", "n/a", "1e31")) {
            assertRefused(PRICES.replace("06,10,8", "06,10," + bad), "line 3", "\"stock\"", "--skip-bad-rows");
        }
        assertRefused(PRICES.replace("01-08", "01-06"), "line 5", "out of order");
        assertRefused("a,a\n1,2\n1,2\n", "two columns are named");
        assertRefused("date,a,b\n", "no ");
        assertRefused("a,b\n1,n/a\n2,n/a\n", "line 2", "\"b\"");
        assertRefused("a,b\n1,2\n", "at least two");
    }

    @Test
    void aSkippedRowOfPricesJoinsTwoRounds() throws IOException {
        Outcome outcome = run(file("a,b\n1,1\n2,\n3,5\n"), "--prices", "--skip-bad-rows");
        assertThat(outcome.number("wealth")).isCloseTo(4, within(1e-12));
        assertThat(outcome.err()).contains("Skipped 1 bad row");
    }

    @Test
    void warnsOfPricesTakenForRelatives() throws IOException {
        assertThat(run(file(PRICES)).err()).contains("add --prices");
    }

    @Test
    void runsTheSampleUnderACap() {
        Outcome outcome = run("--max-weight", 0.21);
        assertThat(outcome.err()).contains("built-in sample");
        assertThat(outcome.next().values())
                .hasSize(5)
                .allSatisfy(share -> assertThat(share).isBetween(0.15, 0.21));
    }
}
