package io.wolfpack.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wolfpack.app.report.RunReport.Measure;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class RunReportTest {
    private static final Path CHROMIUM = Path.of("/usr/bin/chromium");
    private static final List<String> IDS =
            List.of("</svg><b>bold</b>", "<script>x=1</script>", "R&D \"it's\"", "&lt;", "茶 🍵");

    @Test
    void regretIsPositiveWhenTheLearnerDidWorse() {
        List<Trace> traces = List.of(steady("meta-fw", 10, 3));
        assertThat(html(Measure.VALUE, traces, Collections.nCopies(10, 5.0)))
                .contains("<td>meta-fw</td>\n<td>30</td>\n<td>20</td>");
        assertThat(html(Measure.COST, traces, Collections.nCopies(10, 5.0)))
                .contains("<td>meta-fw</td>\n<td>30</td>\n<td>-20</td>");
    }

    @Test
    void aLongRunGivesASmallPageThatEndsAtItsLastRound() {
        Trace trace = new Trace("auto");
        AtomicInteger asked = new AtomicInteger();
        for (int round = 1; round <= 1_000_003; round++) {
            String item = "item " + round % 97 + "x".repeat(round % 97 == 1 ? 5000 : 0);
            trace.add(round, "", 1, () -> Map.of(item, asked.incrementAndGet()));
        }
        assertThat(asked.get()).isLessThan(1000);
        assertThat(trace.totals()).hasSizeBetween(200, 401).last().isEqualTo(trace.last());
        assertThat(html(Measure.VALUE, List.of(trace), List.of()))
                .contains("<td>1,000,003</td>", "Mean value of a round")
                .hasSizeLessThan(100_000);
    }

    @Test
    void theSampleIsEvenlySpaced() {
        EvenSample<Integer> sample = new EvenSample<>(4);
        for (int i = 0; i < 14; i++) {
            int element = i;
            sample.offer(() -> element);
        }
        assertThat(sample.kept()).containsExactly(0, 4, 8, 12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, -2.5, 1e30})
    void flatAndShortRunsCanBeDrawn(double value) {
        for (int rounds = 0; rounds <= 2; rounds++) {
            List<Trace> traces = List.of(steady("auto", rounds, value));
            assertThat(html(Measure.COST, traces, Collections.nCopies(rounds, 0.0)))
                    .contains(List.of("No round", "<table", "<polyline").get(rounds))
                    .doesNotContain("NaN", "Infinity");
        }
    }

    @Test
    void axesMarkRoundNumbers() {
        Axis linear = new Axis(Scale.LINEAR, DoubleStream.of(-30, 170), 0, 100);
        assertThat(linear.ticks(false)).containsExactly(0, 50, 100, 150);
        assertThat(linear.place(20)).isEqualTo(25);
        assertThat(new Axis(Scale.LINEAR, DoubleStream.of(1, 3), 0, 1).ticks(true))
                .containsExactly(1, 2, 3);
        assertThat(new Axis(Scale.LOG, DoubleStream.of(0, 0.5, 300), 0, 1).ticks(false))
                .containsExactlyInAnyOrder(1, 10, 100);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {"0 0", "0.123456 0.1235", "-1221851.93 -1,221,852", "3e-9 3e-9", "1.23456e30 1.235e30"})
    void numbersAreShort(double value, String text) {
        assertThat(Text.number(value)).isEqualTo(text);
    }

    @Test
    void aChartIsAFileOfItsOwnInWhichIdsStayText() throws Exception {
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(awkward().decisions().svg())));
        assertThat(svg.getDocumentElement().getTextContent()).contains(IDS);
    }

    @Test
    void chromiumShowsEveryChartAndIdsAsText(@TempDir Path folder) throws Exception {
        assumeTrue(Files.isExecutable(CHROMIUM), "Chromium is not installed");
        Path page = folder.resolve("report.html");
        Path dom = folder.resolve("dom.html");
        Files.writeString(page, html(Measure.VALUE, List.of(awkward()), Collections.nCopies(6, 2.0)));
        Process chromium = new ProcessBuilder(
                        CHROMIUM.toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        page.toUri().toString())
                .redirectOutput(dom.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(chromium.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            chromium.destroyForcibly();
        }
        String parsed = Files.readString(dom);
        assertThat(parsed.split("<svg ", -1)).hasSize(4);
        assertThat(parsed)
                .contains("Regret over rounds", "Seconds", "Decisions over time")
                .contains("&lt;/svg&gt;&lt;b&gt;bold", "&lt;script&gt;x=1", "R&amp;D \"it's\"", "&amp;lt;", "茶 🍵")
                .doesNotContain("<b>", "<script", "src=", "href=");
    }

    private static String html(Measure measure, List<Trace> traces, List<Double> hindsight) {
        return new RunReport("Wolfpack", measure, traces, List.of(), hindsight).html(page -> {});
    }

    private static Trace steady(String learner, int rounds, double value) {
        Trace trace = new Trace(learner);
        for (int round = 1; round <= rounds; round++) {
            trace.add(round, "", value, () -> Map.of("tea", value));
        }
        return trace;
    }

    private static Trace awkward() {
        Trace trace = new Trace("auto");
        for (int i = 0; i < IDS.size(); i++) {
            Map<String, Integer> slate = Map.of(IDS.get(i), 1);
            trace.add(i + 1, "", 1, () -> slate);
        }
        trace.add(6, "", 1, () -> Map.of("nul \0 and half a pair \uD83C", 1));
        return trace;
    }
}
