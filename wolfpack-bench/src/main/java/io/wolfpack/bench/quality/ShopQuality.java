package io.wolfpack.bench.quality;

import io.wolfpack.bench.data.Log;
import io.wolfpack.bench.data.Shop;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Slate;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The default learner against best sellers in small, short and noisy shops. */
public final class ShopQuality {
    private static final int SEEDS = 10;
    private static final int PICK = 5;
    private static final int SETTLING_DAYS = 14;

    private ShopQuality() {}

    /** The shops are generated, so the data folder is not read. */
    public static String table(Path data) {
        double[] auto = steady("auto");
        double[] popular = steady("popular");
        return "| Shop | `auto`, as a share of `popular` | of `popular` at its best half-life |\n|---|--:|--:|\n"
                + row("Short: 15 days of 15 buyers", new Shop(15, 15, 3, 200, 4, 0, 0, 0))
                + row("Tiny: 2 buyers a day", new Shop(300, 2, 2, 50, 2, 0.05, 0, 0))
                + row("Values with a heavy tail", new Shop(60, 30, 4, 300, 3, 0.05, 0, 0.9))
                + row("Drifting demand", new Shop(120, 30, 2, 200, 1, 0.25, 0, 0))
                + row("A new season every 30 days", new Shop(120, 30, 3, 200, 3, 0, 30, 0))
                + row("Six tastes, with large baskets", new Shop(80, 40, 10, 120, 6, 0, 0, 0.2))
                + String.format(
                        Locale.ROOT,
                        "%nIn a steady shop with 20 buyers a day, `auto` has %.2f%% of `popular`'s expected value, and"
                                + " makes %.0f changes against %.0f.%n",
                        100 * auto[0] / popular[0],
                        auto[1],
                        popular[1]);
    }

    private static String row(String name, Shop shop) {
        List<Log> logs = LongStream.range(0, SEEDS)
                .mapToObj(seed -> Log.of(name, shop.rounds(seed), PICK, false))
                .toList();
        Algorithm popular = Algorithm.named("popular");
        double auto = total(logs, Algorithm.auto());
        double tuned = DoubleStream.of(1, 2, 4, 8, 16, 64, Double.POSITIVE_INFINITY)
                .map(halfLife -> total(logs, popular.withHalfLife(halfLife)))
                .max()
                .orElseThrow();
        return String.format(
                Locale.ROOT, "| %s | %.1f%% | %.1f%% |%n", name, 100 * auto / total(logs, popular), 100 * auto / tuned);
    }

    private static double total(List<Log> logs, Algorithm learner) {
        return logs.stream().mapToDouble(log -> log.total(log.slate(learner))).sum();
    }

    /** Returns the slates' summed true demand, and the number of items that joined them, once they have settled. */
    private static double[] steady(String learner) {
        double[] valueAndChanges = new double[2];
        for (int seed = 0; seed < SEEDS; seed++) {
            Slate slate = Slate.pick(PICK).learner(Algorithm.named(learner)).build();
            for (List<Map<String, Double>> buyers : Shop.steady(60, 20, 1, 60).rounds(seed)) {
                List<String> before = slate.decide();
                slate.observe(buyers);
                for (String item : slate.rounds() > SETTLING_DAYS ? slate.decide() : List.<String>of()) {
                    valueAndChanges[0] += 1.0 / (Integer.parseInt(item.substring(1)) + 1);
                    valueAndChanges[1] += before.contains(item) ? 0 : 1;
                }
            }
        }
        return valueAndChanges;
    }
}
