package io.wolfpack.app.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Decisions over time: a row for each of the parts played most, a column for each sampled round, darker for more.
 *
 * @param rounds the name of the round of each of the {@code decisions}, of which there is at least one
 */
record DecisionChart(String title, List<String> rounds, List<Map<String, Double>> decisions) implements Chart {
    private static final int MOST_ROWS = 24;
    private static final int LEFT = 160;
    private static final int RIGHT = Svg.WIDTH - 24;
    private static final int TOP = 52;
    private static final int ROW = 13;

    /** Returns the entries of the largest magnitude, at most {@code most} and none zero; ties keep their order. */
    static Map<String, Double> largest(Map<String, ? extends Number> amounts, int most) {
        Map<String, Double> largest = new LinkedHashMap<>();
        amounts.entrySet().stream()
                .filter(entry -> entry.getValue().doubleValue() != 0)
                .sorted(Comparator.comparingDouble(
                        entry -> -Math.abs(entry.getValue().doubleValue())))
                .limit(most)
                .forEachOrdered(
                        entry -> largest.put(entry.getKey(), entry.getValue().doubleValue()));
        return largest;
    }

    @Override
    public String svg() {
        Map<String, Double> totals = new LinkedHashMap<>();
        decisions.forEach(parts -> parts.forEach((name, amount) -> totals.merge(name, Math.abs(amount), Double::sum)));
        List<String> rows = List.copyOf(largest(totals, MOST_ROWS).keySet());
        double darkest = decisions.stream()
                .flatMap(parts -> parts.values().stream())
                .reduce(0.0, (most, amount) -> Math.max(most, Math.abs(amount)));
        int bottom = TOP + ROW * rows.size();
        Svg svg = new Svg(title, bottom + 30);
        svg.text(
                12,
                TOP - 12,
                "start",
                (rows.size() < totals.size() ? "The " + rows.size() + " played most. " : "")
                        + (rows.isEmpty() ? "Nothing was played." : legend(darkest)));
        for (int row = 0; row < rows.size(); row++) {
            drawRow(svg, rows.get(row), TOP + ROW * row, darkest);
        }
        svg.text(LEFT, bottom + 16, "start", Text.shortened(rounds.get(0), 28));
        svg.text(RIGHT, bottom + 16, "end", Text.shortened(rounds.get(rounds.size() - 1), 28));
        return svg.finish();
    }

    /** Explains shades and colours only if there are several. */
    private String legend(double darkest) {
        List<Double> amounts =
                decisions.stream().flatMap(parts -> parts.values().stream()).toList();
        return (amounts.stream().allMatch(amount -> amount == 1) ? "" : "Darkest is " + Text.number(darkest) + ". ")
                + (amounts.stream().anyMatch(amount -> amount < 0) ? "Brown is negative." : "");
    }

    /** Neighbouring cells of one shade are drawn as one box, which keeps the page small. */
    private void drawRow(Svg svg, String name, int y, double darkest) {
        svg.label(LEFT - 8, y + 10, name);
        svg.box(LEFT, y, RIGHT - LEFT, ROW - 1, "#f3f4f6", 1);
        long[] shades = decisions.stream()
                .mapToLong(parts -> Math.round(parts.getOrDefault(name, 0.0) / darkest * 20))
                .toArray();
        double width = (RIGHT - LEFT) / (double) shades.length;
        int start = 0;
        for (int end = 1; end <= shades.length; end++) {
            if (end == shades.length || shades[end] != shades[start]) {
                double shade = shades[start] / 20.0;
                if (shade != 0) {
                    String color = shade > 0 ? "#0b4f8a" : "#b45309";
                    svg.box(LEFT + start * width, y, (end - start) * width, ROW - 1, color, Math.abs(shade));
                }
                start = end;
            }
        }
    }
}
