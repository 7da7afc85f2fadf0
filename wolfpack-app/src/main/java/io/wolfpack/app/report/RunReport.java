package io.wolfpack.app.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** The page of one run: what to do next, how the learners did, their decisions over time, and last their speed. */
public final class RunReport {
    /** What a total is. */
    public enum Measure {
        VALUE,
        COST,
        /** The logarithm of wealth. */
        GROWTH
    }

    private final String title;
    private final Measure measure;
    private final List<Trace> traces;
    private final List<Trace> rivals;
    private final double[] hindsightSums;

    /**
     * Gathers a finished run.
     *
     * @param traces one for each learner, at least one, all of the same rounds
     * @param rivals rules of thumb, over those rounds
     * @param hindsight the best fixed decision's value in each of those rounds, or empty if it was skipped
     */
    public RunReport(String title, Measure measure, List<Trace> traces, List<Trace> rivals, List<Double> hindsight) {
        this.title = title;
        this.measure = measure;
        this.traces = List.copyOf(traces);
        this.rivals = List.copyOf(rivals);
        hindsightSums = new double[hindsight.size()];
        Arrays.setAll(hindsightSums, t -> (t == 0 ? 0 : hindsightSums[t - 1]) + hindsight.get(t));
        if (hasHindsight() && hindsight.size() != rounds()) {
            throw new IllegalArgumentException("hindsight has " + hindsight.size() + " rounds, not " + rounds());
        }
    }

    /** Returns the page, to be written as UTF-8, which opens with what the problem has to say. */
    public String html(Consumer<Page> lead) {
        Page page = new Page(title);
        page.paragraph(rounds() == 0 ? "No round was played in this run." : span());
        lead.accept(page);
        if (rounds() == 0) {
            return page.html();
        }
        page.heading("How it did");
        List<String> header =
                new ArrayList<>(List.of("", measure == Measure.GROWTH ? "Log of wealth" : "Total " + noun()));
        header.addAll(hasHindsight() ? List.of("Regret") : List.of());
        header.addAll(measure == Measure.GROWTH ? List.of("Wealth from 1") : List.of());
        List<List<String>> rows = new ArrayList<>();
        all().forEach(trace -> rows.add(row(trace.learner(), trace.last())));
        if (hasHindsight()) {
            rows.add(row(
                    "best fixed, in hindsight", new Trace.Total(rounds(), 0, "", hindsightSums[(int) rounds() - 1])));
            page.paragraph("Regret is how much worse each did than the best fixed decision found in hindsight. It is"
                    + " negative for one that did better.");
        }
        page.table(header, rows);
        if (rounds() > 1) {
            page.charts(progress());
            drawDecisions(page);
        }
        page.heading("Time");
        page.table(
                List.of("Learner", "Seconds"),
                traces.stream()
                        .map(trace -> List.of(trace.learner(), Text.number(trace.seconds())))
                        .toList());
        return page.html();
    }

    private String span() {
        String first = traces.get(0).totals().get(0).label();
        String last = traces.get(0).last().label();
        return Text.count(rounds(), "round")
                + (first.isEmpty() ? "" : ", " + first + (rounds() == 1 ? "" : " to " + last)) + ".";
    }

    private List<Chart> progress() {
        List<Chart> charts = new ArrayList<>();
        if (measure == Measure.GROWTH) {
            charts.add(overRounds("Wealth", "from a start of 1", Scale.LOG, total -> Math.exp(total.sum())));
        } else {
            charts.add(overRounds(
                    "Mean " + noun() + " of a round",
                    "mean so far",
                    Scale.LINEAR,
                    total -> total.sum() / total.count()));
        }
        if (hasHindsight()) {
            charts.add(overRounds("Regret over rounds", "regret so far; lower is better", Scale.LINEAR, this::regret));
        }
        return charts;
    }

    private void drawDecisions(Page page) {
        List<DecisionChart> charts = traces.stream().map(Trace::decisions).toList();
        if (charts.stream().flatMap(chart -> chart.decisions().stream()).allMatch(Map::isEmpty)) {
            return;
        }
        page.heading("Decisions over time");
        if (charts.get(0).rounds().size() < rounds()) {
            page.paragraph("Each column is one of a sample of evenly spaced rounds.");
        }
        page.charts(charts);
    }

    private Chart overRounds(String heading, String name, Scale scale, ToDoubleFunction<Trace.Total> height) {
        List<Trace> shown = all();
        List<Trace.Total> first = traces.get(0).totals();
        boolean dated = !first.get(0).label().isEmpty();
        LineChart chart = new LineChart(heading, dated ? "" : "round", Scale.LINEAR, name, scale);
        for (int place = 0; place < shown.size(); place++) {
            List<Trace.Total> totals = shown.get(place).totals();
            chart.add(
                    shown.get(place).learner(),
                    totals.stream().mapToDouble(total -> (double) total.round()).toArray(),
                    totals.stream().mapToDouble(height).toArray(),
                    Svg.color(place));
        }
        int marks = first.get(0).label().length() > 12 ? 3 : 5;
        for (int mark = 0; dated && mark < marks; mark++) {
            Trace.Total total = first.get(mark * (first.size() - 1) / (marks - 1));
            chart.mark((double) total.round(), total.label());
        }
        return chart;
    }

    private List<Trace> all() {
        List<Trace> all = new ArrayList<>(traces);
        all.addAll(rivals);
        return all;
    }

    private List<String> row(String name, Trace.Total total) {
        List<String> cells = new ArrayList<>(List.of(name, Text.number(total.sum())));
        if (hasHindsight()) {
            cells.add(Text.number(regret(total)));
        }
        if (measure == Measure.GROWTH) {
            cells.add(Text.number(Math.exp(total.sum())));
        }
        return cells;
    }

    private double regret(Trace.Total total) {
        double best = hindsightSums[(int) total.count() - 1];
        return measure == Measure.COST ? total.sum() - best : best - total.sum();
    }

    private long rounds() {
        return traces.get(0).last().count();
    }

    private boolean hasHindsight() {
        return hindsightSums.length > 0;
    }

    private String noun() {
        return measure == Measure.COST ? "cost" : "value";
    }
}
