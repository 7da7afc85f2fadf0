package io.wolfpack.bench.speed;

import io.wolfpack.bench.measure.Duel;
import io.wolfpack.bench.measure.Ratio;
import io.wolfpack.input.read.Input;
import io.wolfpack.input.read.ReadOptions;
import io.wolfpack.input.read.Round;
import io.wolfpack.input.read.Rounds;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Whether ten times the rows take about ten times as long to become rounds. A ratio of 1 is linear. */
public final class ReadingScale {
    private static final int FEW = 500_000;
    private static final int ROWS_A_DAY = 2_000;

    private ReadingScale() {}

    /** The rows are generated, so the data folder is not used. */
    public static List<Ratio> measure(Path data) {
        try {
            Path few = Files.createTempFile("wolfpack", ".csv");
            Path many = Files.createTempFile("wolfpack", ".csv");
            try {
                write(few, FEW);
                write(many, 10 * FEW);
                Duel duel = Duel.of(1, 3, () -> read(many, 10 * FEW), () -> read(few, FEW));
                String detail = String.format(
                        Locale.ROOT,
                        "%.2f s against %.3f s, %.1f times as long",
                        duel.ours(),
                        duel.peer(),
                        1 / duel.ratio());
                return List.of(new Ratio(
                        "Reading 5 million rows by day", "ten times 500,000 rows", 10 * duel.ratio(), 0.8, detail));
            } finally {
                Files.delete(few);
                Files.delete(many);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** New users keep coming, as they do in a log, so a reader that remembered them would slow down. */
    private static void write(Path file, int rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("user,item,rating,timestamp\n");
            for (int row = 0; row < rows; row++) {
                long time = 1_000_000_000L + 86_400L * row / ROWS_A_DAY;
                out.write("u" + row / 4 + ",i" + random.nextInt(5_000) + "," + random.nextInt(5) + ".5," + time + "\n");
            }
        }
    }

    private static double read(Path file, int rows) {
        long entries = 0;
        try (Rounds rounds = Rounds.ofUsers(List.of(Input.of(file)), ReadOptions.DEFAULTS.with("every", "1d"), 1)) {
            for (Round round = rounds.next(); round != null; round = rounds.next()) {
                entries += round.size();
            }
        }
        if (entries != rows) {
            throw new IllegalStateException("read " + entries + " of " + rows + " rows");
        }
        return entries;
    }
}
