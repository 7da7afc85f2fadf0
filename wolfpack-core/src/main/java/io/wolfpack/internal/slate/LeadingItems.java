package io.wolfpack.internal.slate;

import io.wolfpack.internal.Vectors;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.Ranking;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The items with the highest forecasts, and how far those have moved since they were last marked. */
final class LeadingItems {
    /** In rising order. */
    private int[] items = new int[0];

    private int[] marked = new int[0];
    private double[] markedForecasts = new double[0];

    /** Returns the items, to read only. */
    int[] items() {
        return items;
    }

    /** Returns each leading item's value in a round. */
    double[] valuesIn(int[] named, double[] values) {
        double[] own = new double[items.length];
        for (int i = 0; i < named.length; i++) {
            int place = Arrays.binarySearch(items, named[i]);
            if (place >= 0) {
                own[place] = values[i];
            }
        }
        return own;
    }

    /** Keeps the best so many of the leading items and those that a round named. */
    void admit(int[] named, int most, IntToDoubleFunction forecast) {
        Ranking ranking = new Ranking();
        double lowest = items.length < most ? 0 : Double.POSITIVE_INFINITY;
        for (int item : items) {
            double value = forecast.applyAsDouble(item);
            ranking.add(item, value);
            lowest = value < lowest ? value : lowest;
        }
        int count = items.length;
        for (int item : named) {
            double value = forecast.applyAsDouble(item);
            if (value > lowest && Arrays.binarySearch(items, item) < 0) {
                ranking.add(item, value);
                count++;
            }
        }
        if (count > items.length || count > most) {
            items = new int[Math.min(count, most)];
            for (int i = 0; i < items.length; i++) {
                items[i] = ranking.next();
            }
            Arrays.sort(items);
        }
    }

    void mark(IntToDoubleFunction forecast) {
        marked = items;
        markedForecasts = new double[items.length];
        for (int i = 0; i < items.length; i++) {
            markedForecasts[i] = forecast.applyAsDouble(items[i]);
        }
    }

    /** Returns the share of the forecasts that has moved. A newcomer has risen from the lowest that was marked. */
    double moved(IntToDoubleFunction forecast) {
        double lowest = marked.length < items.length ? 0 : Double.POSITIVE_INFINITY;
        for (double value : markedForecasts) {
            lowest = value < lowest ? value : lowest;
        }
        double moved = 0;
        double total = 0;
        for (int item : items) {
            int place = Arrays.binarySearch(marked, item);
            double value = forecast.applyAsDouble(item);
            moved += Math.abs(value - (place < 0 ? lowest : markedForecasts[place]));
            total += value;
        }
        return total > 0 ? moved / total : 0;
    }

    void sync(Archive archive, int catalogueSize) {
        items = archive.sync(items);
        marked = archive.sync(marked);
        markedForecasts = archive.sync(markedForecasts);
        boolean sound = marked.length == markedForecasts.length && Vectors.isFinite(markedForecasts);
        for (int i = 0; i < items.length; i++) {
            sound &= items[i] > (i == 0 ? -1 : items[i - 1]) && items[i] < catalogueSize;
        }
        archive.require(sound, "its leading items are malformed");
    }
}
