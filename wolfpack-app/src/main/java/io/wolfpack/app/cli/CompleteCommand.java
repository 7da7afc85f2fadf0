package io.wolfpack.app.cli;

import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.Round;
import io.wolfpack.input.read.Rounds;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.CompletedMatrix;
import io.wolfpack.problem.Completion;
import io.wolfpack.problem.Ratings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wolfpack complete}: learns a low-rank matrix from a table of users, items and values. */
@Command(
        name = "complete",
        description = "Predicts ratings with a low-rank matrix, and pays each round's squared error.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  wolfpack complete",
            "  wolfpack complete ratings.csv --predict pairs.csv --predictions out.csv",
            "  wolfpack complete ratings.csv --top 10 --predictions out.csv",
            "  wolfpack complete today.csv --state films.state --no-hindsight",
            "  wolfpack complete entries.csv --radius 500 --batch 100 --learner one-shot"
        })
final class CompleteCommand extends ProblemCommand<Ratings, CompletedMatrix, Completion> {
    private static final int BATCH = 1000;

    @Parameters(
            paramLabel = "FILE",
            description = "Tables of user, item and value; - is standard input. With none, a generated sample.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--radius",
            paramLabel = "R",
            description = "Bound the nuclear norm of the whole matrix. Without it, the radius is found from the data,"
                    + " and auto learns user and item means too.")
    private @Nullable Double radius;

    @Option(
            names = "--predict",
            paramLabel = "PAIRS",
            description = "A table of users and items to predict from the final matrix.")
    private @Nullable Path pairs;

    @Option(
            names = "--predictions",
            paramLabel = "OUT",
            description =
                    "Write user,item,prediction here, one row for each row of PAIRS, or with --top N for each user.")
    private @Nullable Path predictions;

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "Predict each user's N best items among those they have not rated, with their rank.")
    private @Nullable Integer top;

    @Mixin
    private final TableOptions table = new TableOptions();

    private @Nullable Pairs asked;
    private @Nullable Suggestions suggestions;
    private long entries;
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();

    /** The first learner of a fresh run, whose first round is scored before it has learned anything. */
    private @Nullable Completion beginner;

    private int firstEntries;
    private double firstError;
    private double laterError;

    CompleteCommand() {
        super("complete", Score.COST);
    }

    @Override
    RoundSource<Ratings, Completion> open(RunContext context, @Nullable Completion resumed) throws IOException {
        checkOutputFlags();
        if (top != null) {
            suggestions = new Suggestions(top);
            if (resumed != null) {
                resumed.forEachRated(suggestions::exclude);
            }
        }
        if (pairs != null) {
            if (pairs.toString().equals("-") && files.contains(pairs)) {
                throw new IllegalArgumentException("standard input cannot be both the ratings and --predict");
            }
            asked = Pairs.checked(Input.of(pairs), table.read());
        }
        List<Input> inputs = context.unlearned(files);
        if (files.isEmpty() && resumed == null) {
            context.sample(RatingsSample.DESCRIPTION);
            inputs = List.of(Input.of("the sample", RatingsSample.csv()));
        }
        if (inputs.isEmpty()) {
            return RoundSource.of(List.of());
        }
        Rounds rows = Rounds.ofEntries(inputs, table.read(context), files.isEmpty() ? RatingsSample.BATCH : BATCH);
        if (resumed != null && !rows.firstItems().stream().allMatch(resumed::knowsItem)) {
            new IdWatch(context::note)
                    .start(
                            rows.firstItems(),
                            new LinkedHashSet<>(resumed.decide().items()));
        }
        return table.rounds(context, rows, (round, feed) -> feed.round(ratingsOf(round)));
    }

    private void checkOutputFlags() {
        if (pairs != null && top != null) {
            throw new IllegalArgumentException("--predict and --top both write --predictions; give one");
        }
        if (predictions == null && (pairs != null || top != null)) {
            throw new IllegalArgumentException(
                    (top == null ? "--predict" : "--top") + " needs --predictions, the file to write");
        }
        if (predictions != null && pairs == null && top == null) {
            throw new IllegalArgumentException(
                    "--predictions needs --predict, the table of pairs to predict, or --top N");
        }
    }

    @Override
    Completion start(Algorithm learner) {
        Completion.Builder builder = Completion.builder().learner(learner);
        Completion problem = (radius == null ? builder : builder.radius(radius)).build();
        beginner = beginner == null ? problem : beginner;
        return problem;
    }

    @Override
    double observe(Completion problem, Ratings round) {
        double error = problem.observe(round);
        if (problem.equals(beginner) && problem.rounds() == 1) {
            firstEntries = round.size();
            firstError = error;
        } else if (problem.equals(beginner)) {
            laterError += error;
        }
        return error;
    }

    @Override
    Completion load(InputStream in, int threads) throws IOException {
        return Completion.load(in, threads);
    }

    @Override
    Map<String, Object> settings(Completion problem) {
        var given = problem.givenRadius();
        return Map.of("--radius", given.isPresent() ? given.getAsDouble() : "found from the data");
    }

    @Override
    DecisionView next(Completion problem) {
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("users", problem.userCount());
        figures.put("items", problem.itemCount());
        figures.put("radius", problem.radius());
        return new DecisionView.Figures(figures);
    }

    @Override
    DecisionView view(Completion problem, CompletedMatrix matrix) {
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("users", matrix.users().size());
        figures.put("items", matrix.items().size());
        figures.put("radius", Arrays.stream(matrix.singularValues()).sum());
        return new DecisionView.Figures(figures);
    }

    @Override
    Map<String, Double> figures(double total) {
        return entries == 0 ? Map.of() : Map.of("rmse", Math.sqrt(total / (double) entries));
    }

    @Override
    List<Path> outputs() {
        return predictions == null ? List.of() : List.of(predictions);
    }

    @Override
    void finish(RunContext context, Completion problem) throws IOException {
        if (asked != null && predictions != null) {
            context.note(asked.predict(problem, predictions));
        }
        if (suggestions != null && predictions != null) {
            context.note(suggestions.write(problem.decide(), predictions));
        }
        if (beginner != null && entries > 0) {
            explain(context);
        }
    }

    private void explain(RunContext context) {
        if (values.getMin() == values.getMax()) {
            context.note(
                    "Every value is " + Flags.text(values.getMin()) + ", so the predictions cannot tell items apart."
                            + " Name a column of ratings with --value; for purchases or clicks alone, use slate.");
        } else if (firstEntries == entries) {
            context.note("The input makes one round, which was scored before anything was learned, so rmse is the error"
                    + " of predicting 0. The predictions are unaffected. For a fair score, use a smaller --batch, such as "
                    + Math.max(1, entries / 50) + ".");
        } else if (firstError > laterError) {
            context.note(String.format(
                    Locale.ROOT,
                    "Most of the error is that of the first round, which was scored before anything was learned."
                            + " Without it, rmse is %.4g.",
                    Math.sqrt(laterError / (double) (entries - firstEntries))));
        }
    }

    private Ratings ratingsOf(Round round) {
        Ratings.Builder ratings = Ratings.builder();
        for (int e = 0; e < round.size(); e++) {
            ratings.add(round.userId(e), round.item(e), round.value(e));
            values.accept(round.value(e));
            if (suggestions != null) {
                suggestions.exclude(round.userId(e), round.item(e));
            }
        }
        entries += round.size();
        return ratings.build();
    }
}
