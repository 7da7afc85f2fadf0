package io.wolfpack.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wolfpack.input.read.OpenQuestions;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The program. It loads only the chosen command, so that none pays at start-up for another's libraries. */
public final class Main {
    static final List<String> COMMANDS =
            List.of("slate", "flow", "complete", "portfolio", "traffic", "show", "reproduce", "serve");

    private static final String HELP = """
            Usage: wolfpack COMMAND [OPTION...] [FILE...]
            Learns the best constrained decision from a stream, without projections.

            Commands:
              slate       Choose a set of items each round, for that round's users.
              flow        Route a flow through a network whose costs change.
              complete    Predict ratings with a low-rank matrix.
              portfolio   Share a budget among assets.
              traffic     Route a city's trips over its roads.
              show        Print the settings, rounds and next decision of a saved state.
              reproduce   Run the paper's five experiments.
              serve       Serve slates over HTTP.
              flink       Learn slates from Kafka on Flink (from a checkout).
              completion  Print the completion script for bash and zsh.

            Examples:
              wolfpack slate                                  Run on a built-in sample.
              wolfpack slate sales.csv --every 1d --pick 5    Five items a day.
              wolfpack slate today.csv --state shop.state     Go on from last night.
              wolfpack slate --help                           A command's options.
              wolfpack --version

            Exit status: 0 done, 2 bad input or usage, 1 anything else.
            """;

    private Main() {}

    public static void main(String[] args) {
        System.setProperty("shut.up.ojAlgo", "true");
        // Otherwise picocli looks for Groovy, which opens every jar on the class path.
        System.setProperty("picocli.disable.closures", "true");
        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
    }

    /** Runs one command line and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        int status = 0;
        try {
            status = dispatch(out, err, List.of(args));
        } catch (Exception | OutOfMemoryError failure) {
            status = Failures.report(failure, err);
        }
        if (out.checkError() && status == 0) {
            err.println("wolfpack: standard output could not be written");
            status = 1;
        }
        err.flush();
        return status;
    }

    private static int dispatch(PrintWriter out, PrintWriter err, List<String> args) {
        String first = args.isEmpty() ? "help" : args.get(0);
        switch (first) {
            case "help", "--help", "-h" -> {
                if (args.size() > 1) {
                    return dispatch(out, err, List.of(args.get(1), "--help"));
                }
                out.print(HELP);
            }
            case "--version", "-V" -> out.println("wolfpack " + version());
            case "completion" -> out.print(AutoComplete.bash("wolfpack", everyCommand()));
            case "flink" -> throw new IllegalArgumentException("flink runs only from a checkout, by ./wolfpack flink");
            default -> {
                return command(first)
                        .setOut(out)
                        .setErr(err)
                        .execute(args.subList(1, args.size()).toArray(String[]::new));
            }
        }
        return 0;
    }

    /** Returns every command with its options, under one root. */
    public static CommandLine everyCommand() {
        CommandLine root = new CommandLine(CommandSpec.create().name("wolfpack").mixinStandardHelpOptions(true));
        COMMANDS.forEach(name -> root.addSubcommand(name, command(name)));
        return root;
    }

    static CommandLine command(String name) {
        CommandLine line = new CommandLine(commandClass(name));
        CommandSpec spec = line.getCommandSpec().name("wolfpack " + name).version("wolfpack " + version());
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .order(1000) // Options with no order come first, as they are declared.
                    .description("Print this help.")
                    .build());
        }
        spec.usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(26);
        return line.setExpandAtFiles(false) // An id or a file may begin with @.
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((failure, args) ->
                        Failures.report(failure, failure.getCommandLine().getErr()))
                .setExecutionExceptionHandler((failure, failed, parsed) -> failure instanceof OpenQuestions open
                        ? Failures.ask(open, failed, parsed.originalArgs())
                        : Failures.report(failure, failed.getErr()));
    }

    private static Class<?> commandClass(String name) {
        if (!COMMANDS.contains(name)) {
            throw new IllegalArgumentException("there is no command '" + name + "'; choose from "
                    + String.join(", ", COMMANDS) + ", or see wolfpack --help");
        }
        String type = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
        try {
            return Class.forName(Main.class.getPackageName() + "." + type);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("this build lacks the command " + name, e);
        }
    }

    private static String version() {
        String version = Main.class.getPackage().getImplementationVersion();
        return version == null ? "(not packaged)" : version;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
    }
}
