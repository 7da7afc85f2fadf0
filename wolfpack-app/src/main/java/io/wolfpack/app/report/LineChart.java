package io.wolfpack.app.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Named lines over a count, such as rounds, each perhaps with a band for its spread. */
public final class LineChart implements Chart {
    private static final int LEFT = 78;
    private static final int RIGHT = Svg.WIDTH - 24;
    private static final int TOP = 54;
    private static final int BOTTOM = 280;
    private static final int LEGEND_COLUMNS = 3;

    private final String title;
    private final String xName;
    private final Scale xScale;
    private final String yName;
    private final Scale yScale;
    private final List<Line> lines = new ArrayList<>();

    private final Map<Double, String> marks = new TreeMap<>();

    private record Line(String name, double[] x, double[] y, double[] low, double[] high, String color) {}

    public LineChart(String title, String xName, Scale xScale, String yName, Scale yScale) {
        this.title = title;
        this.xName = xName;
        this.xScale = xScale;
        this.yName = yName;
        this.yScale = yScale;
    }

    /** Adds a line. The arrays are kept. */
    public void add(String name, double[] x, double[] y) {
        add(name, x, y, new double[0], new double[0]);
    }

    /** Adds a line, shaded from {@code low} to {@code high}. The arrays are kept. */
    public void add(String name, double[] x, double[] y, double[] low, double[] high) {
        lines.add(new Line(name, x, y, low, high, Svg.color(name, lines.size())));
    }

    void add(String name, double[] x, double[] y, String color) {
        lines.add(new Line(name, x, y, new double[0], new double[0], color));
    }

    /** Names a place on the x axis, as by its date. Names take the place of the numbers there. */
    void mark(double x, String name) {
        marks.put(x, name);
    }

    @Override
    public String svg() {
        Svg svg = new Svg(title, BOTTOM + 50 + 16 * ((lines.size() + LEGEND_COLUMNS - 1) / LEGEND_COLUMNS));
        DoubleStream heights = lines.stream()
                .flatMap(line -> List.of(line.y, line.low, line.high).stream())
                .flatMapToDouble(Arrays::stream);
        Axis x = new Axis(xScale, lines.stream().flatMapToDouble(line -> Arrays.stream(line.x)), LEFT, RIGHT);
        Axis y = new Axis(yScale, DoubleStream.concat(heights, DoubleStream.of(0)), BOTTOM, TOP);
        drawAxes(svg, x, y);
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            String color = line.color;
            if (line.low.length > 0) {
                svg.band(x.place(line.x), y.place(line.low), y.place(line.high), color);
            }
            // A learner without variance reduction often lies on its twin, which must show through.
            boolean dashed = line.name.endsWith("-no-vr");
            svg.line(x.place(line.x), y.place(line.y), color, dashed);
            int column = 20 + 180 * (i % LEGEND_COLUMNS);
            int row = BOTTOM + 52 + 16 * (i / LEGEND_COLUMNS);
            svg.line(new double[] {column, column + 13}, new double[] {row - 4, row - 4}, color, dashed);
            svg.text(column + 19, row, "start", Text.shortened(line.name, 28));
        }
        return svg.finish();
    }

    private void drawAxes(Svg svg, Axis x, Axis y) {
        marks.forEach((at, name) -> {
            svg.box(x.place(at), TOP, 1, BOTTOM - TOP, Svg.GRID, 1);
            boolean last = x.place(at) > RIGHT - 1;
            svg.text(x.place(at) + (last ? 16 : 0), BOTTOM + 15, last ? "end" : "middle", Text.shortened(name, 25));
        });
        for (double tick : marks.isEmpty() ? x.ticks(true) : new double[0]) {
            svg.box(x.place(tick), TOP, 1, BOTTOM - TOP, Svg.GRID, 1);
            svg.text(x.place(tick), BOTTOM + 15, "middle", Text.number(tick));
        }
        for (double tick : y.ticks(false)) {
            svg.box(LEFT, y.place(tick), RIGHT - LEFT, 1, tick == 0 ? "#9ca3af" : Svg.GRID, 1);
            svg.text(LEFT - 6, y.place(tick) + 4, "end", Text.number(tick));
        }
        svg.text((LEFT + RIGHT) / 2.0, BOTTOM + 31, "middle", xName);
        svg.text(12, TOP - 14, "start", yName + (yScale == Scale.LINEAR ? "" : " (log scale)"));
    }
}
