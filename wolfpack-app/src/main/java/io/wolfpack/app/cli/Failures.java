package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import io.wolfpack.input.read.OpenQuestions;
import io.wolfpack.input.read.OpenQuestions.Question;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import tools.jackson.core.exc.JacksonIOException;

/** Turns whatever ended a run into one message and an exit status. */
final class Failures {
    private static final int BAD_INPUT = 2;
    private static final int OTHER = 1;

    private Failures() {}

    static int report(Throwable failure, PrintWriter err) {
        Throwable cause = failure.getCause();
        if (cause instanceof OutOfMemoryError
                || (cause != null
                        && (failure instanceof UncheckedIOException || failure instanceof JacksonIOException))) {
            return report(cause, err);
        }
        err.println("wolfpack: " + Text.printable(message(failure)));
        if (System.getenv("WOLFPACK_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        boolean theirs = failure instanceof IllegalArgumentException
                || failure instanceof ParameterException
                || failure instanceof FileSystemException
                || failure instanceof OutOfMemoryError;
        return theirs ? BAD_INPUT : OTHER;
    }

    /** Lists a table's open questions, and the same command with the likeliest answers. */
    static int ask(OpenQuestions open, CommandLine command, List<String> args) {
        PrintWriter err = command.getErr();
        List<Question> questions = open.questions();
        if (questions.size() == 1) {
            report(open, err);
        } else {
            err.println(
                    Text.printable("wolfpack: " + open.file() + " leaves " + questions.size() + " questions open:"));
            questions.forEach(question -> err.println("  - " + Text.printable(question.text())));
        }
        List<String> words = new ArrayList<>(args);
        int end = words.contains("--") ? words.indexOf("--") : words.size();
        words.addAll(
                end,
                questions.stream()
                        .flatMap(question -> question.answer().stream())
                        .toList());
        words.replaceAll(OpenQuestions::shellWord);
        err.println("  With the likeliest answers, to check before you run it:");
        err.println(Text.printable("  " + command.getCommandName() + " " + String.join(" ", words)));
        return BAD_INPUT;
    }

    /** Returns the end of a message about memory. */
    static String largerHeap() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "the " + megabytes + " MB heap; give Java more, as in JAVA_OPTS=-Xmx" + (megabytes / 256 + 1) + "g";
    }

    private static String message(Throwable failure) {
        if (failure instanceof ParameterException usage) {
            return usage.getMessage() + suggestion(usage) + "; see "
                    + usage.getCommandLine().getCommandName() + " --help";
        }
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + ": there is no such file or folder";
        }
        if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission is denied";
        }
        if (failure instanceof OutOfMemoryError) {
            return "this run does not fit in " + largerHeap()
                    + ", or ask for less: --no-hindsight, fewer --oracles, smaller rounds";
        }
        if (failure instanceof IllegalArgumentException || failure instanceof IOException) {
            return String.valueOf(failure.getMessage());
        }
        return "this is a fault in Wolfpack (WOLFPACK_DEBUG=1 shows where): " + failure;
    }

    private static String suggestion(ParameterException usage) {
        List<String> near = usage instanceof UnmatchedArgumentException unknown ? unknown.getSuggestions() : List.of();
        return near.isEmpty() ? "" : " (perhaps " + String.join(" or ", near) + ")";
    }
}
