package io.wolfpack.app.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The page of a run that kept a slate for each key: what the slates share, each key's own, and the learners' sums.
 *
 * @param column what the keys are values of
 * @param keys as the first learner played them
 * @param learners each learner's sums over all keys
 */
public record KeysReport(String column, List<Row> keys, List<Row> learners) {
    private static final int MOST_BARS = 12;

    /** A key or a learner. Without hindsight, its regret is NaN. */
    public record Row(String name, long rounds, double total, double regret, List<String> next) {}

    /** Returns the page, to be written as UTF-8. */
    public String html() {
        Page page = new Page("Wolfpack slate, for each " + column);
        page.paragraph(Text.count(keys.size(), "slate") + ", which played "
                + Text.count(learners.get(0).rounds, "round") + " in this run.");
        Map<String, Double> slatesWith = new TreeMap<>();
        Map<String, Double> totals = new TreeMap<>();
        for (Row key : keys) {
            key.next.forEach(item -> slatesWith.merge(item, 1.0, Double::sum));
            totals.put(key.name, key.total);
        }
        List<Chart> charts = new ArrayList<>(List.of(largest("Items on the most next slates", slatesWith)));
        if (learners.get(0).rounds > 0) {
            charts.add(largest("Most value earned in this run", totals));
        }
        page.charts(charts);
        page.heading("The next slates");
        table(page, column, keys, true);
        page.heading("Sums over all slates");
        table(page, "Learner", learners, false);
        if (isJudged()) {
            page.paragraph("Regret is how much less a slate earned than the best fixed one found in hindsight for the"
                    + " same rows. It is negative if it earned more.");
        }
        return page.html();
    }

    private boolean isJudged() {
        return !Double.isNaN(learners.get(0).regret);
    }

    private void table(Page page, String first, List<Row> rows, boolean withNext) {
        page.table(
                cells(withNext, first, "Next slate, best first", "Rounds", "Total value", "Regret"),
                rows.stream()
                        .map(row -> cells(
                                withNext,
                                row.name,
                                String.join(" · ", row.next),
                                Text.number((double) row.rounds),
                                Text.number(row.total),
                                Double.isNaN(row.regret) ? "" : Text.number(row.regret)))
                        .toList());
    }

    private List<String> cells(boolean withNext, String... all) {
        List<String> cells = new ArrayList<>(List.of(all).subList(0, isJudged() ? 5 : 4));
        if (!withNext) {
            cells.remove(1);
        }
        return cells;
    }

    private static Chart largest(String title, Map<String, Double> amounts) {
        List<Map.Entry<String, Double>> top = amounts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST_BARS)
                .toList();
        return new BarChart(
                title,
                "",
                top.stream().map(Map.Entry::getKey).toList(),
                top.stream().map(Map.Entry::getValue).toList());
    }
}
