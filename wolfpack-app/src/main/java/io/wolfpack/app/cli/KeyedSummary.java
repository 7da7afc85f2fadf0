package io.wolfpack.app.cli;

import io.wolfpack.app.report.KeysReport;
import io.wolfpack.app.report.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonGenerator;

/** What a run with {@code --by} did: the sums over all keys, and each key's own summary. */
record KeyedSummary(String column, Summary sums, Map<String, Summary> keys) implements Outcome {
    private static final int MOST_LISTED = 20;

    @Override
    public long rounds() {
        return sums.rounds();
    }

    @Override
    public void write(JsonGenerator json) {
        sums.write(json);
        json.writeStringProperty("by", column);
        json.writeArrayPropertyStart("keys");
        keys.forEach((key, summary) -> {
            json.writeStartObject();
            json.writeStringProperty("key", key);
            summary.write(json);
            json.writeEndObject();
        });
        json.writeEndArray();
    }

    @Override
    public void print(PrintWriter out) {
        sums.print(out);
        Map<String, DecisionView> next = new LinkedHashMap<>();
        keys.forEach((key, summary) -> next.put(key, summary.next()));
        printNext(out, column, sums.results().get(0).learner(), next);
    }

    static void printNext(PrintWriter out, String column, String learner, Map<String, DecisionView> next) {
        out.println();
        out.println(Text.printable("Next, by " + learner + ", for each " + column + ":"));
        next.entrySet().stream()
                .limit(MOST_LISTED)
                .forEach(key -> out.println(Text.printable(
                        "  " + key.getKey() + ": " + key.getValue().text())));
        if (next.size() > MOST_LISTED) {
            out.println("  and " + Text.count(next.size() - MOST_LISTED, "other")
                    + "; --json has all, as does slate --next FILE.csv");
        }
    }

    KeysReport report() {
        List<KeysReport.Row> rows = new ArrayList<>();
        keys.forEach((key, summary) -> {
            Summary.Result first = summary.results().get(0);
            List<String> next = List.copyOf(summary.next().amounts().keySet());
            rows.add(new KeysReport.Row(key, summary.rounds(), first.total(), first.regret(), next));
        });
        return new KeysReport(
                column,
                rows,
                sums.results().stream()
                        .map(sum -> new KeysReport.Row(sum.learner(), rounds(), sum.total(), sum.regret(), List.of()))
                        .toList());
    }
}
