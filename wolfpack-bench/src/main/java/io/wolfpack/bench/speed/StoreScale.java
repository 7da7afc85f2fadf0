package io.wolfpack.bench.speed;

import io.wolfpack.bench.measure.Processes;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A chain's history and then its nights, through {@code slate --by} in a heap of 2 GB, from start to exit. Each store
 * has 100 items, ranked in its own order, and 20 buyers a day who want two each by Zipf's law.
 */
public final class StoreScale {
    private static final int ITEMS = 100;
    private static final int BUYERS = 20;
    private static final int WISHES = 2;
    private static final int NIGHTS = 3;
    private static final int PICK = 10;

    private StoreScale() {}

    /** Takes the number of stores and of days, by default 5,000 and 365, whose file needs 2 GB of temporary space. */
    public static void main(String[] arguments) throws IOException {
        int stores = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5000;
        int days = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 365;
        Path folder = Files.createTempDirectory("wolfpack");
        try {
            double history = run(folder, stores, 0, days);
            long bytes = Files.size(folder.resolve("chain.state"));
            List<Double> nights = new ArrayList<>();
            for (int night = days; night < days + NIGHTS; night++) {
                nights.add(run(folder, stores, night, night + 1));
            }
            nights.sort(null);
            System.out.println(
                    "| Stores | Days | Rows | The history | Its state | A night, median of " + NIGHTS + " |");
            System.out.println("|--:|--:|--:|--:|--:|--:|");
            System.out.printf(
                    Locale.ROOT,
                    "| %,d | %,d | %,d | %.1f s | %,.1f MB | %.1f s |%n",
                    stores,
                    days,
                    (long) stores * days * BUYERS * WISHES,
                    history,
                    bytes / 1e6,
                    nights.get(NIGHTS / 2));
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    /** Returns the seconds that the command takes on these days. */
    private static double run(Path folder, int stores, int from, int to) throws IOException {
        Path sales = folder.resolve("sales.csv");
        Path next = folder.resolve("next.csv");
        write(sales, stores, from, to);
        String launcher =
                Path.of(System.getProperty("wolfpack.root", "."), "wolfpack").toString();
        Processes.output(List.of(launcher, "--version")); // Builds the program, if it must.
        List<String> command = new ArrayList<>(List.of("env", "JAVA_OPTS=-Xmx2g", launcher, "slate", sales.toString()));
        command.addAll(List.of("--by=store", "--every=1d", "--pick=" + PICK, "--no-hindsight", "--next=" + next));
        command.add("--state=" + folder.resolve("chain.state"));
        long begun = System.nanoTime();
        Processes.output(command);
        double seconds = (System.nanoTime() - begun) / 1e9;
        if (Files.readAllLines(next).size() != 1 + PICK * stores) {
            throw new IllegalStateException("not every store has a full slate");
        }
        return seconds;
    }

    private static void write(Path file, int stores, int from, int to) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("date,store,user,item\n");
            for (int day = from; day < to; day++) {
                SplittableRandom random = new SplittableRandom(day);
                for (int store = 0; store < stores; store++) {
                    String start = LocalDate.of(2024, 1, 1).plusDays(day) + ",s" + store + ",u";
                    for (int row = 0; row < BUYERS * WISHES; row++) {
                        int rank = (int) Math.pow(ITEMS + 1, random.nextDouble());
                        out.write(start + row / WISHES + ",i" + (rank + store) % ITEMS + "\n");
                    }
                }
            }
        }
    }
}
