package io.wolfpack.problem;

import io.wolfpack.internal.Limits;
import io.wolfpack.internal.Require;
import io.wolfpack.internal.slate.Round;
import io.wolfpack.internal.submodular.UtilitiesBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One round of a {@link Slate}: what each item is worth to each user. An item a user does not name is worth 0 to them.
 * The order of users and rows changes no decision. Immutable and safe to share between threads.
 */
public final class Audience {
    private final Round round;

    private Audience(Round round) {
        this.round = round;
    }

    /**
     * Returns the audience with one map from item to value for each user.
     *
     * @throws IllegalArgumentException if a value is negative, above 1e30 or not a number
     */
    public static Audience of(List<? extends Map<String, ? extends Number>> users) {
        Builder builder = builder().users(users.size());
        int user = 0;
        for (Map<String, ? extends Number> values : users) {
            for (Map.Entry<String, ? extends Number> entry : values.entrySet()) {
                builder.add(user, entry.getKey(), entry.getValue().doubleValue());
            }
            user++;
        }
        return builder.build();
    }

    /** Returns a builder that takes a round row by row. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number of users. */
    public int users() {
        return round.utilities().users();
    }

    /** Returns the items named, in the order of their ids. */
    public List<String> items() {
        return round.ids();
    }

    Round round() {
        return round;
    }

    /** Gathers a round's rows. Not safe to share between threads. */
    public static final class Builder {
        private static final int MOST_USERS = 1 << 26;

        private final Map<String, Integer> numbers = new HashMap<>();
        private final UtilitiesBuilder utilities = new UtilitiesBuilder();

        private Builder() {}

        /**
         * Adds a row. If a user names an item twice, the larger value counts.
         *
         * @param user the user's place in this round, counted from 0; rows may come in any order
         * @throws IllegalArgumentException if the value is negative, above 1e30 or not a number
         */
        public Builder add(int user, String item, double value) {
            if (!(value >= 0 && Limits.isUsable(value))) {
                throw new IllegalArgumentException("item '" + item + "' has the value " + value + " for user " + user
                        + ", but a value must be from 0 to 1e30");
            }
            requireCount(user);
            Integer number = numbers.get(item);
            if (number == null) {
                Require.text("an id", item);
                number = numbers.size();
                numbers.put(item, number);
            }
            utilities.add(user, number, value);
            return this;
        }

        /** Counts at least this many users, so that those with no rows count too. */
        public Builder users(int atLeast) {
            requireCount(atLeast);
            utilities.users(atLeast);
            return this;
        }

        /** Returns the audience of the rows so far. */
        public Audience build() {
            String[] ids = numbers.keySet().toArray(String[]::new);
            Arrays.sort(ids);
            int[] renumbered = new int[ids.length];
            for (int place = 0; place < ids.length; place++) {
                renumbered[numbers.getOrDefault(ids[place], -1)] = place;
            }
            return new Audience(new Round(List.of(ids), utilities.build(renumbered)));
        }

        private static void requireCount(int users) {
            if (users < 0 || users > MOST_USERS) {
                throw new IllegalArgumentException("a round's users count from 0 to " + MOST_USERS + ", not " + users);
            }
        }
    }
}
