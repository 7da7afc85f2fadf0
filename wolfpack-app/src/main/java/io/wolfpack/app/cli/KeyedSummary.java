package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import java.io.PrintWriter;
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
        out.println();
        out.println(Text.printable("Next, by " + sums.results().get(0).learner() + ", for "
                + Text.count(keys.size(), "key") + " of " + column + ":"));
        keys.entrySet().stream()
                .limit(MOST_LISTED)
                .forEach(key -> out.println(Text.printable(
                        "  " + key.getKey() + ": " + key.getValue().next().text())));
        if (keys.size() > MOST_LISTED) {
            out.println("  and " + (keys.size() - MOST_LISTED) + " more; --next FILE.csv or --json has them all");
        }
    }
}
