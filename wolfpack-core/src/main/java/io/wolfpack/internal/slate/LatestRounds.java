package io.wolfpack.internal.slate;

import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.UtilityObjective;
import io.wolfpack.internal.submodular.WeightedUsers;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The last few hundred users, kept as whole rounds so that remembering one costs nothing. */
final class LatestRounds {
    private static final int CAPACITY = 1 << 15;
    private static final int MOST_USERS = 1 << 10;
    private static final double HALF_LIFE_IN_USERS = 256;

    private final Deque<UtilityObjective> rounds = new ArrayDeque<>();
    private long load;

    void add(UtilityObjective whole) {
        if (whole.utilities().lists() > 0) {
            UtilityObjective round = whole.thinned(1 + whole.utilities().entries() / CAPACITY);
            rounds.addLast(round);
            load += load(round);
            while (load > CAPACITY && rounds.size() > 1) {
                load -= load(rounds.removeFirst());
            }
        }
    }

    /** Returns the users; a round counts for half once a half-life of users has come after it. */
    WeightedUsers crowd() {
        WeightedUsers crowd = WeightedUsers.of(List.copyOf(rounds));
        int first = 0;
        for (UtilityObjective round : rounds) {
            int end = first + round.utilities().lists();
            double halvings = (crowd.users().length - end) / HALF_LIFE_IN_USERS;
            Arrays.fill(crowd.weights(), first, end, StrictMath.pow(0.5, halvings));
            first = end;
        }
        return crowd;
    }

    private static long load(UtilityObjective round) {
        long byUsers = (long) round.utilities().lists() * (CAPACITY / MOST_USERS);
        return Math.max(byUsers, Math.max(round.utilities().entries(), round.support().length));
    }

    void sync(Archive archive, int catalogueSize) {
        List<UtilityObjective> stored =
                archive.sync(List.copyOf(rounds), UtilityObjective.BLANK, round -> round.sync(archive, catalogueSize));
        rounds.clear();
        rounds.addAll(stored);
        load = stored.stream().mapToLong(LatestRounds::load).sum();
    }
}
