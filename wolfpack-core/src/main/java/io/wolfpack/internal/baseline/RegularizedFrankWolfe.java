package io.wolfpack.internal.baseline;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.learner.Coordinates;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.learner.StepScale;
import io.wolfpack.internal.learner.WarmOracle;
import io.wolfpack.internal.learner.Width;
import io.wolfpack.internal.solver.StepRule;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;

/**
 * Online conditional gradient (Hazan, "Introduction to Online Convex Optimization", chapter 7): one Frank-Wolfe step a
 * round, of size sigma = min(1, 2 / sqrt t), on eta (g1 + ... + gt) . x + |x - x1|^2. The book's eta = D / (2 G T^(3/4))
 * is used with t for T, times the step setting. For a reward the regularizer is |x|^2, which favours no
 * item.
 */
public final class RegularizedFrankWolfe extends OnlineLearner {
    private final WarmOracle oracle;
    private StepScale scale = StepScale.NONE;
    private double[] sum = new double[0];
    private Decision first;
    private Decision x;

    public RegularizedFrankWolfe(Region region, Kind kind, Settings settings) {
        super(region, kind, settings);
        oracle = new WarmOracle(region);
        x = first();
        first = kind == Kind.CONVEX_COST ? x : Coordinates.origin(region);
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
        double[] longer = Arrays.copyOf(sum, region.dimension());
        Vectors.addTo(1, g, support, longer);
        double rate = settings.step() / (2 * StrictMath.pow((double) round(), 0.25));
        double[] direction = new double[longer.length];
        Arrays.setAll(direction, i -> rate * next.scaled(longer[i]));
        x.addTo(-2, direction);
        first.addTo(2, direction);
        double sigma = Math.min(1, 2 / Math.sqrt((double) round()));
        Decision moved = StepRule.TOWARD.step(region, oracle.begin(), x, direction, sigma);
        return () -> {
            oracle.commit();
            scale = next;
            sum = longer;
            x = moved;
        };
    }

    @Override
    protected void syncLearned(Archive archive) {
        scale = scale.sync(archive);
        sum = Coordinates.sync(archive, region, sum);
        first = Coordinates.sync(archive, region, first);
        x = Coordinates.sync(archive, region, x);
        oracle.sync(archive);
    }
}
