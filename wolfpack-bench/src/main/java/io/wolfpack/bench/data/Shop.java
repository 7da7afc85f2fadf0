package io.wolfpack.bench.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A made-up shop, in which item "i" followed by n is at first wanted in proportion to 1 / (n + 1).
 *
 * @param tastes the kinds of buyer; each mostly wants its own items, which therefore overlap
 * @param drift the daily change of the logarithm of each item's demand
 * @param season the days after which the items trade their ranks, or 0 for never
 * @param spread that of the logarithms of a basket's size and of each value in it
 */
public record Shop(int days, int buyers, int wishes, int items, int tastes, double drift, int season, double spread) {
    /** Demand never changes, and every wish is worth 1. */
    public static Shop steady(int days, int buyers, int wishes, int items) {
        return new Shop(days, buyers, wishes, items, 1, 0, 0, 0);
    }

    /** Returns each day's buyers. */
    public List<List<Map<String, Double>>> rounds(long seed) {
        Random random = new Random(seed);
        List<Integer> ranks =
                new ArrayList<>(IntStream.rangeClosed(1, items).boxed().toList());
        double[] fashion = new double[items];
        List<List<Map<String, Double>>> rounds = new ArrayList<>();
        for (int day = 1; day <= days; day++) {
            if (season > 0 && day % season == 0) {
                Collections.shuffle(ranks, random);
            }
            Arrays.setAll(fashion, item -> 0.98 * fashion[item] + drift * random.nextGaussian());
            double[][] demand = new double[tastes][items];
            for (int taste = 0; taste < tastes; taste++) {
                double sum = 0;
                for (int item = 0; item < items; item++) {
                    sum += Math.exp(fashion[item]) / ranks.get(item) * (item / 4 % tastes == taste ? 1 : 0.03);
                    demand[taste][item] = sum;
                }
            }
            rounds.add(IntStream.range(0, buyers)
                    .mapToObj(buyer -> basket(demand[random.nextInt(tastes)], random))
                    .toList());
        }
        return rounds;
    }

    private Map<String, Double> basket(double[] demand, Random random) {
        Map<String, Double> basket = new HashMap<>();
        double size = random.nextGaussian();
        for (int wish = 0; wish < wishes; wish++) {
            int at = Arrays.binarySearch(demand, random.nextDouble() * demand[items - 1]);
            basket.put("i" + (at < 0 ? -at - 1 : at), Math.exp(spread * (size + random.nextGaussian())));
        }
        return basket;
    }
}
