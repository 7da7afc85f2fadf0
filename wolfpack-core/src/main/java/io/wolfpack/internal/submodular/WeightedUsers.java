package io.wolfpack.internal.submodular;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Weighted users, on whom a search judges sets. */
public record WeightedUsers(User[] users, double[] weights) {
    /** Returns every user of some rounds, with weight 1. */
    public static WeightedUsers of(List<UtilityObjective> rounds) {
        List<User> users = new ArrayList<>();
        rounds.forEach(round -> round.addUsers(users));
        double[] weights = new double[users.size()];
        Arrays.fill(weights, 1);
        return new WeightedUsers(users.toArray(User[]::new), weights);
    }
}
