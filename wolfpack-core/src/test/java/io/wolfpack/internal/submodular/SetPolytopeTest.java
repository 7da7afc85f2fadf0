package io.wolfpack.internal.submodular;

import static org.assertj.core.api.Assertions.assertThat;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.RegionContract;
import io.wolfpack.region.Regions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class SetPolytopeTest {
    private static final int[] GROUPS = {0, 1, 0, 2, 0, 1, 1};
    private static final double[] COSTS = {2, 1, 3, 0, 1.5, 4, 0.5};
    private static final int ITEMS = GROUPS.length;

    @Test
    void weightsThatFallJustShortStillGiveKItems() {
        double[] weights = new double[10];
        Arrays.fill(weights, 0.3);
        weights[9] -= 1e-16;
        Region.Rounding region = Regions.pick(10, 3).rounding().orElseThrow();
        for (int seed = 0; seed < 2000; seed++) {
            assertThat(region.round(Decision.of(weights), seed).support()).hasSize(3);
        }
    }

    @Nested
    class Pick extends Limited {
        Pick() {
            super(3, 99, Double.POSITIVE_INFINITY);
        }

        @Override
        protected Region region() {
            return Regions.pick(ITEMS, 3);
        }
    }

    @Nested
    class Quotas extends Limited {
        Quotas() {
            super(99, 2, Double.POSITIVE_INFINITY);
        }

        @Override
        protected Region region() {
            return Regions.quotas(GROUPS, 2);
        }
    }

    @Nested
    class PickAndQuotas extends Limited {
        PickAndQuotas() {
            super(2, 1, Double.POSITIVE_INFINITY);
        }

        @Override
        protected Region region() {
            return Regions.quotas(GROUPS, 1, 2);
        }
    }

    @Nested
    class Budget extends Limited {
        Budget() {
            super(99, 99, 4.2);
        }
    }

    @Nested
    class Everything extends Limited {
        Everything() {
            super(4, 2, 5.6);
            pinned = 4;
            retired = 6;
        }
    }

    abstract static class Limited extends RegionContract {
        final int pick;
        final int perGroup;
        final double budget;
        int pinned = -1;
        int retired = -1;

        Limited(int pick, int perGroup, double budget) {
            this.pick = pick;
            this.perGroup = perGroup;
            this.budget = budget;
        }

        @Override
        protected Region region() {
            Rules rules = new Rules(pick, perGroup, budget);
            IntStream.range(0, ITEMS).forEach(i -> rules.add(GROUPS[i], COSTS[i]));
            if (pinned >= 0) {
                rules.setPinned(new int[] {pinned});
                rules.setRetired(retired, true);
            }
            return new SetPolytope(rules);
        }

        @Override
        protected boolean roundingKeepsMarginals() {
            return Double.isInfinite(budget);
        }

        @Override
        protected boolean contains(double[] x) {
            return inMatroid(x) && dot(COSTS, x) <= budget + tolerance();
        }

        private boolean inMatroid(double[] x) {
            double[] inGroup = new double[3];
            IntStream.range(0, ITEMS).forEach(i -> inGroup[GROUPS[i]] += x[i]);
            return Arrays.stream(x).allMatch(share -> share >= -tolerance() && share <= 1 + tolerance())
                    && Arrays.stream(inGroup).allMatch(sum -> sum <= perGroup + tolerance())
                    && Arrays.stream(x).sum() <= pick + tolerance()
                    && (pinned < 0 || (x[pinned] >= 1 - tolerance() && x[retired] <= tolerance()));
        }

        /** One cut through a polytope leaves its vertices, and points between two of them. */
        @Override
        protected double maximum(double[] direction) {
            List<double[]> sets = IntStream.range(0, 1 << ITEMS)
                    .mapToObj(set -> IntStream.range(0, ITEMS)
                            .mapToDouble(i -> set >> i & 1)
                            .toArray())
                    .filter(this::inMatroid)
                    .toList();
            double best = Double.NEGATIVE_INFINITY;
            for (double[] a : sets.stream().filter(this::contains).toList()) {
                best = Math.max(best, dot(direction, a));
                for (double[] b : sets) {
                    if (dot(COSTS, b) > budget) {
                        double share = (budget - dot(COSTS, a)) / (dot(COSTS, b) - dot(COSTS, a));
                        best = Math.max(best, (1 - share) * dot(direction, a) + share * dot(direction, b));
                    }
                }
            }
            return best;
        }
    }
}
