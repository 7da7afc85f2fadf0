package io.wolfpack.objective;

import io.wolfpack.internal.submodular.EveryItem;
import io.wolfpack.internal.submodular.MarginalGains;
import java.util.Arrays;

/** The differences of any set function, at one value each. */
record ByValue(SetFunction function) implements Marginals {
    @Override
    public double value(int[] items) {
        return function.value(items.clone());
    }

    @Override
    public MarginalGains gains(int items) {
        return new EveryItem(items) {
            private int[] set = new int[0];
            private double value = value(set);

            @Override
            public double gain(int item) {
                return function.value(toggled(set, item)) - value;
            }

            @Override
            public void add(int item) {
                set = toggled(set, item);
                value = value(set);
            }
        };
    }

    @Override
    public void addDifferences(int[] set, double weight, double[] sum) {
        double value = value(set);
        for (int i = 0; i < sum.length; i++) {
            int[] toggled = toggled(set, i);
            double change = function.value(toggled) - value;
            sum[i] += weight * (toggled.length > set.length ? change : -change);
        }
    }

    /** Returns the sorted set with the item removed if it is there, and added if not. */
    static int[] toggled(int[] set, int item) {
        int at = Arrays.binarySearch(set, item);
        int[] toggled = Arrays.copyOf(set, set.length + (at < 0 ? 1 : -1));
        if (at < 0) {
            toggled[~at] = item;
            System.arraycopy(set, ~at, toggled, ~at + 1, set.length - ~at);
        } else {
            System.arraycopy(set, at + 1, toggled, at, toggled.length - at);
        }
        return toggled;
    }
}
