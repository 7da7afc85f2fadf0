package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.Selection;
import io.wolfpack.internal.submodular.UserModel;
import io.wolfpack.internal.submodular.UtilitiesBuilder;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lets any learner work from shown items alone, by inverse propensity weighting.
 *
 * <p>With chance gamma, a round explores: a uniformly drawn outsider takes the place of random members. An outsider is
 * measured only then, and the members only in the other rounds, so each chance is known exactly under any rules. The
 * learner is charged each measured marginal gain over its chance, whose mean is the gain itself.
 */
final class InversePropensity implements Feedback {
    private final OnlineLearner learner;
    private final Rules rules;
    private final long seed;

    InversePropensity(OnlineLearner learner, Rules rules, long seed) {
        this.learner = learner;
        this.rules = rules;
        this.seed = seed;
    }

    @Override
    public Decision propose() {
        return plan().set;
    }

    @Override
    public double[] weights(int[] shown) {
        Plan plan = plan();
        return Arrays.stream(shown)
                .mapToDouble(item -> plan.measured.get(item) * plan.weight)
                .toArray();
    }

    private record Plan(Decision set, Decision measured, double weight) {}

    private Plan plan() {
        Decision own = learner.decide();
        Selection set = Selection.pinned(rules);
        int[] outsiders = IntStream.range(0, rules.size())
                .filter(item -> own.get(item) == 0 && set.fits(item) && !rules.isPinned(item))
                .toArray();
        // The usual balance of exploring against its cost, for regret of order T^(2/3).
        double gamma = Math.min(0.5, StrictMath.cbrt((double) outsiders.length / learner.round()));
        long roundSeed = Noise.derive(seed, learner.round());
        if (Noise.uniform(roundSeed, 0) >= gamma) {
            return new Plan(own, own, 1 / (1 - gamma));
        }
        int outsider = outsiders[(int) (Noise.uniform(roundSeed, 1) * outsiders.length)];
        set.offer(outsider);
        int[] members = own.support();
        int first = (int) (Noise.uniform(roundSeed, 2) * members.length);
        set.offerUnpinned(IntStream.range(0, members.length)
                .map(i -> members[(first + i) % members.length])
                .toArray());
        return new Plan(
                Decision.ofItems(rules.size(), set.toArray()),
                Decision.ofItems(rules.size(), outsider),
                outsiders.length / gamma);
    }

    @Override
    public Runnable study(UtilityObjective seen, double[] weights) {
        double[] gains = seen.marginalGains();
        // With one user for each item, facility location is a linear function.
        UtilitiesBuilder linear = new UtilitiesBuilder();
        for (int i = 0; i < gains.length; i++) {
            linear.add(i, i, Math.max(0, gains[i]) * weights[i]);
        }
        int[] same = IntStream.range(0, gains.length).toArray();
        return learner.prepare(new UtilityObjective(linear.build(same), seen.support(), UserModel.FACILITY_LOCATION));
    }

    @Override
    public Optional<String> following() {
        return Optional.empty();
    }

    @Override
    public void sync(Archive archive) {
        learner.sync(archive);
    }
}
