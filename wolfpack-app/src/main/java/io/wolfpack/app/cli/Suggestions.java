package io.wolfpack.app.cli;

import io.wolfpack.app.report.Text;
import io.wolfpack.input.read.CsvWriter;
import io.wolfpack.problem.CompletedMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** Each user's best items among those that the user has not rated. */
final class Suggestions {
    private final int wanted;
    private final Map<String, Integer> numbers = new HashMap<>();

    /** For each user, how many items were rated, and then their numbers. */
    private final Map<String, int[]> rated = new HashMap<>();

    Suggestions(int wanted) {
        if (wanted < 1) {
            throw new IllegalArgumentException("--top must be at least 1, not " + wanted);
        }
        this.wanted = wanted;
    }

    void exclude(String user, String item) {
        int[] items = rated.getOrDefault(user, new int[2]);
        items = ++items[0] < items.length ? items : Arrays.copyOf(items, 2 * items.length);
        items[items[0]] = numbers.computeIfAbsent(item, added -> numbers.size());
        rated.put(user, items);
    }

    /** Writes the users in the order they were met, and returns a line that says so. */
    String write(CompletedMatrix matrix, Path file) throws IOException {
        List<String> items = matrix.items();
        List<String> users = matrix.users();
        int[] numberOf = items.stream()
                .mapToInt(item -> numbers.getOrDefault(item, numbers.size()))
                .toArray();
        long rows = 0;
        try (CsvWriter out = new CsvWriter(OutputFile.open(file))) {
            out.row("user", "item", "prediction", "rank");
            for (String user : users) {
                int[] own = rated.getOrDefault(user, new int[1]);
                BitSet seen = new BitSet();
                Arrays.stream(own, 1, own[0] + 1).forEach(seen::set);
                double[] predictions = matrix.predictAll(user);
                int[] best = best(predictions, numberOf, seen);
                for (int rank = 0; rank < best.length; rank++, rows++) {
                    out.row(user, items.get(best[rank]), predictions[best[rank]], rank + 1);
                }
            }
        }
        return "Predictions written to " + file + ": " + rows + ", the best unrated items of "
                + Text.count(users.size(), "user") + ".";
    }

    /** Of equal predictions, the item that was met first wins. */
    private int[] best(double[] predictions, int[] numberOf, BitSet seen) {
        PriorityQueue<Integer> worstFirst =
                new PriorityQueue<>(Comparator.<Integer>comparingDouble(item -> predictions[item])
                        .thenComparing(Comparator.reverseOrder()));
        double bar = Double.NEGATIVE_INFINITY;
        for (int item = 0; item < predictions.length; item++) {
            if (predictions[item] > bar && !seen.get(numberOf[item])) {
                worstFirst.add(item);
                if (worstFirst.size() > wanted) {
                    worstFirst.remove();
                    bar = predictions[worstFirst.element()];
                }
            }
        }
        int[] best = new int[worstFirst.size()];
        for (int rank = best.length - 1; rank >= 0; rank--) {
            best[rank] = worstFirst.remove();
        }
        return best;
    }
}
