package io.wolfpack.internal.submodular;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The marginal gains of weighted users. Each item has a column of the users who would gain from it. */
final class UserGains implements MarginalGains {
    private final UserModel model;
    private final Numbering numbering;
    private final WeightedUsers crowd;
    private final int held;
    private final double[] got;
    private final int[] user;
    private final double[] value;
    private int[] start;

    /** The numbering holds the set and no other item. */
    UserGains(UserModel model, Numbering numbering, WeightedUsers crowd, int @Nullable [] candidates) {
        this.model = model;
        this.numbering = numbering;
        this.crowd = crowd;
        this.held = numbering.size();
        this.got = new double[crowd.users().length];
        for (int i = 0; candidates != null && i < candidates.length; i++) {
            numbering.number(candidates[i]);
        }
        this.start = new int[numbering.size() + 16];
        int[] reach = new int[got.length];
        for (int u = 0; u < got.length; u++) {
            reach[u] = count(u, candidates == null);
        }
        start = Arrays.copyOf(start, numbering.size() + 1);
        for (int number = 1; number < start.length; number++) {
            start[number] += start[number - 1];
        }
        this.user = new int[start[numbering.size()]];
        this.value = new double[user.length];
        for (int u = got.length - 1; u >= 0; u--) {
            enter(u, reach[u]);
        }
    }

    @Override
    public int[] candidates() {
        return numbering.items(held);
    }

    @Override
    public double gain(int item) {
        int number = numbering.find(item);
        double gain = 0;
        for (int at = start[number]; at < start[number + 1]; at++) {
            gain += crowd.weights()[user[at]] * model.gain(got[user[at]], value[at]);
        }
        return gain;
    }

    @Override
    public void add(int item) {
        int number = numbering.find(item);
        for (int at = start[number]; at < start[number + 1]; at++) {
            got[user[at]] += model.gain(got[user[at]], value[at]);
        }
    }

    /** Counts the entries from which a user could gain, and returns where they end. */
    private int count(int u, boolean any) {
        User list = crowd.users()[u];
        for (int e = list.from; e < list.to; e++) {
            int number = any ? numbering.number(list.items[e]) : numbering.find(list.items[e]);
            if (number >= held) {
                start = number < start.length ? start : Arrays.copyOf(start, 2 * number);
                start[number]++;
            } else if (number >= 0) {
                got[u] += model.gain(got[u], list.values[e]);
                if (model.chance(list.values[e]) == 1) {
                    return e;
                }
            }
        }
        return list.to;
    }

    /** Puts a user's counted entries in their columns, which fill from the back. */
    private void enter(int u, int reach) {
        User list = crowd.users()[u];
        for (int e = list.from; e < reach; e++) {
            int number = numbering.find(list.items[e]);
            if (number >= held) {
                user[--start[number]] = u;
                value[start[number]] = list.values[e];
            }
        }
    }
}
