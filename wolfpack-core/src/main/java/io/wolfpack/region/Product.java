package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.ability.SavedOracle;
import io.wolfpack.internal.ability.UnitForm;
import io.wolfpack.internal.state.Stateful;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The Cartesian product of regions: each factor answers for its own block of coordinates. */
final class Product implements Region, UnitForm.Source {
    private final List<Region> factors;
    private final int[] starts;

    Product(List<Region> factors) {
        this.factors = factors;
        starts = new int[factors.size() + 1];
        for (int f = 0; f < factors.size(); f++) {
            starts[f + 1] = starts[f] + factors.get(f).dimension();
            if (starts[f + 1] < 0) {
                throw new IllegalArgumentException("the product has more than " + Integer.MAX_VALUE + " coordinates");
            }
        }
    }

    @Override
    public int dimension() {
        return starts[factors.size()];
    }

    @Override
    public Decision bestVertex(double[] direction) {
        return joined(factors).bestVertex(direction);
    }

    @Override
    public Oracle newOracle() {
        List<Oracle> oracles = factors.stream().map(Region::newOracle).toList();
        return oracles.stream().anyMatch(Stateful.class::isInstance)
                ? new SavedOracle(joined(oracles), archive -> oracles.forEach(archive::syncIfStateful))
                : joined(oracles);
    }

    @Override
    public boolean isDownClosed() {
        return factors.stream().allMatch(Region::isDownClosed);
    }

    @Override
    public Optional<Projection> projection() {
        return ofEach(Region::projection).map(each -> (from, step) -> {
            double[] y = Directions.moved(from, step);
            return join(f -> each.get(f).project(factors.get(f).mix(new double[0], List.of()), block(f, y)));
        });
    }

    @Override
    public Optional<Predicate<Decision>> membership() {
        return ofEach(Region::membership).map(each -> point -> {
            double[] x = Directions.moved(point, new double[dimension()]);
            return IntStream.range(0, each.size()).allMatch(f -> each.get(f).test(Decision.of(block(f, x))));
        });
    }

    @Override
    public Optional<UnitForm> unitForm() {
        return ofEach(factor -> factor.isDownClosed() ? Optional.of(asItIs(factor)) : UnitForm.of(factor))
                .map(each -> new UnitForm(
                        new Product(each.stream().map(UnitForm::unit).toList()),
                        join(f -> Decision.of(each.get(f).lower())).toArray(),
                        join(f -> Decision.of(each.get(f).range())).toArray()));
    }

    private static UnitForm asItIs(Region region) {
        double[] ones = new double[region.dimension()];
        Arrays.fill(ones, 1);
        return new UnitForm(region, new double[ones.length], ones);
    }

    /** Returns an ability of each factor, if all have it. */
    private <T> Optional<List<T>> ofEach(Function<Region, Optional<T>> ability) {
        List<T> each = factors.stream().map(ability).flatMap(Optional::stream).toList();
        return each.size() == factors.size() ? Optional.of(each) : Optional.empty();
    }

    private double[] block(int factor, double[] values) {
        return Arrays.copyOfRange(values, starts[factor], starts[factor + 1]);
    }

    private Decision join(IntFunction<Decision> part) {
        return Decision.of(IntStream.range(0, factors.size())
                .mapToObj(part)
                .flatMapToDouble(decision -> Arrays.stream(decision.toArray()))
                .toArray());
    }

    private Oracle joined(List<? extends Oracle> oracles) {
        return direction -> {
            Require.direction(direction, dimension());
            return join(f -> oracles.get(f).bestVertex(block(f, direction)));
        };
    }
}
