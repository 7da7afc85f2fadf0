package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import io.wolfpack.problem.Problem;
import io.wolfpack.problem.SavedState;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Describes a saved state. It needs no lock, since a state is only ever replaced whole. */
@Command(
        name = "show",
        description = "Prints a saved state's settings, its rounds so far and its next decision. Changes nothing.",
        footer = {"", "Examples:", "  wolfpack show shop.state", "  wolfpack show shop.state --json"})
final class ShowCommand implements Callable<Integer> {
    @Parameters(paramLabel = "STATE", description = "A file saved by --state or by the library.")
    private Path state = Path.of("");

    @Option(names = "--json", description = "Print JSON.")
    private boolean asJson;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        SavedState file = SavedRun.read(state);
        Object command = Main.COMMANDS.contains(file.problem())
                ? Main.command(file.problem()).getCommand()
                : null;
        if (!(command instanceof ProblemCommand<?, ?, ?> owner)) {
            throw new IllegalArgumentException(state + " holds an unknown problem, '" + file.problem() + "'");
        }
        show(owner, file, spec.commandLine().getOut());
        return 0;
    }

    private <R, D, P extends Problem<R, D>> void show(
            ProblemCommand<R, D, P> command, SavedState file, PrintWriter out) {
        SavedRun<P> saved = SavedRun.load(state, file, command);
        long rounds = saved.problems().get(0).rounds();
        Map<String, Object> settings = new LinkedHashMap<>(command.settings(saved.problems()));
        settings.putAll(new Flags(command.spec).typed(saved.reading()));
        if (asJson) {
            Json.print(out, json -> {
                json.writeStringProperty("problem", command.name);
                json.writeNumberProperty("rounds", rounds);
                json.writeObjectPropertyStart("settings");
                settings.forEach((flag, value) -> Json.write(json, flag.replaceFirst("^--", ""), value));
                json.writeEndObject();
                Json.write(json, "files", saved.learned().values());
                json.writeArrayPropertyStart("results");
                for (P problem : saved.problems()) {
                    json.writeStartObject();
                    json.writeStringProperty("learner", problem.learner().name());
                    Summary.writeNext(json, problem.following().orElse(null), command.next(problem));
                    json.writeEndObject();
                }
                json.writeEndArray();
            });
            return;
        }
        out.println(command.name + ": " + Text.count(rounds, "round") + " so far, from "
                + Text.count(saved.learned().size(), "file"));
        out.println();
        settings.values().removeAll(List.of(Flags.NONE, false, List.of(), Double.POSITIVE_INFINITY));
        settings.forEach(
                (flag, value) -> out.println(Text.printable(String.format("  %-16s %s", flag, Flags.text(value)))));
        for (P problem : saved.problems()) {
            Summary.printNext(out, problem.learner().name(), problem.following().orElse(null), command.next(problem));
        }
    }
}
