package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/**
 * What a run did, for a program or for a person.
 *
 * @param rounds those of this run, which the totals cover
 * @param roundsSoFar those since the state began
 * @param hindsight NaN if it was not found, as each regret then is
 */
record Summary(
        String problem,
        long rounds,
        long roundsSoFar,
        double hindsight,
        @Nullable DecisionView hindsightDecision,
        Map<String, Double> baselines,
        List<Result> results)
        implements Outcome {

    /** One learner's part. A sum over keys has no next decision. */
    record Result(
            String learner,
            double total,
            double regret,
            double seconds,
            Map<String, Double> figures,
            @Nullable String following,
            @Nullable DecisionView next) {}

    /** Returns the sums of summaries with the same learners as this one. Those with no rounds have no hindsight. */
    Summary sumOf(List<Summary> others) {
        List<Summary> played = others.stream().filter(other -> other.rounds > 0).toList();
        double best = played.isEmpty() ? Double.NaN : sum(played, Summary::hindsight);
        List<Result> sums = new ArrayList<>();
        for (Result result : results) {
            List<Result> parts =
                    played.stream().map(other -> other.results.get(sums.size())).toList();
            double regret = played.isEmpty() ? Double.NaN : sum(parts, Result::regret);
            sums.add(new Result(
                    result.learner,
                    sum(parts, Result::total),
                    regret,
                    sum(parts, Result::seconds),
                    Map.of(),
                    null,
                    null));
        }
        return new Summary(
                problem,
                played.stream().mapToLong(Summary::rounds).sum(),
                others.stream().mapToLong(Summary::roundsSoFar).sum(),
                best,
                null,
                Map.of(),
                sums);
    }

    /** Returns the first learner's next decision. */
    DecisionView next() {
        return Objects.requireNonNull(results.get(0).next);
    }

    private static <T> double sum(List<T> parts, ToDoubleFunction<T> figure) {
        return parts.stream().mapToDouble(figure).sum();
    }

    @Override
    public void write(JsonGenerator json) {
        json.writeStringProperty("problem", problem);
        json.writeNumberProperty("rounds", rounds);
        json.writeNumberProperty("roundsSoFar", roundsSoFar);
        Json.write(json, "hindsight", hindsight);
        if (hindsightDecision != null) {
            json.writeObjectPropertyStart("hindsightDecision");
            hindsightDecision.write(json);
            json.writeEndObject();
        }
        if (!baselines.isEmpty()) {
            json.writeObjectPropertyStart("baselines");
            baselines.forEach((name, total) -> Json.write(json, name, total));
            json.writeEndObject();
        }
        json.writeArrayPropertyStart("results");
        for (Result result : results) {
            json.writeStartObject();
            json.writeStringProperty("learner", result.learner);
            Json.write(json, "total", result.total);
            Json.write(json, "regret", result.regret);
            Json.write(json, "seconds", result.seconds);
            result.figures.forEach((name, figure) -> Json.write(json, name, figure));
            if (result.next != null) {
                writeNext(json, result.following, result.next);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    @Override
    public void print(PrintWriter out) {
        out.println(problem + ": " + Text.count(rounds, "round")
                + (roundsSoFar == rounds ? "" : ", " + Text.precise((double) roundsSoFar) + " so far"));
        if (rounds > 0) {
            out.println();
            printAligned(out, table());
        }
        if (hindsightDecision != null) {
            out.println();
            out.println("Best fixed, in hindsight:");
            out.println("  " + Text.printable(hindsightDecision.text()));
        }
        for (Result result : results) {
            if (result.next != null) {
                printNext(out, result.learner, result.following, result.next);
            }
        }
    }

    static void writeNext(JsonGenerator json, @Nullable String following, DecisionView next) {
        if (following != null) {
            json.writeStringProperty("following", following);
        }
        json.writeObjectPropertyStart("next");
        next.write(json);
        json.writeEndObject();
    }

    static void printNext(PrintWriter out, String learner, @Nullable String following, DecisionView next) {
        out.println();
        out.println("Next, by " + learner + (following == null ? "" : " (following " + following + ")") + ":");
        out.println("  " + Text.printable(next.text()));
    }

    private List<List<String>> table() {
        boolean judged = !Double.isNaN(hindsight);
        List<String> header = new ArrayList<>(List.of("learner", "total"));
        header.addAll(judged ? List.of("regret", "seconds") : List.of("seconds"));
        header.addAll(results.get(0).figures.keySet());
        List<List<String>> rows = new ArrayList<>(List.of(header));
        for (Result result : results) {
            List<String> row = new ArrayList<>(List.of(result.learner, Text.precise(result.total)));
            if (judged) {
                row.add(Text.precise(result.regret));
            }
            row.add(String.format(Locale.ROOT, "%.2f", result.seconds));
            result.figures.values().forEach(figure -> row.add(Text.precise(figure)));
            rows.add(row);
        }
        baselines.forEach((name, total) -> rows.add(List.of(name, Text.precise(total))));
        if (judged) {
            rows.add(List.of("best fixed, in hindsight", Text.precise(hindsight)));
        }
        return rows;
    }

    private static void printAligned(PrintWriter out, List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                out.print(String.format(
                        column == 0 ? "  %-" + widths[0] + "s" : "   %" + widths[column] + "s", row.get(column)));
            }
            out.println();
        }
    }
}
