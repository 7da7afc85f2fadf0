package io.wolfpack.region;

import io.wolfpack.Decision;
import io.wolfpack.Region;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The doubly stochastic matrices. The oracle is the Hungarian method, by one shortest augmenting path a row. */
record Birkhoff(int side) implements Region {

    @Override
    public int dimension() {
        return side * side;
    }

    @Override
    public Decision bestVertex(double[] direction) {
        double[] gain = Directions.normalized(direction, dimension());
        double[] price = firstPrices(gain);
        int[] rowOf = new int[side];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < side; row++) {
            assign(row, gain, price, rowOf);
        }
        int[] entries = new int[side];
        Arrays.setAll(entries, column -> rowOf[column] * side + column);
        return Decision.ofItems(dimension(), entries);
    }

    @Override
    public Optional<Predicate<Decision>> membership() {
        return Optional.of(point -> {
            double[] x = Directions.moved(point, new double[dimension()]);
            double[] sums = new double[2 * side];
            for (int at = 0; at < x.length; at++) {
                sums[at / side] += x[at];
                sums[side + at % side] += x[at];
            }
            return Arrays.stream(x).allMatch(entry -> entry >= -1e-9)
                    && Arrays.stream(sums).allMatch(sum -> Math.abs(sum - 1) <= 1e-9);
        });
    }

    /** Any prices are a valid start. Each column's largest gain takes out its offset, which shortens the paths. */
    private double[] firstPrices(double[] gain) {
        double[] price = Arrays.copyOf(gain, side);
        for (int row = 1; row < side; row++) {
            for (int j = 0; j < side; j++) {
                price[j] = Math.max(price[j], gain[row * side + j]);
            }
        }
        return price;
    }

    /** Seats one more row by Dijkstra's search. Every seated row keeps a column of the most gain less price. */
    private void assign(int newRow, double[] gain, double[] price, int[] rowOf) {
        double[] distance = new double[side];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        int[] cameFrom = new int[side];
        int[] open = IntStream.range(0, side).toArray();
        int left = side;
        int column = -1;
        do {
            int row = column < 0 ? newRow : rowOf[column];
            double offset = column < 0 ? 0 : distance[column] + gain[row * side + column] - price[column];
            int nearest = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int at = 0; at < left; at++) {
                int j = open[at];
                double through = offset + price[j] - gain[row * side + j];
                if (through < distance[j]) {
                    distance[j] = through;
                    cameFrom[j] = column;
                }
                if (distance[j] < least) {
                    least = distance[j];
                    nearest = at;
                }
            }
            column = open[nearest];
            System.arraycopy(open, nearest + 1, open, nearest, --left - nearest);
        } while (rowOf[column] >= 0);
        for (int j = 0; j < side; j++) {
            price[j] += Math.max(0, distance[column] - distance[j]);
        }
        for (; cameFrom[column] >= 0; column = cameFrom[column]) {
            rowOf[column] = rowOf[cameFrom[column]];
        }
        rowOf[column] = newRow;
    }
}
