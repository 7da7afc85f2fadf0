package io.wolfpack.lp;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;

/**
 * The points within bounds that meet every row. Each question is a fresh linear program, so there is no state.
 *
 * @param unit what the solver sees as 1, so that a tiny region does not vanish within its absolute tolerances
 */
record Polytope(double[] lower, double[] upper, List<Row> rows, double unit) implements Region {
    static {
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    /** Takes the unit from the median of the distinct sizes of the bounds, if that is below 1. */
    static Polytope of(double[] lower, double[] upper, List<Row> rows) {
        double[] sizes = DoubleStream.concat(
                        Stream.of(lower, upper).flatMapToDouble(Arrays::stream),
                        rows.stream().flatMapToDouble(row -> DoubleStream.of(row.lower(), row.upper())))
                .map(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .distinct()
                .sorted()
                .toArray();
        int exponent = sizes.length == 0 ? 0 : Math.min(0, Math.getExponent(sizes[(sizes.length - 1) / 2]));
        return new Polytope(lower, upper, rows, Math.scalb(1.0, exponent));
    }

    @Override
    public int dimension() {
        return lower.length;
    }

    @Override
    public Decision bestVertex(double[] direction) {
        if (direction.length != dimension() || !Arrays.stream(direction).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the direction must be " + dimension() + " finite numbers");
        }
        Optimisation.Result result = maximize(direction);
        double[] x = new double[dimension()];
        Arrays.setAll(x, i -> Math.max(lower[i], Math.min(upper[i], unit * result.doubleValue(i))));
        if (!result.getState().isOptimal() || !rows.stream().allMatch(row -> row.holds(x, unit))) {
            throw new IllegalStateException("the LP solver found no feasible optimum (it ended as " + result.getState()
                    + "); rescale the variables to similar sizes");
        }
        return Decision.of(x);
    }

    @Override
    public Optional<Predicate<Decision>> membership() {
        return Optional.of(point -> {
            double[] x = point.toArray();
            return IntStream.range(0, x.length)
                            .allMatch(i -> Math.max(lower[i] - x[i], x[i] - upper[i]) <= 1e-9 * (unit + Math.abs(x[i])))
                    && rows.stream().allMatch(row -> row.holds(x, unit));
        });
    }

    /** Recognizes packing constraints that keep every variable within 0 and 1. */
    @Override
    public boolean isDownClosed() {
        if (!Arrays.stream(lower).allMatch(bound -> bound == 0)
                || !rows.stream().allMatch(Row::isPacking)) {
            return false;
        }
        double[] most = upper.clone();
        for (Row row : rows) {
            for (int i = 0; i < row.variables().length; i++) {
                double a = row.coefficients()[i];
                most[row.variables()[i]] = Math.min(most[row.variables()[i]], (a > 0 ? row.upper() : row.lower()) / a);
            }
        }
        return Arrays.stream(most).allMatch(bound -> bound <= 1);
    }

    boolean isEmpty() {
        return rows.stream().anyMatch(row -> row.variables().length == 0 && !row.holds(lower, 0))
                || maximize(new double[dimension()]).getState() == Optimisation.State.INFEASIBLE;
    }

    /** Once no free variable can rise without limit, each variable has one way left to escape; one LP tries them all. */
    Optional<Integer> unboundedVariable() {
        double[] escape = new double[dimension()];
        for (int i = 0; i < escape.length; i++) {
            escape[i] = 1;
            if (Double.isInfinite(lower[i]) && Double.isInfinite(upper[i]) && escapes(escape, i, i + 1)) {
                return Optional.of(i);
            }
            escape[i] = Double.isInfinite(lower[i]) ? -1 : Double.isInfinite(upper[i]) ? 1 : 0;
        }
        int from = 0;
        int to = escape.length;
        if (!escapes(escape, from, to)) {
            return Optional.empty();
        }
        while (to - from > 1) {
            int middle = (from + to) >>> 1;
            if (escapes(escape, from, middle)) {
                to = middle;
            } else {
                from = middle;
            }
        }
        return Optional.of(from);
    }

    private boolean escapes(double[] escape, int from, int to) {
        double[] direction = new double[escape.length];
        System.arraycopy(escape, from, direction, from, to - from);
        return !maximize(direction).getState().isOptimal();
    }

    private Optimisation.Result maximize(double[] direction) {
        double largest = Arrays.stream(direction).map(Math::abs).max().orElseThrow();
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int i = 0; i < direction.length; i++) {
            limit(model.addVariable().weight(largest == 0 ? 0 : direction[i] / largest), lower[i], upper[i]);
        }
        for (Row row : rows) {
            Expression sum = model.addExpression();
            IntStream.range(0, row.variables().length).forEach(i -> sum.set(row.variables()[i], row.coefficients()[i]));
            limit(sum, row.lower(), row.upper());
        }
        return model.maximise();
    }

    private void limit(ModelEntity<?> entity, double least, double most) {
        if (Double.isFinite(least)) {
            entity.lower(least / unit);
        }
        if (Double.isFinite(most)) {
            entity.upper(most / unit);
        }
    }
}
