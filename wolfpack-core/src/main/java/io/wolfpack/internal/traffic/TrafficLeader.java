package io.wolfpack.internal.traffic;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows the leader on roads. Days differ only in each link's delay, so their discounted mean loses nothing, and a few
 * iterations from yesterday's paths find its optimum.
 */
final class TrafficLeader extends OnlineLearner {
    private static final BlockPairwise DAILY = new BlockPairwise(1e-4, 3, gap -> {});

    private final Routings routings;
    private Bpr mean;
    private double weight;
    private Routing routing;
    private @Nullable Decision decision;

    TrafficLeader(Routings routings, Bpr listed, Settings settings, Routing first) {
        super(routings, Kind.CONVEX_COST, settings);
        this.routings = routings;
        this.mean = listed;
        this.routing = first;
    }

    @Override
    public Decision decide() {
        if (decision == null) {
            decision = Decision.of(routings.flows(routing));
        }
        return decision;
    }

    @Override
    protected Runnable study(Objective day) {
        double heavier = settings.discount() * weight + 1;
        Bpr longer = mean.toward((Bpr) day, 1 / heavier);
        BlockPairwise.Solved solved = DAILY.solve(routings, longer, routing);
        return () -> {
            weight = heavier;
            mean = longer;
            routing = solved.routing();
            decision = Decision.of(solved.flow());
        };
    }

    @Override
    protected void syncLearned(Archive archive) {
        double[] delay = archive.sync(mean.delay());
        weight = archive.sync(weight);
        archive.require(
                delay.length == routings.dimension()
                        && weight >= 0
                        && Arrays.stream(delay).allMatch(each -> each >= 0 && Double.isFinite(each)),
                "its days do not fit the roads");
        mean = mean.withDelay(delay);
        routing = routing.sync(archive, routings);
        decision = null;
    }
}
