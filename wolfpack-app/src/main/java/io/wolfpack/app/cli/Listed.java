package io.wolfpack.app.cli;

import io.wolfpack.problem.Portfolio;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A portfolio on a market where some assets cannot be bought. Their shares go in equal parts to the others, as far as the
 * cap allows, and the rest stays in cash. They are credited with what those parts earn, so that the learner is scored on
 * what was really held (as for Freund, Schapire, Singer and Warmuth's specialists, STOC 1997).
 */
record Listed(BitSet unlisted) {

    /** Returns the shares that are held in place of the wanted ones. */
    Map<String, Double> held(Map<String, Double> wanted, double cap) {
        if (unlisted.isEmpty()) {
            return wanted;
        }
        double[] shares = toArray(wanted);
        double[] extra = extra(shares, cap);
        Map<String, Double> held = new LinkedHashMap<>();
        for (String asset : wanted.keySet()) {
            int place = held.size();
            held.put(asset, unlisted.get(place) ? 0 : Math.min(cap, shares[place] + extra[place]));
        }
        return held;
    }

    /** Returns the relatives under which the wanted shares earn what the held ones do. */
    double[] credited(Portfolio portfolio, double[] relatives) {
        double[] shares = unlisted.isEmpty() ? new double[0] : toArray(portfolio.decide());
        double moved = unlisted.stream().mapToDouble(asset -> shares[asset]).sum();
        // Less than this is rounding, and dividing by it would be too.
        if (moved < 1e-12) {
            return relatives;
        }
        double[] extra = extra(shares, portfolio.maxWeight());
        double gain = IntStream.range(0, shares.length)
                .mapToDouble(asset -> extra[asset] * (relatives[asset] - 1))
                .sum();
        double[] credited = relatives.clone();
        unlisted.stream().forEach(asset -> credited[asset] = Math.max(1e-30, 1 + gain / moved));
        return credited;
    }

    /** Fills the assets nearest the cap first, so that what they cannot take is left for the others. */
    private double[] extra(double[] shares, double cap) {
        double left = unlisted.stream().mapToDouble(asset -> shares[asset]).sum();
        int[] fullestFirst = IntStream.range(0, shares.length)
                .filter(asset -> !unlisted.get(asset))
                .boxed()
                .sorted((a, b) -> Double.compare(shares[b], shares[a]))
                .mapToInt(asset -> asset)
                .toArray();
        double[] extra = new double[shares.length];
        for (int i = 0; i < fullestFirst.length; i++) {
            int asset = fullestFirst[i];
            extra[asset] = Math.min(cap - shares[asset], left / (fullestFirst.length - i));
            left -= extra[asset];
        }
        return extra;
    }

    private static double[] toArray(Map<String, Double> shares) {
        return shares.values().stream().mapToDouble(share -> share).toArray();
    }
}
