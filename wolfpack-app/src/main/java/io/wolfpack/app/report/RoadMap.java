package io.wolfpack.app.report;

import io.wolfpack.problem.Roads;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Links as straight lines, coloured by their load and as wide as their flow. */
record RoadMap(List<Roads.Link> links, List<Double> flows, Map<String, double[]> places) implements Chart {
    private static final int TOP = 58;
    private static final int MARGIN = 14;
    private static final int TALLEST = 520;
    private static final double[] LOADS = {0.5, 0.8, 1, 1.25};
    private static final List<String> NAMES =
            List.of("uncongestible", "under 0.5", "to 0.8", "to 1", "to 1.25", "over 1.25", "closed");
    private static final List<String> COLORS =
            List.of("#d1d5db", "#74add1", "#2c7bb6", "#f2b600", "#f46d43", "#a50026", "#111827");
    private static final int CLOSED = NAMES.size() - 1;

    private record Line(double[] from, double[] to, double flow, int grade) {}

    /** Returns the share by which its flow lengthens a link's time. */
    static double slowdown(Roads.Link link, double flow) {
        return isCongestible(link) && flow > 0 ? link.b() * Math.pow(flow / link.capacity(), link.power()) : 0;
    }

    int drawn() {
        return lines().size();
    }

    @Override
    public String svg() {
        List<Line> lines = lines();
        DoubleSummaryStatistics xs = range(lines, 0);
        DoubleSummaryStatistics ys = range(lines, 1);
        double squeeze = isInDegrees(xs, ys) ? Math.cos(Math.toRadians(ys.getAverage())) : 1;
        double wide = squeeze * (xs.getMax() - xs.getMin());
        double tall = ys.getMax() - ys.getMin();
        double scale = wide + tall == 0 ? 0 : Math.min((Svg.WIDTH - 2 * MARGIN) / wide, TALLEST / tall);
        double left = (Svg.WIDTH - scale * wide) / 2;
        Svg svg = new Svg("Flow over capacity", (int) (TOP + scale * tall + MARGIN));
        for (int grade = 0, x = 12;
                grade < NAMES.size();
                x += 26 + 6 * NAMES.get(grade++).length()) {
            svg.box(x, 34, 12, 5, COLORS.get(grade), 1);
            svg.text(x + 16, 40, "start", NAMES.get(grade));
        }
        double most = lines.stream().mapToDouble(Line::flow).reduce(Double.MIN_NORMAL, Math::max);
        double widest = Math.max(1.6, Math.min(6, 160 / Math.sqrt(lines.size())));
        for (Line line : lines) {
            double width = widest * (line.grade == CLOSED ? 0.6 : 0.12 + 0.88 * line.flow / most);
            double[] x = {line.from[0], line.to[0]};
            double[] y = {line.from[1], line.to[1]};
            for (int end = 0; end < 2; end++) {
                x[end] = left + scale * squeeze * (x[end] - xs.getMin());
                y[end] = TOP + scale * (ys.getMax() - y[end]);
            }
            double aside = 0.55 * width / Math.max(1e-9, Math.hypot(x[1] - x[0], y[1] - y[0]));
            double dx = aside * (y[0] - y[1]);
            double dy = aside * (x[1] - x[0]);
            svg.segment(x[0] + dx, y[0] + dy, x[1] + dx, y[1] + dy, COLORS.get(line.grade), width);
        }
        return svg.finish();
    }

    /** The worst come last, and so lie on top. */
    private List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        for (int number = 0; number < links.size(); number++) {
            Roads.Link link = links.get(number);
            double[] from = places.get(link.from());
            double[] to = places.get(link.to());
            if (from != null && to != null) {
                lines.add(new Line(from, to, flows.get(number), grade(link, flows.get(number))));
            }
        }
        lines.sort(Comparator.comparingInt(Line::grade));
        return lines;
    }

    private static int grade(Roads.Link link, double flow) {
        if (!isCongestible(link)) {
            return Double.isFinite(link.freeFlowTime()) ? 0 : CLOSED;
        }
        // A capacity of 1 only says that B holds the real one, which is taken as the flow that slows by the usual 15%.
        double load =
                link.capacity() == 1 ? Math.pow(slowdown(link, flow) / 0.15, 1 / link.power()) : flow / link.capacity();
        int grade = 1;
        for (double limit : LOADS) {
            grade += load > limit ? 1 : 0;
        }
        return grade;
    }

    private static boolean isCongestible(Roads.Link link) {
        return Double.isFinite(link.freeFlowTime()) && link.freeFlowTime() * link.b() * link.power() > 0;
    }

    private static DoubleSummaryStatistics range(List<Line> lines, int axis) {
        return lines.stream()
                .flatMap(line -> Stream.of(line.from, line.to))
                .mapToDouble(place -> place[axis])
                .summaryStatistics();
    }

    /** Longitudes draw together away from the equator. A region spans few degrees, which tells them from a plain grid. */
    private static boolean isInDegrees(DoubleSummaryStatistics xs, DoubleSummaryStatistics ys) {
        return Math.abs(xs.getAverage()) <= 180 && Math.abs(ys.getAverage()) <= 80 && ys.getMax() - ys.getMin() < 10;
    }
}
