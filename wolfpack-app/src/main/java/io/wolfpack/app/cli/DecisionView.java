package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import tools.jackson.core.JsonGenerator;

/** A decision as the command line shows it: in JSON, in a line of text and in the report. */
sealed interface DecisionView {
    /** The most parts that a line of text names. */
    int MOST_LISTED = 12;

    /** Writes its properties into an open JSON object. */
    void write(JsonGenerator json);

    /** Returns how much of each named part it plays. */
    Map<String, Double> amounts();

    /** Returns it in one line, the largest parts first. */
    default String text() {
        List<Map.Entry<String, Double>> parts = amounts().entrySet().stream()
                .filter(part -> Math.abs(part.getValue()) >= 5e-5)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .toList();
        String listed = parts.stream()
                .limit(MOST_LISTED)
                .map(part -> quoted(part.getKey()) + " " + Text.precise(Math.rint(part.getValue() * 1e4) / 1e4))
                .collect(Collectors.joining(", "));
        int more = parts.size() - MOST_LISTED;
        return parts.isEmpty() ? "nothing" : listed + (more > 0 ? " and " + more + " more" : "");
    }

    private static String quoted(String id) {
        return id.contains(",") || id.isBlank() ? '"' + id + '"' : id;
    }

    /** A slate, best first. */
    record Items(List<String> items) implements DecisionView {
        @Override
        public void write(JsonGenerator json) {
            json.writeArrayPropertyStart("items");
            items.forEach(json::writeString);
            json.writeEndArray();
        }

        @Override
        public Map<String, Double> amounts() {
            Map<String, Double> amounts = new LinkedHashMap<>();
            items.forEach(item -> amounts.put(item, 1.0));
            return amounts;
        }

        @Override
        public String text() {
            return items.isEmpty()
                    ? "nothing"
                    : items.stream().map(DecisionView::quoted).collect(Collectors.joining(", "));
        }
    }

    /** Shares by name. */
    record Weights(Map<String, Double> amounts) implements DecisionView {
        @Override
        public void write(JsonGenerator json) {
            json.writeObjectPropertyStart("weights");
            amounts.forEach(json::writeNumberProperty);
            json.writeEndObject();
        }
    }

    /** One number for each arc, in file order, and each arc's name. */
    record Arcs(double[] flow, IntFunction<String> name) implements DecisionView {
        @Override
        public void write(JsonGenerator json) {
            json.writeName("flow");
            json.writeArray(flow, 0, flow.length);
        }

        @Override
        public Map<String, Double> amounts() {
            Map<String, Double> amounts = new LinkedHashMap<>();
            for (int arc = 0; arc < flow.length; arc++) {
                if (flow[arc] != 0) {
                    amounts.merge(name.apply(arc), flow[arc], Double::sum);
                }
            }
            return amounts;
        }
    }

    /** Figures that describe a decision too large to list, such as a matrix's rank. */
    record Figures(Map<String, ? extends Number> figures) implements DecisionView {
        @Override
        public void write(JsonGenerator json) {
            figures.forEach((name, figure) -> Json.write(json, name, figure));
        }

        @Override
        public Map<String, Double> amounts() {
            Map<String, Double> amounts = new LinkedHashMap<>();
            figures.forEach((name, figure) -> amounts.put(name, figure.doubleValue()));
            return amounts;
        }

        @Override
        public String text() {
            return figures.entrySet().stream()
                    .map(figure -> figure.getKey() + " "
                            + Text.precise(figure.getValue().doubleValue()))
                    .collect(Collectors.joining(", "));
        }
    }
}
