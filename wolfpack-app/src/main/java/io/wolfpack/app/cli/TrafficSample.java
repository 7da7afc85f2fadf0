package io.wolfpack.app.cli;

import io.wolfpack.problem.Roads;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A made-up town: a grid of streets named as on a chessboard, and a river between D and E. */
final class TrafficSample {
    static final String DESCRIPTION = "a made-up town of 48 crossings, A1 to H6, with three bridges over its river";
    static final int DAYS = 100;

    private static final int COLUMNS = 8;
    private static final int ROWS = 6;
    private static final int WEST_BANK = 3;
    private static final List<Integer> BRIDGES = List.of(0, 2, 5);

    private TrafficSample() {}

    static Roads roads() {
        Roads.Builder town = Roads.builder();
        Random random = new Random(1);
        for (int x = 0; x < COLUMNS; x++) {
            for (int y = 0; y < ROWS; y++) {
                if (x + 1 < COLUMNS && (x != WEST_BANK || BRIDGES.contains(y))) {
                    street(town, name(x, y), name(x + 1, y), BRIDGES.contains(y), random);
                }
                if (y + 1 < ROWS) {
                    street(town, name(x, y), name(x, y + 1), x == 1 || x == 5, random);
                }
            }
        }
        Map<String, double[]> places = places();
        places.forEach((origin, here) -> places.forEach((destination, there) -> {
            // More people drive east, where the work is.
            int most = there[0] > here[0] ? 24 : 10;
            town.trips(origin, destination, random.nextInt(most));
        }));
        return town.build();
    }

    static Map<String, double[]> places() {
        Map<String, double[]> places = new LinkedHashMap<>();
        for (int x = 0; x < COLUMNS; x++) {
            for (int y = 0; y < ROWS; y++) {
                places.put(name(x, y), new double[] {500 * x + (x > WEST_BANK ? 250 : 0), 500 * y});
            }
        }
        return places;
    }

    /** Capacities vary from day to day, and works halve the middle bridge's. */
    static List<double[]> days(Roads roads) {
        Random random = new Random(2);
        List<double[]> days = new ArrayList<>();
        for (int day = 0; day < DAYS; day++) {
            days.add(roads.links().stream()
                    .mapToDouble(link ->
                            random.nextDouble(0.8, 1.1) * (link.toString().equals("D3 -> E3") ? 0.5 : 1))
                    .toArray());
        }
        return days;
    }

    private static void street(Roads.Builder town, String one, String other, boolean main, Random random) {
        double capacity = main ? 1800 : 600;
        double minutes = (main ? 1 : 1.5) + random.nextInt(5) / 10.0;
        town.link(one, other, capacity, minutes).link(other, one, capacity, minutes);
    }

    private static String name(int x, int y) {
        return Character.toString('A' + x) + (y + 1);
    }
}
