package io.wolfpack.app.reproduce;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.learner.Starter;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One seed's rounds, with what they are scored against.
 *
 * @param judges what scores each round's decision: its own objective, or the expected one for stochastic regret
 * @param best the comparator's score in each round
 * @param rounding turns each point into the set that is played, or null to play the point
 */
record Game(
        Region region,
        List<Objective> rounds,
        List<Objective> judges,
        double[] best,
        Region.@Nullable Rounding rounding) {

    /** The regret so far after each round, and the learner's own time. */
    record Play(double[] regret, double seconds) {
        double total() {
            return regret[regret.length - 1];
        }
    }

    static Game adversarial(Region region, List<Objective> rounds, Decision best, Region.@Nullable Rounding rounding) {
        return new Game(
                region,
                rounds,
                rounds,
                rounds.stream().mapToDouble(f -> f.value(best)).toArray(),
                rounding);
    }

    static Game stochastic(Region region, List<Objective> rounds, Objective expected, double best) {
        List<Objective> judges = Collections.nCopies(rounds.size(), expected);
        return new Game(
                region, rounds, judges, judges.stream().mapToDouble(f -> best).toArray(), null);
    }

    /** Returns the paper's settings: sampled gradients and no forgetting. */
    static Settings settings(int oracles, double step, long seed) {
        return new Settings(oracles, true, Double.POSITIVE_INFINITY, step, seed, 1);
    }

    Kind kind() {
        return rounds.get(0).kind();
    }

    Play play(Starter starter, Settings settings) {
        Learner learner = starter.start(region, kind(), settings);
        long roundingSeed = Noise.derive(settings.seed(), 0);
        double[] regret = new double[rounds.size()];
        double sum = 0;
        long nanos = 0;
        for (int t = 0; t < regret.length; t++) {
            long begun = System.nanoTime();
            Decision point = learner.decide();
            Decision played = rounding == null ? point : rounding.round(point, Noise.derive(roundingSeed, t));
            learner.observe(rounds.get(t));
            nanos += System.nanoTime() - begun;
            sum += kind().sign() * (best[t] - judges.get(t).value(played));
            regret[t] = sum;
        }
        return new Play(regret, nanos / 1e9);
    }
}
