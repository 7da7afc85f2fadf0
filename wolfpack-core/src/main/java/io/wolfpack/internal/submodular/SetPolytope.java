package io.wolfpack.internal.submodular;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.ability.LaneRegion;
import io.wolfpack.internal.ability.LinearLearners;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The points of the unit cube that keep the rules: a laminar matroid's polytope, cut by the budget if there is one. An
 * item that no feasible set holds is always 0.
 */
public final class SetPolytope implements Region, LaneRegion {
    private final Rules rules;

    public SetPolytope(Rules rules) {
        this.rules = rules;
    }

    public Rules rules() {
        return rules;
    }

    @Override
    public int dimension() {
        return rules.size();
    }

    @Override
    public boolean isDownClosed() {
        return rules.pinned().length == 0;
    }

    /**
     * Without a budget, greedy is exact. With one, the best point mixes two sets that are both best once cost is
     * charged at the right price. Each set is a line in that price, and Newton's method finds where the best two cross.
     */
    @Override
    public Decision bestVertex(double[] direction) {
        Require.direction(direction, dimension());
        Selection dear = greedy(direction, 0);
        if (rules.affords(dear.spent())) {
            return Decision.ofItems(dimension(), dear.toArray());
        }
        Selection cheap = Selection.pinned(rules);
        while (true) {
            double price = (worth(dear, direction) - worth(cheap, direction)) / (dear.spent() - cheap.spent());
            Selection next = greedy(direction, price);
            double gain = worth(next, direction) - worth(dear, direction) - price * (next.spent() - dear.spent());
            if (!(gain > 1e-12 * Math.abs(worth(dear, direction)))) {
                return blend(cheap, dear);
            }
            if (rules.affords(next.spent())) {
                cheap = next;
            } else {
                dear = next;
            }
        }
    }

    private Selection greedy(double[] direction, double price) {
        Selection set = Selection.pinned(rules);
        Ranking ranking = new Ranking();
        for (int item = 0; item < rules.size(); item++) {
            double net = direction[item] - price * rules.cost(item);
            if (net >= 0 && set.fits(item) && !rules.isPinned(item)) {
                ranking.add(item, net);
            }
        }
        while (!ranking.isEmpty() && set.size() < rules.pick()) {
            int item = ranking.next();
            if (set.fitsIgnoringCost(item)) {
                set.add(item);
            }
        }
        return set;
    }

    private static double worth(Selection set, double[] direction) {
        double worth = 0;
        for (int item : set.toArray()) {
            worth += direction[item];
        }
        return worth;
    }

    private Decision blend(Selection cheap, Selection dear) {
        double share = Math.max(0, (rules.budget() - cheap.spent()) / (dear.spent() - cheap.spent()));
        double[] point = new double[dimension()];
        for (int item : dear.toArray()) {
            point[item] = share;
        }
        for (int item : cheap.toArray()) {
            point[item] = point[item] > 0 ? 1 : 1 - share;
        }
        int[] support = Decision.of(point).support();
        return Decision.sparse(dimension(), support, Decision.of(point).get(support));
    }

    /** Returns whether a point, perhaps made under other rules, keeps the present ones up to rounding. */
    public boolean contains(Decision point) {
        double slack = 1e-9;
        double size = 0;
        double spent = 0;
        Map<Integer, Double> inGroup = new HashMap<>();
        for (int item : point.support()) {
            double share = point.get(item);
            size += share;
            spent += share * rules.cost(item);
            int group = rules.group(item);
            boolean overQuota =
                    group != Rules.NO_GROUP && inGroup.merge(group, share, Double::sum) > rules.quota(group) + slack;
            if (overQuota || rules.isRetired(item) || !(share >= -slack && share <= 1 + slack)) {
                return false;
            }
        }
        return size <= rules.pick() + slack
                && rules.affords(spent * (1 - slack))
                && Arrays.stream(rules.pinned()).allMatch(item -> point.get(item) >= 1 - slack);
    }

    @Override
    public Optional<Predicate<Decision>> membership() {
        return Optional.of(this::contains);
    }

    @Override
    public Optional<Rounding> rounding() {
        return Optional.of(this::round);
    }

    public Decision round(Decision point, long seed) {
        return Decision.ofItems(dimension(), Pipage.round(rules, point, seed));
    }

    @Override
    public Optional<Projection> projection() {
        return Optional.of((from, step) -> {
            double[] target = Arrays.copyOf(step, dimension());
            from.addTo(1, target);
            int[] all = IntStream.range(0, target.length).toArray();
            return Decision.of(new SetProjection(rules, all).project(target));
        });
    }

    @Override
    public Optional<LinearLearners> newLearners(int count, double discount) {
        return rules.hasBudget() ? Optional.empty() : Optional.of(new BasisLeaders(rules, count, discount));
    }
}
