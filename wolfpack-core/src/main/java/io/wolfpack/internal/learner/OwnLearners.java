package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Learner;
import io.wolfpack.Region;
import io.wolfpack.internal.ability.LinearLearners;
import io.wolfpack.internal.ability.Redraw;
import io.wolfpack.internal.kernel.Lanes;
import io.wolfpack.internal.objective.Quadratic;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.StateException;
import java.util.Arrays;
import java.util.List;

/** Meta-Frank-Wolfe's linear learners as a user gives them. They have no second phase, so they are charged at once. */
public record OwnLearners(Region region, List<Learner> learners) implements LinearLearners {
    @Override
    public Decision vertex(int lane) {
        return learners.get(lane).decide();
    }

    @Override
    public Decision mean() {
        double[] weights = new double[learners.size()];
        Arrays.fill(weights, 1.0 / weights.length);
        return region.mix(weights, learners.stream().map(Learner::decide).toList());
    }

    @Override
    public Runnable charge(int[] support, Lanes charges, Redraw noise) {
        for (int k = 0; k < learners.size(); k++) {
            double[] slopes = new double[region.dimension()];
            for (int row = 0; row < support.length; row++) {
                slopes[support[row]] = charges.scale() * charges.get(row, k);
            }
            learners.get(k).observe(new Quadratic(Kind.CONCAVE_REWARD, 0, slopes, new double[0]));
        }
        return () -> {};
    }

    @Override
    public void sync(Archive archive) {
        throw new StateException("its linear learners are not built in");
    }
}
