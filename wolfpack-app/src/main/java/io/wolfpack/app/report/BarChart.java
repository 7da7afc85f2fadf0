package io.wolfpack.app.report;

import io.wolfpack.learner.Algorithm;
import java.util.List;

/** One bar for each name, from zero to its amount, which is not negative. */
public record BarChart(String title, String unit, List<String> names, List<Double> amounts) implements Chart {
    private static final int LEFT = 140;
    private static final int LONGEST = Svg.WIDTH - LEFT - 90;

    @Override
    public String svg() {
        Svg svg = new Svg(title, 52 + 28 * names.size());
        boolean learners = Algorithm.names().containsAll(names);
        double largest = amounts.stream().reduce(Double.MIN_NORMAL, Math::max);
        for (int i = 0; i < names.size(); i++) {
            int y = 42 + 28 * i;
            double length = Math.max(1, amounts.get(i) / largest * LONGEST);
            svg.label(LEFT - 8, y + 13, names.get(i));
            svg.box(LEFT, y, length, 18, Svg.color(learners ? Algorithm.names().indexOf(names.get(i)) : 0), 1);
            svg.text(LEFT + length + 6, y + 13, "start", Text.number(amounts.get(i)) + " " + unit);
        }
        return svg.finish();
    }
}
