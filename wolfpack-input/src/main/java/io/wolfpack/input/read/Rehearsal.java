package io.wolfpack.input.read;

import io.wolfpack.input.read.OpenQuestions.Question;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers what a run has to ask or say about its files, so that it is all said at once. */
final class Rehearsal {
    private static final int ROWS = 1000;

    private Rehearsal() {}

    /** Refuses files that leave a column or the order of dates open, along with all else that the next run would meet. */
    static void run(List<Source> sources, @Nullable Periods periods, boolean refusesNegatives) {
        Source source = sources.stream()
                .filter(each -> !each.columns.questions.isEmpty())
                .findFirst()
                .orElse(sources.get(0));
        List<Question> questions = new ArrayList<>(source.columns.questions);
        try {
            if (periods != null) {
                periods.rehearse();
            }
        } catch (InputException fault) {
            questions.add(asQuestion(fault, source));
        }
        if (questions.isEmpty()) {
            return;
        }
        int value = source.columns.of(Role.VALUE);
        try (Table pass = source.table.again()) {
            for (int row = 0; value >= 0 && row < ROWS && pass.nextSound(); row++) {
                pass.numberOrNaN(value);
            }
        } catch (InputException fault) {
            questions.add(asQuestion(fault, source));
        }
        questions.addAll(refusesNegatives ? source.columns.foreseen : List.of());
        questions.addAll(source.columns.doubts);
        throw new OpenQuestions(source.table.name(), questions);
    }

    /** A fault that one of two flags settles is a question. */
    private static Question asQuestion(InputException fault, Source source) {
        String text = String.valueOf(fault.getMessage());
        String file = source.table.name() + ", ";
        Matcher offer = Pattern.compile("(--date-order|--decimal) (\\w+) or --").matcher(text);
        if (!offer.find()) {
            throw fault;
        }
        return new Question(
                text.startsWith(file) ? text.substring(file.length()) : text,
                offer.group(1),
                offer.group(1).equals("--decimal") ? offer.group(2) : likelierOrder(source));
    }

    /** An export's days lie close together, and close to today. */
    private static String likelierOrder(Source source) {
        int column = source.columns.of(source.table.options().everySeconds() > 0 ? Role.TIME : Role.ROUND);
        List<String> dates = new Sample(source.table).probes(column);
        ToDoubleFunction<String> oddness = order -> {
            LongSummaryStatistics range = dates.stream()
                    .mapToLong(date -> Dates.parse(date, order))
                    .filter(seconds -> seconds != Dates.NONE)
                    .summaryStatistics();
            double ahead = range.getMax() - System.currentTimeMillis() / 1e3;
            return (double) range.getMax() - range.getMin() + (ahead > Dates.DAY ? ahead : -ahead / 100);
        };
        return oddness.applyAsDouble("mdy") < oddness.applyAsDouble("dmy") ? "mdy" : "dmy";
    }

    /** Returns the warnings that come before reading. */
    static List<String> doubts(List<Source> sources) {
        Set<String> said = new HashSet<>();
        List<String> lines = new ArrayList<>();
        for (Source source : sources) {
            source.columns.doubts.stream()
                    .map(Question::text)
                    .filter(said::add)
                    .forEach(text -> lines.add("In " + source.table.name() + ", " + text));
        }
        return lines;
    }

    /** Returns those that come after it. */
    static List<String> remarks(List<Source> sources, long unmatchedRefunds) {
        List<String> lines = new ArrayList<>();
        long guests = sources.stream().mapToLong(source -> source.guestRows).sum();
        Source first = sources.get(0);
        int order = first.columns.of(Role.ORDER);
        if (guests > 0) {
            lines.add("Rows of guests, who have no id or one that means nobody (see --guest): " + guests + ". Each "
                    + (order < 0 || order == first.columns.of(Role.USER)
                            ? "row"
                            : "order in " + first.table.label(order))
                    + " counts as a user.");
        }
        if (unmatchedRefunds > 0) {
            lines.add("Refunds beyond what their user bought in the same round: " + unmatchedRefunds
                    + ". They count 0, and take nothing from other rounds or users.");
        }
        return lines;
    }
}
