package io.wolfpack.app.report;

import io.wolfpack.learner.Algorithm;
import java.util.List;

/** A drawing under a title. All text passes through here, and is escaped. */
final class Svg {
    static final int WIDTH = 560;
    static final String GRID = "#e3e6ea";
    private static final List<String> COLORS = List.of(
            "#0072b2", "#d55e00", "#009e73", "#7c3aed", "#111827", "#e69f00", "#cc79a7", "#56b4e9", "#8c564b",
            "#be123c", "#84cc16", "#7f7f7f", "#1e3a8a", "#f0abfc");

    private final StringBuilder markup = new StringBuilder();

    Svg(String title, int height) {
        markup.append("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 " + WIDTH + " " + height
                + "' role='img' aria-label='" + Text.escaped(title)
                + "' font-family='system-ui,sans-serif' font-size='11' fill='#374151'>\n");
        box(0, 0, WIDTH, height, "#fff", 1);
        markup.append("<text x='12' y='22' font-size='14' font-weight='600'>" + Text.escaped(title) + "</text>\n");
    }

    /** A learner has the same colour in every chart; any other series takes one by its position. */
    static String color(String name, int position) {
        int learner = Algorithm.names().indexOf(name);
        return color(learner >= 0 ? learner : COLORS.size() - 1 - position % COLORS.size());
    }

    /** The first colours are the easiest to tell apart. */
    static String color(int position) {
        return COLORS.get(position % COLORS.size());
    }

    /** Writes text whose {@code anchor}, which is start, middle or end, lies at x. */
    void text(double x, double y, String anchor, String text) {
        openText(x, y, anchor).append(Text.escaped(text)).append("</text>\n");
    }

    /** Writes a name that ends at x, shortened to fit, with more of it shown under the pointer. */
    void label(double x, double y, String name) {
        openText(x, y, "end")
                .append(Text.escaped(Text.shortened(name, 22)))
                .append("<title>")
                .append(Text.escaped(Text.shortened(name, 200)))
                .append("</title></text>\n");
    }

    private StringBuilder openText(double x, double y, String anchor) {
        return markup.append("<text x='" + tenths(x) + "' y='" + tenths(y) + "' text-anchor='" + anchor + "'>");
    }

    void box(double x, double y, double width, double height, String color, double opacity) {
        markup.append("<rect x='" + tenths(x) + "' y='" + tenths(y) + "' width='" + tenths(width) + "' height='"
                + tenths(height) + "' fill='" + color + "' opacity='" + Math.round(100 * opacity) / 100.0
                + "' shape-rendering='crispEdges'/>\n");
    }

    /** Draws a line through the points, or a dot if there is only one. */
    void line(double[] x, double[] y, String color, boolean dashed) {
        String points = x.length == 1 ? points(x, y).repeat(2) : points(x, y);
        markup.append("<polyline points='" + points + "' fill='none' stroke='" + color + "' stroke-width='"
                + (x.length == 1 ? 6 : 1.8) + (dashed ? "' stroke-dasharray='4 5" : "")
                + "' stroke-linejoin='round' stroke-linecap='round'/>\n");
    }

    /** Draws a straight line, finely enough to be zoomed into. */
    void segment(double x1, double y1, double x2, double y2, String color, double width) {
        markup.append("<path d='M" + hundredths(x1) + " " + hundredths(y1) + " " + hundredths(x2) + " " + hundredths(y2)
                + "' stroke='" + color + "' stroke-width='" + hundredths(width) + "'/>\n");
    }

    /** Shades between two lines. */
    void band(double[] x, double[] low, double[] high, String color) {
        markup.append("<polygon points='").append(points(x, low));
        for (int i = x.length - 1; i >= 0; i--) {
            markup.append(tenths(x[i]) + "," + tenths(high[i]) + " ");
        }
        markup.append("' fill='" + color + "' opacity='0.15'/>\n");
    }

    String finish() {
        return markup + "</svg>\n";
    }

    private static String points(double[] x, double[] y) {
        StringBuilder points = new StringBuilder();
        for (int i = 0; i < x.length; i++) {
            points.append(tenths(x[i]) + "," + tenths(y[i]) + " ");
        }
        return points.toString();
    }

    private static double hundredths(double value) {
        return Math.round(100 * value) / 100.0;
    }

    private static double tenths(double value) {
        return Math.round(10 * value) / 10.0;
    }
}
