package io.wolfpack.bench;

import io.wolfpack.bench.measure.SpeedTable;
import io.wolfpack.bench.measure.SpeedTable.Row;
import io.wolfpack.bench.quality.ConvexQuality;
import io.wolfpack.bench.quality.LearnerQuality;
import io.wolfpack.bench.quality.RatingsQuality;
import io.wolfpack.bench.quality.ShopQuality;
import io.wolfpack.bench.quality.SlateQuality;
import io.wolfpack.bench.service.ManySlates;
import io.wolfpack.bench.service.ServiceLoad;
import io.wolfpack.bench.speed.StoreScale;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Runs a benchmark and prints it as Markdown. */
public final class Main {
    private static final String HEAP = "2g";
    private static final List<Row> ROWS = List.of(
            new Row("SlateCommandSpeed", HEAP),
            new Row("LaneSpeed", HEAP),
            new Row("ThreadSpeed", HEAP),
            new Row("CatalogueSpeed", "1g"),
            new Row("RefitSpeed", HEAP),
            new Row("FlowOracle", HEAP),
            new Row("LpOracle", HEAP),
            new Row("TrafficSpeed", "512m"),
            new Row("TrafficParts", "512m"),
            new Row("CompletionSpeed", HEAP),
            new Row("SolverSpeed", HEAP),
            new Row("SparseRounds", HEAP),
            new Row("ShownSpeed", HEAP),
            new Row("CommandSpeed", HEAP),
            new Row("ReadingScale", HEAP));

    private record Part(String name, String title, Function<Path, String> table) {}

    private static final List<Part> PARTS = List.of(
            new Part("slates", "Slates", SlateQuality::fullFeedback),
            new Part("shops", "Slates in made-up shops", ShopQuality::table),
            new Part("shown", "Slates with shown-only feedback", SlateQuality::shownOnly),
            new Part("convex", "Flows and portfolios", ConvexQuality::table),
            new Part("learners", "Learners on convex costs", LearnerQuality::table),
            new Part("floor", "The floor of a fixed K", LearnerQuality::floor),
            new Part("ratings", "Ratings", RatingsQuality::table));

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        List<String> words = List.of(arguments);
        if (words.equals(List.of("many-slates"))) {
            ManySlates.print();
            return;
        }
        if (words.equals(List.of("service"))) {
            out.println(ServiceLoad.report());
            return;
        }
        if (!words.isEmpty() && words.get(0).equals("stores")) {
            StoreScale.main(words.subList(1, words.size()).toArray(String[]::new));
            return;
        }
        require(words.size() >= 2 && words.get(0).matches("speed|quality"), "name a benchmark and its data");
        Path data = Path.of(words.get(1));
        require(Files.isDirectory(data), "there is no folder " + data);
        List<String> names = words.subList(2, words.size());
        if (words.get(0).equals("speed")) {
            System.exit(SpeedTable.print(chosen(ROWS, Row::name, names), data, out) ? 0 : 1);
        }
        for (Part part : chosen(PARTS, Part::name, names)) {
            out.printf("### %s%n%n%s%n", part.title(), part.table().apply(data));
        }
    }

    /** Returns the entries with these names, or all if there are no names. */
    private static <T> List<T> chosen(List<T> all, Function<T, String> nameOf, List<String> names) {
        List<String> offered = all.stream().map(nameOf).toList();
        for (String name : names) {
            require(offered.contains(name), "there is no '" + name + "'; choose from " + String.join(", ", offered));
        }
        return all.stream()
                .filter(entry -> names.isEmpty() || names.contains(nameOf.apply(entry)))
                .toList();
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            System.err.println(
                    fault
                            + "\nusage: wolfpack-bench/run speed DATA [ROW...] | quality DATA [PART...] | stores [STORES [DAYS]] | service | many-slates");
            System.exit(2);
        }
    }
}
