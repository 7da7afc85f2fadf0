package io.wolfpack.app.reproduce;

import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.InputException;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The experiments' three data sets.
 *
 * @param jokes for each user, the value of each joke: the rating plus 10, or 0 if there is none
 * @param topics for each article, the share of each topic
 * @param network for each arc, its two nodes, the lower first
 */
public record Data(Rows jokes, Rows topics, Rows network) {
    static final int JOKES = 100;
    static final int TOPICS = 10;
    static final int NODES = 34;
    private static final int UNRATED = 99;

    /** The rows of one set, and whether they are a generated stand-in for the real ones. */
    public record Rows(List<double[]> rows, boolean generated) {}

    public static Data standIns() {
        return new Data(
                new Rows(StandIns.jokes(), true),
                new Rows(StandIns.topics(), true),
                new Rows(StandIns.network(), true));
    }

    /** Reads the CSV files in the folders jester, reuters and karate. A stand-in takes the place of an absent one. */
    public static Data read(Path folder) throws IOException {
        if (Stream.of("jester", "reuters", "karate").noneMatch(set -> Files.isDirectory(folder.resolve(set)))) {
            throw InputException.in(
                    folder.toString(),
                    Files.isDirectory(folder)
                            ? "it holds none of the folders jester, reuters and karate; see docs/paper.md"
                            : "there is no such folder");
        }
        return new Data(
                read(folder.resolve("jester"), 1 + JOKES, Data::user, StandIns::jokes),
                read(folder.resolve("reuters"), 1 + TOPICS, Data::article, StandIns::topics),
                read(folder.resolve("karate"), 2, Data::arc, StandIns::network));
    }

    /** Returns the names of the sets that are stand-ins. */
    public List<String> generated() {
        return Stream.of(
                        jokes.generated ? "jokes" : "",
                        topics.generated ? "topics" : "",
                        network.generated ? "network" : "")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static Rows read(Path folder, int width, Function<Table, double[]> row, Supplier<List<double[]>> standIn)
            throws IOException {
        if (!Files.isDirectory(folder)) {
            return new Rows(standIn.get(), true);
        }
        List<double[]> rows = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(Data::isCsv).sorted().toList()) {
                try (Table table = Table.open(Input.of(file), ReadOptions.DEFAULTS)) {
                    if (table.width() != width) {
                        throw InputException.in(table.name(), "it has " + table.width() + " columns, not " + width);
                    }
                    while (table.next()) {
                        rows.add(row.apply(table));
                    }
                }
            }
        }
        if (rows.isEmpty()) {
            throw InputException.in(folder.toString(), "it holds no .csv file with rows; see docs/paper.md");
        }
        return new Rows(rows, false);
    }

    private static boolean isCsv(Path file) {
        return file.getFileName().toString().matches("(?i)[^.].*\\.csv");
    }

    private static double[] user(Table table) {
        double[] ratings = cells(table, 1, r -> r == UNRATED || Math.abs(r) <= 10, "a rating from -10 to 10, or 99");
        return Arrays.stream(ratings).map(r -> r == UNRATED ? 0 : r + 10).toArray();
    }

    private static double[] article(Table table) {
        return cells(table, 1, share -> share >= 0 && share <= 1, "a share from 0 to 1");
    }

    private static double[] arc(Table table) {
        double[] nodes = cells(table, 0, n -> n >= 0 && n < NODES && n == Math.rint(n), "a node from 0 to 33");
        Arrays.sort(nodes);
        return nodes;
    }

    private static double[] cells(Table table, int first, DoublePredicate allowed, String expected) {
        double[] cells = new double[table.width() - first];
        for (int column = first; column < table.width(); column++) {
            cells[column - first] = table.number(column);
            if (!allowed.test(cells[column - first])) {
                throw table.error(InputException.quote(table.text(column)) + " is not " + expected);
            }
        }
        return cells;
    }
}
