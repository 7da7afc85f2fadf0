package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.objective.Restricted;
import io.wolfpack.internal.state.Archive;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs an ensemble whose leaders see only rounds that add up exactly. Any other round reaches them as its {@link
 * LocalModel} at the point played, made once for them all. They so keep no objective and never go back over old
 * gradients. In a region too large to model, they sit such rounds out.
 */
public final class Modelled extends OnlineLearner {
    /** A model takes up to two gradients for each coordinate. */
    private static final int MOST_COORDINATES = 128;

    private final OnlineLearner ensemble;
    private List<Decision> extremes = List.of();
    private int extremesOf;
    private @Nullable Objective summable;

    /** The ensemble is built from a function that makes a leader one of its members. */
    public Modelled(
            Region region,
            Kind kind,
            Settings settings,
            Function<UnaryOperator<OnlineLearner>, OnlineLearner> ensemble) {
        super(region, kind, settings);
        this.ensemble = ensemble.apply(leader -> new Fed(leader, () -> summable));
    }

    @Override
    public Decision decide() {
        return ensemble.decide();
    }

    @Override
    public Optional<String> following() {
        return ensemble.following();
    }

    @Override
    protected Runnable study(Objective objective) {
        summable = History.addsUp(objective, region) ? objective : model(objective);
        return ensemble.prepare(objective);
    }

    private @Nullable Objective model(Objective objective) {
        int dimension = region.dimension();
        if (dimension > MOST_COORDINATES || (kind.isSubmodular() && !region.isDownClosed())) {
            return null;
        }
        if (extremesOf != dimension) {
            extremes = Extremes.of(region, IntStream.range(0, dimension).toArray());
            extremesOf = dimension;
        }
        int[] support = supportOf(objective);
        double[] x = decide().get(support);
        // One seed for all the points, so that the noise of sampled gradients cancels in their differences.
        UnaryOperator<double[]> uphill = point -> ascent(objective, point, roundSeed());
        return Restricted.to(
                support,
                kind.isSubmodular()
                        ? LocalModel.submodular(kind, support, x, extremes, uphill)
                        : LocalModel.convex(kind, support, x, extremes, uphill));
    }

    @Override
    protected void syncLearned(Archive archive) {
        syncWrapped(archive, ensemble);
    }

    /** A leader that is scored on the round itself, but learns from what stands for it. */
    private static final class Fed extends OnlineLearner {
        private final OnlineLearner leader;
        private final Supplier<@Nullable Objective> rounds;

        Fed(OnlineLearner leader, Supplier<@Nullable Objective> rounds) {
            super(leader.region, leader.kind, leader.settings);
            this.leader = leader;
            this.rounds = rounds;
        }

        @Override
        public Decision decide() {
            return leader.decide();
        }

        @Override
        protected Runnable study(Objective objective) {
            Objective round = rounds.get();
            return round == null ? () -> {} : leader.prepare(round);
        }

        @Override
        protected void syncLearned(Archive archive) {
            leader.sync(archive);
        }
    }
}
