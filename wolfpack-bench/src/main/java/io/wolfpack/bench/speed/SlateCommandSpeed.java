package io.wolfpack.bench.speed;

import io.wolfpack.bench.data.Log;
import io.wolfpack.bench.data.Shop;
import io.wolfpack.bench.measure.Duel;
import io.wolfpack.bench.measure.Processes;
import io.wolfpack.bench.measure.Ratio;
import io.wolfpack.bench.plain.LanesAgainstLoop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the {@code slate} command achieves from a cold start. The rows against the first release are measured only if
 * {@code WOLFPACK_RELEASE} names its launcher.
 */
public final class SlateCommandSpeed {
    private static final int TURNS = 3;
    private static final int COPIES = 5;
    private static final String OURS =
            Path.of(System.getProperty("wolfpack.root", "."), "wolfpack").toString();
    private static final String PEER = "the first release";
    private static final List<String> LEARNING_ONLY = List.of("--threads=1", "--no-hindsight");

    private SlateCommandSpeed() {}

    public static List<Ratio> measure(Path data) throws IOException {
        List<Ratio> rows = new ArrayList<>(List.of(againstLoop(data)));
        String release = System.getenv("WOLFPACK_RELEASE");
        if (release == null) {
            return rows;
        }
        Path folder = Files.createTempDirectory("wolfpack");
        try {
            String large = write(folder.resolve("large.csv"), Shop.steady(60, 1000, 5, 100_000));
            String priced = write(folder.resolve("priced.csv"), Shop.steady(400, 100, 5, 1000));
            Stream<String> prices = IntStream.range(0, 1000).mapToObj(item -> "i" + item + "," + (1 + item * 7 % 9));
            Path costs = Files.write(
                    folder.resolve("costs.csv"),
                    Stream.concat(Stream.of("item,cost"), prices).toList());
            List<String> budget = List.of(priced, "--costs=" + costs, "--budget=30");
            String tweets = data.resolve("movietweetings/ratings.dat").toString();
            List<String> byDay = List.of(tweets, "--user=1", "--item=2", "--value=3", "--time=4", "--every=1d");
            rows.add(learning("`auto` on five copies of Jester", 2.5, release, jester(data, COPIES)));
            rows.add(learning("`auto`, 100 of 100,000 items", 5, release, List.of(large, "--pick=100")));
            rows.add(learning("`auto` under a budget", 4, release, budget));
            rows.add(whole("Jester", release, jester(data, 1)));
            rows.add(whole("MovieTweetings", release, byDay));
            rows.add(state(folder, release));
            return rows;
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    /** The loop is timed warm, and the command cold. */
    private static Ratio againstLoop(Path data) {
        LanesAgainstLoop plain = new LanesAgainstLoop();
        plain.work = "exact";
        plain.data = data.toString();
        plain.read();
        List<String> flags = join(join(jester(data, COPIES), LEARNING_ONLY), List.of("--learner=meta-fw"));
        Duel duel = Duel.selfTimed(1, TURNS, () -> field(run(OURS, flags), "seconds"), () -> {
            long start = System.nanoTime();
            double total =
                    IntStream.range(0, COPIES).mapToDouble(copy -> plain.loop()).sum();
            return total > 0 ? (System.nanoTime() - start) / 1e9 : Double.NaN;
        });
        String work = "`meta-fw` on five copies of Jester, K = 64, one thread: the command's own `seconds`";
        return new Ratio(work, "the plain Java loop", duel.ratio(), 8, times(duel));
    }

    private static Ratio learning(String work, double target, String release, List<String> arguments) {
        List<String> flags = join(arguments, LEARNING_ONLY);
        double share = field(run(OURS, flags), "total") / field(run(release, flags), "total");
        Duel duel = Duel.selfTimed(
                0, TURNS, () -> field(run(OURS, flags), "seconds"), () -> field(run(release, flags), "seconds"));
        String detail = times(duel) + String.format(Locale.ROOT, "; earns %.2f%% of its total", 100 * share);
        return new Ratio(work + ": the command's own `seconds`", PEER, duel.ratio(), target, detail);
    }

    private static Ratio whole(String log, String release, List<String> flags) {
        Duel duel = Duel.of(
                1, 5, () -> run(OURS, flags).length(), () -> run(release, flags).length());
        return new Ratio("The default command on " + log + ", start to exit", PEER, duel.ratio(), 4.0 / 3, times(duel));
    }

    private static Ratio state(Path folder, String release) throws IOException {
        String year = write(folder.resolve("year.csv"), Shop.steady(365, 40, 5, 100));
        run(OURS, List.of(year, "--state=" + folder.resolve("ours")));
        run(release, List.of(year, "--state=" + folder.resolve("peer")));
        double ours = Files.size(folder.resolve("ours")) / 1e3;
        double peer = Files.size(folder.resolve("peer")) / 1e3;
        String detail = String.format(Locale.ROOT, "%,.0f kB against %,.0f kB", ours, peer);
        return new Ratio("The size of a year's state, for a store with 100 items", PEER, peer / ours, 8, detail);
    }

    private static List<String> jester(Path data, int copies) {
        List<String> words = new ArrayList<>();
        Collections.nCopies(copies, Log.jesterFiles(data))
                .forEach(files -> files.forEach(file -> words.add(file.toString())));
        Log.JESTER_OPTIONS
                .flags()
                .forEach((flag, value) -> words.add("--" + flag + (value.equals("true") ? "" : "=" + value)));
        return words;
    }

    private static String write(Path file, Shop shop) throws IOException {
        List<String> lines = new ArrayList<>(List.of("round,user,item"));
        int day = 0;
        for (List<Map<String, Double>> buyers : shop.rounds(1)) {
            for (int buyer = 0; buyer < buyers.size(); buyer++) {
                for (String item : buyers.get(buyer).keySet()) {
                    lines.add(day + "," + buyer + "," + item);
                }
            }
            day++;
        }
        return Files.write(file, lines).toString();
    }

    private static String run(String launcher, List<String> flags) {
        return Processes.output(join(List.of(launcher, "slate", "--json"), flags));
    }

    /** Returns a number of the first learner's result. */
    private static double field(String summary, String name) {
        Matcher number = Pattern.compile("(?s)\"results\".*?\"" + name + "\"\\s*:\\s*([-+.\\deE]+)")
                .matcher(summary);
        if (!number.find()) {
            throw new IllegalStateException("the summary has no '" + name + "': " + summary);
        }
        return Double.parseDouble(number.group(1));
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static String times(Duel duel) {
        return String.format(Locale.ROOT, "%.2f s against %.2f s", duel.ours(), duel.peer());
    }
}
