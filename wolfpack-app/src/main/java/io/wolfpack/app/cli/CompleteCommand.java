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
import java.util.LinkedHashMap;
import java.util.List;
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
            description = "Write user,item,prediction here, one row for each row of PAIRS.")
    private @Nullable Path predictions;

    @Mixin
    private final TableOptions table = new TableOptions();

    private @Nullable Pairs asked;
    private long entries;

    CompleteCommand() {
        super("complete", Score.COST);
    }

    @Override
    RoundSource<Ratings, Completion> open(RunContext context, @Nullable Completion resumed) throws IOException {
        if ((pairs == null) != (predictions == null)) {
            throw new IllegalArgumentException(
                    pairs == null
                            ? "--predictions needs --predict, the table of pairs to predict"
                            : "--predict needs --predictions, the file to write");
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
        return table.rounds(
                context,
                Rounds.ofEntries(inputs, table.read(context), files.isEmpty() ? RatingsSample.BATCH : BATCH),
                (round, feed) -> feed.round(ratingsOf(round)));
    }

    @Override
    Completion start(Algorithm learner) {
        Completion.Builder builder = Completion.builder().learner(learner);
        return (radius == null ? builder : builder.radius(radius)).build();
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
    }

    private Ratings ratingsOf(Round round) {
        Ratings.Builder ratings = Ratings.builder();
        for (int e = 0; e < round.size(); e++) {
            ratings.add(round.userId(e), round.item(e), round.value(e));
        }
        entries += round.size();
        return ratings.build();
    }
}
