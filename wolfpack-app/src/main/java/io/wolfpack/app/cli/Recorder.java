package io.wolfpack.app.cli;

import io.wolfpack.app.report.Page;
import io.wolfpack.app.report.RunReport;
import io.wolfpack.app.report.RunReport.Measure;
import io.wolfpack.app.report.Text;
import io.wolfpack.app.report.Trace;
import io.wolfpack.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a pass for {@code --report}. */
final class Recorder<R, D, P extends Problem<R, D>> {
    private static final int MOST_PARTS = 20;
    private static final int MOST_FILES = 3;

    private final ProblemCommand<R, D, P> command;
    private final List<P> problems;
    private final List<Trace> traces = new ArrayList<>();
    private final Map<String, Trace> rivals = new LinkedHashMap<>();
    private @Nullable DecisionView lastPlayed;
    private String label = "";

    Recorder(ProblemCommand<R, D, P> command, List<P> problems) {
        this.command = command;
        this.problems = problems;
        problems.forEach(problem -> traces.add(new Trace(problem.learner().name())));
    }

    void label(String name) {
        label = name;
    }

    /** Records that a learner has played a round. */
    void played(int learner, R round, double value, DecisionView decision) {
        long number = problems.get(learner).rounds();
        traces.get(learner)
                .add(number, label, value, decision instanceof DecisionView.Figures ? Map::of : decision::amounts);
        if (learner == 0) {
            lastPlayed = decision;
            command.rivals(round)
                    .forEach((name, score) ->
                            rivals.computeIfAbsent(name, Trace::new).add(number, label, score, Map::of));
        }
    }

    String html(Summary summary, List<Double> hindsight) {
        for (int learner = 0; learner < traces.size(); learner++) {
            traces.get(learner).setSeconds(summary.results().get(learner).seconds());
        }
        Measure plain = command.score == ProblemCommand.Score.COST ? Measure.COST : Measure.VALUE;
        Measure measure = command.compounds() ? Measure.GROWTH : plain;
        return new RunReport(title(), measure, traces, List.copyOf(rivals.values()), hindsight)
                .html(page -> command.lead(page, problems.get(0), summary, lastPlayed));
    }

    /** Writes the largest parts of the next decision, beside those of hindsight's. */
    static void listNext(Page page, Summary summary) {
        Map<String, Double> next = summary.next().amounts();
        DecisionView found = summary.hindsightDecision();
        Map<String, Double> best = found == null ? Map.of() : found.amounts();
        List<String> parts = Stream.concat(next.keySet().stream(), best.keySet().stream())
                .distinct()
                .filter(part -> size(next, part) + size(best, part) >= 5e-5)
                .sorted(Comparator.comparingDouble(part -> -size(next, part) - size(best, part)))
                .toList();
        int columns = found == null ? 2 : 3;
        page.heading("Next, by " + summary.results().get(0).learner());
        page.table(
                List.of("", "Next", "Best fixed, in hindsight").subList(0, columns),
                parts.stream()
                        .limit(MOST_PARTS)
                        .map(part -> List.of(part, amount(next, part), amount(best, part))
                                .subList(0, columns))
                        .toList());
        if (parts.size() > MOST_PARTS) {
            page.paragraph("These are the " + MOST_PARTS + " largest of " + parts.size() + "; --json has all.");
        }
    }

    private static double size(Map<String, Double> amounts, String part) {
        return Math.abs(amounts.getOrDefault(part, 0.0));
    }

    private static String amount(Map<String, Double> amounts, String part) {
        return Text.number(Math.rint(1e4 * amounts.getOrDefault(part, 0.0)) / 1e4);
    }

    /** Names the files without their folders, since the page may be passed on. */
    private String title() {
        List<String> files = command.spec.positionalParameters().stream()
                .map(parameter -> parameter.<Object>getValue())
                .flatMap(value -> value instanceof Collection<?> several ? several.stream() : Stream.ofNullable(value))
                .filter(Path.class::isInstance)
                .map(path -> String.valueOf(((Path) path).getFileName()))
                .map(name -> name.equals("-") ? "standard input" : name)
                .toList();
        String named = files.size() > MOST_FILES
                ? files.get(0) + " and " + Text.count(files.size() - 1L, "other file")
                : String.join(", ", files);
        return "Wolfpack " + command.name + (files.isEmpty() ? "" : ": " + named);
    }
}
