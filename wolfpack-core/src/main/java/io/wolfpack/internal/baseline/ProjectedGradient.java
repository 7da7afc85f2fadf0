package io.wolfpack.internal.baseline;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.learner.Coordinates;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.learner.StepScale;
import io.wolfpack.internal.learner.Width;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * Online projected gradient descent or ascent (Zinkevich, ICML 2003): x = project(x + eta g), with eta = D / (G sqrt t)
 * times the step setting.
 */
public final class ProjectedGradient extends OnlineLearner {
    private final Region.Projection projection;
    private StepScale scale = StepScale.NONE;
    private Decision x;

    public ProjectedGradient(Region region, Kind kind, Settings settings) {
        super(region, kind, settings);
        projection = region.projection()
                .orElseThrow(() -> new IllegalArgumentException(
                        "'projected' needs a projection, and this region has none; choose a learner such as meta-fw"));
        x = kind == Kind.CONVEX_COST || settings.start() != null ? first() : middle();
    }

    /** Spreads the weight evenly. From a vertex, ascent can stay at a local maximum or all in one asset. */
    private Decision middle() {
        double[] ones = new double[region.dimension()];
        Arrays.fill(ones, 1);
        return projection.project(Coordinates.origin(region), ones);
    }

    @Override
    public Decision decide() {
        return x;
    }

    @Override
    protected Runnable study(Objective objective) {
        int[] support = supportOf(objective);
        double[] g = ascent(objective, x, roundSeed());
        StepScale next = scale.after(1, Width.of(region, support, g));
        double[] step = new double[region.dimension()];
        for (int i = 0; i < g.length; i++) {
            step[support[i]] = settings.step() * next.scaled(g[i]);
        }
        Decision projected = projection.project(x, step);
        return () -> {
            scale = next;
            x = projected;
        };
    }

    @Override
    protected void syncLearned(Archive archive) {
        scale = scale.sync(archive);
        x = Coordinates.sync(archive, region, x);
    }
}
