package io.wolfpack.app.cli;

import io.wolfpack.input.read.Round;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What each item of a slate, in order, does for the customers of some rounds. */
final class Reach {
    /** The value that each item adds to those before it. */
    final double[] adds;

    /** How many customers want each item, and how many of those want none before it. */
    final double[] customers;

    final double[] newCustomers;
    long all;

    Reach(List<String> slate, Collection<Round> rounds, boolean coverage) {
        adds = new double[slate.size()];
        customers = new double[slate.size()];
        newCustomers = new double[slate.size()];
        for (Round round : rounds) {
            all += round.users();
            double[] worth = new double[round.users()];
            List<Map<Integer, Double>> wanted = valuesOfUsers(slate, round);
            for (int place = 0; place < slate.size(); place++) {
                for (Map.Entry<Integer, Double> user : wanted.get(place).entrySet()) {
                    double had = worth[user.getKey()];
                    double gain = coverage ? (1 - had) * user.getValue() : Math.max(0, user.getValue() - had);
                    worth[user.getKey()] += gain;
                    adds[place] += gain;
                    customers[place]++;
                    newCustomers[place] += had == 0 ? 1 : 0;
                }
            }
        }
    }

    double total() {
        return Arrays.stream(adds).sum();
    }

    private static List<Map<Integer, Double>> valuesOfUsers(List<String> slate, Round round) {
        Map<String, Map<Integer, Double>> ofItem = new LinkedHashMap<>();
        slate.forEach(item -> ofItem.put(item, new HashMap<>()));
        for (int entry = 0; entry < round.size(); entry++) {
            Map<Integer, Double> users = ofItem.get(round.item(entry));
            if (users != null && round.value(entry) > 0) {
                users.merge(round.user(entry), round.value(entry), Math::max);
            }
        }
        return new ArrayList<>(ofItem.values());
    }
}
