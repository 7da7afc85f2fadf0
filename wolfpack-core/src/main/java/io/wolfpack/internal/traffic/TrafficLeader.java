package io.wolfpack.internal.traffic;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.learner.Starter;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows the leader on roads. Days differ only in each link's delay, so their discounted mean loses nothing, and a few
 * iterations from yesterday's paths find its optimum. Until the first day it takes capacities as they are listed.
 */
public final class TrafficLeader extends OnlineLearner {
    private static final BlockPairwise FIRST = new BlockPairwise(1e-4, 30, gap -> {});
    private static final BlockPairwise DAILY = new BlockPairwise(1e-4, 3, gap -> {});

    private final Routings routings;
    private final Supplier<Routing> first;
    private Bpr mean;
    private double weight;
    private @Nullable Routing routing;
    private @Nullable Decision decision;

    private TrafficLeader(Routings routings, Bpr listed, Settings settings, Supplier<Routing> first) {
        super(routings, Kind.CONVEX_COST, settings);
        this.routings = routings;
        this.mean = listed;
        this.first = first;
    }

    /** Returns a starter whose leaders share their first routing, which is not sought for one that is loaded. */
    public static Starter starter(Routings routings, Bpr listed) {
        Supplier<Routing> first = new Supplier<>() {
            private @Nullable Routing found;

            @Override
            public Routing get() {
                if (found == null) {
                    found = FIRST.solve(routings, listed, Routing.none(routings))
                            .routing();
                }
                return found;
            }
        };
        return (region, kind, settings) -> new TrafficLeader(routings, listed, settings, first);
    }

    @Override
    public Decision decide() {
        if (decision == null) {
            decision = Decision.of(routings.flows(routing()));
        }
        return decision;
    }

    @Override
    protected Runnable study(Objective day) {
        double heavier = settings.discount() * weight + 1;
        Bpr longer = mean.toward((Bpr) day, 1 / heavier);
        BlockPairwise.Solved solved = DAILY.solve(routings, longer, routing());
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
        routing = (archive.isLoading() ? Routing.none(routings) : routing()).sync(archive, routings);
        decision = null;
    }

    private Routing routing() {
        return routing == null ? first.get() : routing;
    }
}
