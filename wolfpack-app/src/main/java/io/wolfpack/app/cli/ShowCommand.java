package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import io.wolfpack.input.slate.CatalogueOptions;
import io.wolfpack.problem.Problem;
import io.wolfpack.problem.SavedState;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tools.jackson.core.JsonGenerator;

/** Describes a saved state. It needs no lock, since a state is only ever replaced whole. */
@Command(
        name = "show",
        description = "Prints a saved state's settings, its rounds so far and its next decision. Changes nothing.",
        footer = {"", "Examples:", "  wolfpack show shop.state", "  wolfpack show shop.state --json"})
final class ShowCommand implements Callable<Integer> {
    @Parameters(paramLabel = "STATE", description = "A file saved by --state, by traffic --save or by the library.")
    private Path state = Path.of("");

    @Option(names = "--json", description = "Print JSON.")
    private boolean asJson;

    @Option(
            names = "--key",
            paramLabel = "VALUE",
            converter = CatalogueOptions.Id.class,
            description = "Of a state made with --by, show this value's slate with its own rules.")
    private @Nullable String key;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        return SavedRun.read(state, file -> {
            if (file.problem().equals(AssignmentRun.SOLUTION)) {
                if (key != null) {
                    throw new IllegalArgumentException(state + " has no keys; it is a solution from traffic --save");
                }
                AssignmentRun.show(state, file, spec.commandLine().getOut(), asJson);
                return 0;
            }
            Object command = Main.COMMANDS.contains(file.problem())
                    ? Main.command(file.problem()).getCommand()
                    : null;
            if (!(command instanceof ProblemCommand<?, ?, ?> owner)) {
                throw new IllegalArgumentException(state + " holds an unknown problem, '" + file.problem() + "'");
            }
            show(owner, file, spec.commandLine().getOut());
            return 0;
        });
    }

    private <R, D, P extends Problem<R, D>> void show(
            ProblemCommand<R, D, P> command, SavedState file, PrintWriter out) {
        SavedRun<P> saved = SavedRun.load(state, file, command);
        String column = saved.reading().getOrDefault("--by", "");
        List<P> problems = key == null ? saved.problems() : saved.keys().get(key);
        if (problems == null) {
            throw new IllegalArgumentException(state
                    + (column.isEmpty()
                            ? " has no keys; it was not made with --by"
                            : " has no " + column + " '" + key + "'"));
        }
        boolean keyed = key == null && !column.isEmpty();
        long rounds = keyed
                ? saved.keys().values().stream()
                        .mapToLong(own -> own.get(0).rounds())
                        .sum()
                : problems.get(0).rounds();
        Map<String, Object> settings = new LinkedHashMap<>(command.settings(problems));
        settings.putAll(new Flags(command.spec).typed(saved.reading()));
        if (asJson) {
            Json.print(out, json -> {
                json.writeStringProperty("problem", command.name);
                json.writeNumberProperty("rounds", rounds);
                writeSettings(json, settings);
                Json.write(json, "files", saved.learned().values());
                if (keyed) {
                    writeKeys(json, command, saved.keys());
                } else {
                    writeResults(json, command, problems);
                }
            });
            return;
        }
        out.println(command.name + ": " + Text.count(rounds, "round") + " so far, from "
                + Text.count(saved.learned().size(), "file")
                + (keyed ? ", for " + Text.count(saved.keys().size(), "key") : ""));
        out.println();
        settings.values().removeAll(List.of(Flags.NONE, false, List.of(), Double.POSITIVE_INFINITY));
        settings.forEach(
                (flag, value) -> out.println(Text.printable(String.format("  %-16s %s", flag, Flags.text(value)))));
        for (int learner = 0; learner < problems.size(); learner++) {
            P problem = problems.get(learner);
            if (keyed) {
                KeyedSummary.printNext(out, column, problem.learner().name(), next(command, saved.keys(), learner));
            } else {
                Summary.printNext(
                        out, problem.learner().name(), problem.following().orElse(null), command.next(problem));
            }
        }
    }

    private static <P extends Problem<?, ?>> Map<String, DecisionView> next(
            ProblemCommand<?, ?, P> command, Map<String, List<P>> keys, int learner) {
        Map<String, DecisionView> next = new LinkedHashMap<>();
        keys.forEach((name, problems) -> next.put(name, command.next(problems.get(learner))));
        return next;
    }

    private static <P extends Problem<?, ?>> void writeKeys(
            JsonGenerator json, ProblemCommand<?, ?, P> command, Map<String, List<P>> keys) {
        json.writeArrayPropertyStart("keys");
        keys.forEach((name, problems) -> {
            json.writeStartObject();
            json.writeStringProperty("key", name);
            json.writeNumberProperty("rounds", problems.get(0).rounds());
            writeSettings(json, command.settings(problems.get(0)));
            writeResults(json, command, problems);
            json.writeEndObject();
        });
        json.writeEndArray();
    }

    private static void writeSettings(JsonGenerator json, Map<String, Object> settings) {
        json.writeObjectPropertyStart("settings");
        settings.forEach((flag, value) -> Json.write(json, flag.replaceFirst("^--", ""), value));
        json.writeEndObject();
    }

    private static <P extends Problem<?, ?>> void writeResults(
            JsonGenerator json, ProblemCommand<?, ?, P> command, List<P> problems) {
        json.writeArrayPropertyStart("results");
        for (P problem : problems) {
            json.writeStartObject();
            json.writeStringProperty("learner", problem.learner().name());
            Summary.writeNext(json, problem.following().orElse(null), command.next(problem));
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
