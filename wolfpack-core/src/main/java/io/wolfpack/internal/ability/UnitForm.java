package io.wolfpack.internal.ability;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A region as x = lower + range * z, coordinate by coordinate, for z in a down-closed region of the unit cube. That
 * change keeps a reward DR-submodular, so it lets measured steps work on any box.
 */
public record UnitForm(Region unit, double[] lower, double[] range) {
    /** A region that may have such a form. */
    public interface Source {
        Optional<UnitForm> unitForm();
    }

    public static Optional<UnitForm> of(Region region) {
        return region instanceof Source source ? source.unitForm() : Optional.empty();
    }

    /** Returns the form in which to optimize this kind on the region, or nothing if the region serves as it is. */
    public static Optional<UnitForm> neededBy(Kind kind, Region region) {
        return kind == Kind.NON_MONOTONE_REWARD && !region.isDownClosed() ? of(region) : Optional.empty();
    }

    /** Returns x for z. */
    public Decision point(Decision z) {
        return Decision.of(point(z.toArray(), null));
    }

    /** Returns the objective as a function of z. */
    public Objective objective(Objective original) {
        return new Rescaled(this, original);
    }

    private double[] point(double[] z, int @Nullable [] support) {
        double[] from = Vectors.gather(lower, support);
        double[] by = Vectors.gather(range, support);
        double[] x = new double[z.length];
        Arrays.setAll(x, i -> from[i] + by[i] * Math.min(1, z[i]));
        return x;
    }

    private record Rescaled(UnitForm form, Objective original) implements Objective {
        @Override
        public Kind kind() {
            return original.kind();
        }

        @Override
        public int @Nullable [] support() {
            return original.support();
        }

        @Override
        public boolean hasExactGradient() {
            return original.hasExactGradient();
        }

        @Override
        public double value(double[] z) {
            return original.value(form.point(z, support()));
        }

        @Override
        public void gradient(double[] z, double[] gradient) {
            original.gradient(form.point(z, support()), gradient);
            stretch(gradient);
        }

        @Override
        public void sampleGradient(double[] z, long seed, double[] gradient) {
            original.sampleGradient(form.point(z, support()), seed, gradient);
            stretch(gradient);
        }

        private void stretch(double[] gradient) {
            double[] by = Vectors.gather(form.range, support());
            Arrays.setAll(gradient, i -> by[i] * gradient[i]);
        }
    }
}
