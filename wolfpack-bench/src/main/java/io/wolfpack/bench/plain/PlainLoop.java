package io.wolfpack.bench.plain;

import io.wolfpack.bench.data.Log;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Meta-Frank-Wolfe as one loop over k, on primitive arrays, with nothing allocated in a round. It has the library's
 * two-pass gradient and its noise, drawn as often but without the guards that force a draw. Its sampled gradient stops
 * at each user's second item.
 */
final class PlainLoop {
    private final int pick;
    private final boolean coverage;
    private final boolean sampled;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[][] scores;
    private final double[] rho;
    private final double[] x;
    private final double[] g;
    private final double[] d;
    private final double[] q;
    private final boolean[] inSet;
    private final int[] top;
    private final double[] noisy;
    private final double[] noise;
    private final int[] offsets;
    private double widths;
    private int rounds;
    private int lastDraw;

    PlainLoop(Log log, int oracles, boolean sampled) {
        int items = log.ids().size();
        this.pick = log.pick();
        this.coverage = log.coverage();
        this.sampled = sampled;
        scores = new double[oracles][items];
        rho = new double[oracles];
        Arrays.setAll(rho, k -> 2 / Math.pow(k + 4, 2.0 / 3));
        noise = random.doubles(4096L + items, 0, 2).toArray();
        offsets = new int[oracles];
        noisy = new double[items];
        x = new double[items];
        g = new double[items];
        d = new double[items];
        q = new double[items];
        inSet = new boolean[items];
        top = new int[Math.min(pick, items - pick)];
    }

    /** Plays a round, learns from it, and returns what the rounded set earned. */
    double play(Log.Round round) {
        Arrays.fill(x, 0);
        Arrays.fill(d, 0);
        double amplitude = widths / Math.min(2 * pick, x.length);
        boolean draws = random.nextDouble() < Math.max(1.0 / scores.length, 2.0 / ++rounds);
        int measured = draws ? random.nextInt(scores.length) : -1;
        for (int k = 0; k < scores.length; k++) {
            Arrays.fill(g, 0);
            for (int i = 0; sampled && i < x.length; i++) {
                inSet[i] = x[i] > 0 && random.nextDouble() < x[i];
            }
            for (int user = 0; user < round.users(); user++) {
                if (coverage) {
                    addCoverage(round.items()[user], round.values()[user]);
                } else if (sampled) {
                    addSampled(round.items()[user], round.values()[user]);
                } else {
                    addExact(round.items()[user], round.values()[user]);
                }
            }
            double[] score = scores[k];
            int offset = offsets[k];
            for (int i = 0; i < x.length; i++) {
                noisy[i] = score[i] + amplitude * noise[offset + i];
            }
            stepToBest(noisy);
            for (int i = 0; i < d.length; i++) {
                d[i] = (1 - rho[k]) * d[i] + rho[k] * g[i];
                score[i] += d[i];
            }
            widths = k == measured ? Math.hypot(widths, Math.sqrt(rounds - lastDraw) * width(d)) : widths;
            offsets[k] = draws ? random.nextInt(noise.length - x.length) : offset;
        }
        lastDraw = draws ? rounds : lastDraw;
        pipage();
        return value(round);
    }

    /** Returns the most that a slate can earn from a charge. */
    private double width(double[] charge) {
        System.arraycopy(charge, 0, noisy, 0, noisy.length);
        Arrays.sort(noisy);
        double width = 0;
        for (int i = noisy.length - pick; i < noisy.length; i++) {
            width += noisy[i];
        }
        return width;
    }

    private void addExact(int[] items, double[] values) {
        double miss = 1;
        for (int e = 0; e < items.length; e++) {
            q[e] = miss;
            miss *= 1 - x[items[e]];
        }
        double rest = 0;
        for (int e = items.length - 1; e >= 0; e--) {
            double gain = values[e] - rest;
            g[items[e]] += q[e] * gain;
            rest += x[items[e]] * gain;
        }
    }

    private void addSampled(int[] items, double[] values) {
        int first = nextInSet(items, 0);
        double best = first < items.length ? values[first] : 0;
        for (int e = 0; e < first; e++) {
            g[items[e]] += values[e] - best;
        }
        if (first < items.length) {
            int second = nextInSet(items, first + 1);
            g[items[first]] += best - (second < items.length ? values[second] : 0);
        }
    }

    private int nextInSet(int[] items, int from) {
        int e = from;
        while (e < items.length && !inSet[items[e]]) {
            e++;
        }
        return e;
    }

    private void addCoverage(int[] items, double[] chances) {
        double before = 1;
        for (int e = 0; e < items.length; e++) {
            q[e] = before;
            before *= 1 - chances[e] * x[items[e]];
        }
        double after = 1;
        for (int e = items.length - 1; e >= 0; e--) {
            g[items[e]] += chances[e] * q[e] * after;
            after *= 1 - chances[e] * x[items[e]];
        }
    }

    /** Finds the best items by insertion into a short list, or the worst when most are picked. */
    private void stepToBest(double[] score) {
        double sign = top.length == pick ? 1 : -1;
        int size = 0;
        for (int i = 0; i < score.length; i++) {
            if (size < top.length || sign * score[i] > sign * score[top[size - 1]]) {
                int at = size < top.length ? size++ : size - 1;
                for (; at > 0 && sign * score[i] > sign * score[top[at - 1]]; at--) {
                    top[at] = top[at - 1];
                }
                top[at] = i;
            }
        }
        for (int i = 0; sign < 0 && i < x.length; i++) {
            x[i] += 1.0 / scores.length;
        }
        for (int i : top) {
            x[i] += sign / scores.length;
        }
    }

    private void pipage() {
        int open = -1;
        for (int i = 0; i < x.length; i++) {
            if (isFractional(i) && open >= 0) {
                double up = Math.min(1 - x[open], x[i]);
                double down = Math.min(x[open], 1 - x[i]);
                double shift = random.nextDouble() * (up + down) < down ? up : -down;
                x[open] += shift;
                x[i] -= shift;
                open = isFractional(open) ? open : -1;
            }
            open = isFractional(i) ? i : open;
        }
    }

    private boolean isFractional(int i) {
        return x[i] > 1e-9 && x[i] < 1 - 1e-9;
    }

    private double value(Log.Round round) {
        double total = 0;
        for (int user = 0; user < round.users(); user++) {
            int[] items = round.items()[user];
            double miss = 1;
            for (int e = 0; e < items.length && miss > 0; e++) {
                if (x[items[e]] > 0.5) {
                    total += miss * round.values()[user][e];
                    miss *= coverage ? 1 - round.values()[user][e] : 0;
                }
            }
        }
        return total;
    }
}
