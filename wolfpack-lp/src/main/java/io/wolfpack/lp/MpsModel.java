package io.wolfpack.lp;

import io.wolfpack.Kind;
import io.wolfpack.Objective;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the entries of an MPS file mean. */
final class MpsModel {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Map<String, Sum> rows = new LinkedHashMap<>();
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private Kind kind = Kind.CONVEX_COST;
    private @Nullable String objectiveName;

    void sense(String word) {
        kind = switch (word.toUpperCase(Locale.ROOT)) {
            case "MIN", "MINIMIZE", "MINIMISE" -> Kind.CONVEX_COST;
            case "MAX", "MAXIMIZE", "MAXIMISE" -> Kind.CONCAVE_REWARD;
            default -> throw new IllegalArgumentException("OBJSENSE must be MIN or MAX, not '" + word + "'");
        };
    }

    void nameObjective(String name) {
        objectiveName = name;
    }

    void addRow(String type, String name) {
        require(List.of("N", "L", "G", "E").contains(type), "a row's type must be N, L, G or E, not '" + type + "'");
        require(rows.putIfAbsent(name, new Sum(type)) == null, "row '" + name + "' is declared twice");
    }

    void coefficient(String column, String row, double value) {
        int number = columns.computeIfAbsent(column, name -> new Column(columns.size())).number;
        require(Math.abs(value) < 1e30, "a coefficient must be below 1e30");
        require(row(row).terms.putIfAbsent(number, value) == null, "'" + column + "' is twice in row '" + row + "'");
    }

    void rightHandSide(String row, double value) {
        require(row(row).side == null, "row '" + row + "' has two right-hand sides");
        row(row).side = value;
    }

    void range(String row, double value) {
        require(row(row).range == null, "row '" + row + "' has two ranges");
        row(row).range = value;
    }

    void bound(String type, String name, double written) {
        double value = widened(written);
        Column column = columns.get(name);
        if (column == null) {
            throw new IllegalArgumentException("column '" + name + "' is not in COLUMNS");
        }
        switch (type) {
            case "UP", "UI" -> column.upper = value;
            case "LO", "LI" -> column.lower = value;
            case "FX" -> column.set(value, value);
            case "FR" -> column.set(-INFINITY, INFINITY);
            case "BV" -> column.set(0, 1);
            case "MI" -> column.lower = -INFINITY;
            case "PL" -> column.upper = INFINITY;
            default -> throw new IllegalArgumentException("bounds of type '" + type + "' are not supported");
        }
    }

    boolean hasColumn(String name) {
        return columns.containsKey(name);
    }

    boolean hasRow(String name) {
        return rows.containsKey(name);
    }

    void requireComplete() {
        require(!columns.isEmpty(), "the file has no columns");
        require(
                objectiveName == null
                        || (hasRow(objectiveName) && row(objectiveName).type.equals("N")),
                "OBJNAME gives '" + objectiveName + "', which is not an N row");
        require(Double.isFinite(objectiveRow().side()), "the objective's constant is infinite");
    }

    List<String> variables() {
        return List.copyOf(columns.keySet());
    }

    Constraints constraints() {
        List<String> names = variables();
        Constraints constraints = new Constraints(names.size(), i -> "'" + names.get(i) + "'");
        // By the format's custom, a negative upper bound alone also lifts the lower bound of 0.
        columns.values()
                .forEach(column -> constraints.bounds(
                        column.number,
                        column.lower != null ? column.lower : column.upper < 0 ? -INFINITY : 0,
                        column.upper));
        rows.values().stream().filter(row -> !row.type.equals("N")).forEach(row -> row.addTo(constraints));
        return constraints;
    }

    Objective objective() {
        Sum row = objectiveRow();
        double[] slope = new double[columns.size()];
        row.terms.forEach((column, value) -> slope[column] = value);
        return new Affine(kind, slope, -row.side());
    }

    private Sum objectiveRow() {
        return objectiveName != null
                ? row(objectiveName)
                : rows.values().stream()
                        .filter(sum -> sum.type.equals("N"))
                        .findFirst()
                        .orElse(new Sum("N"));
    }

    /** CPLEX writes infinity as 1e20, and others as 1e30. */
    private static double widened(double bound) {
        return Math.abs(bound) >= 1e20 ? Math.copySign(INFINITY, bound) : bound;
    }

    private Sum row(String name) {
        Sum row = rows.get(name);
        if (row == null) {
            throw new IllegalArgumentException("row '" + name + "' is not in ROWS");
        }
        return row;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    private static final class Column {
        final int number;

        @Nullable
        Double lower;

        double upper = INFINITY;

        Column(int number) {
            this.number = number;
        }

        void set(double least, double most) {
            lower = least;
            upper = most;
        }
    }

    private static final class Sum {
        final String type;
        final Map<Integer, Double> terms = new LinkedHashMap<>();

        @Nullable
        Double side;

        @Nullable
        Double range;

        Sum(String type) {
            this.type = type;
        }

        double side() {
            return side == null ? 0 : side;
        }

        /** A range opens a G row upwards and an L row downwards; for an E row its sign gives the way. */
        void addTo(Constraints constraints) {
            double width = range != null ? range : type.equals("E") ? 0 : INFINITY;
            boolean upwards = type.equals("G") || (type.equals("E") && width > 0);
            double reach = widened(upwards ? Math.abs(width) : -Math.abs(width));
            double near = widened(side());
            double far = Double.isInfinite(reach) ? reach : near + reach;
            constraints.between(
                    terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    terms.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    upwards ? near : far,
                    upwards ? far : near);
        }
    }

    private record Affine(Kind kind, double[] slope, double constant) implements Objective {
        @Override
        public double value(double[] x) {
            return constant
                    + IntStream.range(0, slope.length)
                            .mapToDouble(i -> slope[i] * x[i])
                            .sum();
        }

        @Override
        public void gradient(double[] x, double[] gradient) {
            System.arraycopy(slope, 0, gradient, 0, slope.length);
        }
    }
}
