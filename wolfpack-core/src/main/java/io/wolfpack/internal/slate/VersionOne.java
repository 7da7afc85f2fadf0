package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.ensemble.Ensemble;
import io.wolfpack.internal.ensemble.GuardedLeader;
import io.wolfpack.internal.ensemble.Lineup;
import io.wolfpack.internal.ensemble.Member;
import io.wolfpack.internal.kernel.Dither;
import io.wolfpack.internal.learner.MetaFrankWolfe;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Rounded;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.SetPolytope;
import io.wolfpack.internal.submodular.UtilitiesBuilder;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads the {@code auto} and the {@code leader} of format version 1. Their leaders kept samples of past users, whose
 * weights tell their ages, and today's leader learns from those users again, round by round.
 */
final class VersionOne {
    private static final List<Member> MEMBERS =
            Member.of(new double[] {Member.NEVER, 64, 16, 4, 1}, 64, 16, 4, 1, Member.NEVER);

    /** The sample with a half-life of 64 holds a fair share of so many rounds. Older users are cut into as many. */
    private static final int RECENT = 256;

    private final SlateSettings slate;
    private final SetPolytope region;
    private final Settings settings;
    private final Map<Double, OldLeader> leaders = new HashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Wishes(int[] items, double[] values) {}

    /** A user, the round they came in, and how many they stand for. */
    private record Sampled(Wishes wishes, long round, double count) {}

    VersionOne(SlateSettings slate, SetPolytope region, Settings settings) {
        this.slate = slate;
        this.region = region;
        this.settings = settings;
    }

    /** Teaches the leader, which takes over the set that was to be played. */
    void readAuto(Archive archive, SlateLeader leader) {
        long rounds = archive.sync(0L);
        Ensemble<OnlineLearner> race = new Ensemble<>(new Lineup<>(MEMBERS, this::member), GuardedLeader::new);
        race.sync(archive).forEach(member -> member.sync(archive));
        List<Sampled> users = new ArrayList<>(users(64));
        users.removeIf(user -> user.round <= rounds - RECENT);
        List<Sampled> all = users(Member.NEVER);
        double newer = users.stream().mapToDouble(Sampled::count).sum();
        int older = rounds <= RECENT || all.isEmpty() ? 0 : (int) Math.max(0, all.size() - newer / all.get(0).count);
        users.addAll(0, spread(all.subList(0, older), rounds - RECENT));
        Decision played = race.leader().decide();
        teach(leader, users, rounds, slate.fractional() ? region.round(played, 0) : played);
    }

    void readLeader(Archive archive, SlateLeader leader) {
        OnlineLearner old = played(leader(settings));
        old.sync(archive);
        List<Sampled> users = users(settings.halfLife());
        long rounds = old.round() - 1;
        teach(leader, settings.discount() == 1 ? spread(users, rounds) : users, rounds, old.decide());
    }

    private OnlineLearner member(int number, Member member) {
        boolean safe = member.halfLife() == Member.NEVER;
        int oracles = safe ? settings.oracles() : Math.min(16, settings.oracles());
        Settings its = settings.forMember(number, oracles, member.halfLife());
        Dither dither = safe ? Dither.UNIFORM : Dither.NONE;
        return played(
                member.isLeader()
                        ? leader(its)
                        : new MetaFrankWolfe(region, Kind.MONOTONE_REWARD, its, its.sampled(), dither));
    }

    private OnlineLearner leader(Settings its) {
        return leaders.computeIfAbsent(its.halfLife(), halfLife -> new OldLeader(region, its));
    }

    private OnlineLearner played(OnlineLearner learner) {
        return slate.fractional() ? learner : new Rounded(learner, region::round);
    }

    private List<Sampled> users(double halfLife) {
        OldLeader leader = leaders.get(halfLife);
        return leader == null ? List.of() : leader.users;
    }

    /** Users who never fade show only their order, so they are dealt evenly over the rounds. */
    private static List<Sampled> spread(List<Sampled> users, long rounds) {
        return IntStream.range(0, users.size())
                .mapToObj(u -> new Sampled(
                        users.get(u).wishes,
                        1 + (long) u * RECENT / users.size() * rounds / RECENT,
                        users.get(u).count))
                .toList();
    }

    private void teach(SlateLeader leader, List<Sampled> users, long rounds, Decision set) {
        leader.resume(0, set.support());
        for (int from = 0, to = 0; from < users.size(); from = to) {
            Map<Integer, Integer> places = new LinkedHashMap<>();
            UtilitiesBuilder round = new UtilitiesBuilder();
            for (; to < users.size() && users.get(to).round == users.get(from).round; to++) {
                Wishes wishes = users.get(to).wishes;
                for (int e = 0; e < wishes.items.length; e++) {
                    places.putIfAbsent(wishes.items[e], places.size());
                    round.add(to - from, places.getOrDefault(wishes.items[e], 0), wishes.values[e]);
                }
            }
            int[] support = places.keySet().stream().mapToInt(item -> item).toArray();
            UtilityObjective objective = new UtilityObjective(
                    round.build(IntStream.range(0, support.length).toArray()), support, slate.model());
            leader.learn(Math.max(leader.rounds(), users.get(from).round), objective, users.get(from).count);
        }
        leader.resume(Math.max(leader.rounds(), rounds), set.support());
    }

    private static final class OldLeader extends OnlineLearner {
        private final List<Sampled> users = new ArrayList<>();
        private Decision set = Decision.ofItems(0);

        OldLeader(SetPolytope region, Settings settings) {
            super(region, Kind.MONOTONE_REWARD, settings);
        }

        @Override
        public Decision decide() {
            return set;
        }

        @Override
        protected Runnable study(Objective objective) {
            throw new IllegalStateException("a leader of format version 1 is only read");
        }

        @Override
        protected void syncLearned(Archive archive) {
            Wishes blank = new Wishes(new int[0], new double[0]);
            List<Wishes> stored =
                    archive.sync(List.of(), blank, user -> archive.share(user, Wishes.class, () -> wishes(archive)));
            double[] weights = archive.sync(new double[0]);
            double[] priorities = archive.sync(new double[0]);
            archive.sync(0L);
            double newest = archive.sync(0.0);
            double threshold = archive.sync(0.0);
            for (int u = 0; u < stored.size(); u++) {
                double count = Math.max(1, threshold / weights[u]);
                double halvings = StrictMath.log(newest / weights[u]) / StrictMath.log(2);
                long age = settings.discount() == 1 ? 0 : Math.round(halvings * settings.halfLife());
                // A user whose priority is below the threshold had left, and was only waiting to be swept out.
                if (priorities[u] >= threshold) {
                    archive.require(count < 1e30 && age >= 0, "a sample of users is malformed");
                    users.add(new Sampled(stored.get(u), Math.max(1, round() - 1 - age), count));
                }
            }
            set = DecisionFormat.syncPlain(archive, set);
            archive.require(set.dimension() <= region.dimension(), "the leader's set does not fit its items");
            // The last three said when to search again.
            archive.sync(0.0);
            archive.sync(0.0);
            archive.sync(0L);
        }

        private Wishes wishes(Archive archive) {
            int[] items = archive.sync(new int[0]);
            double[] values = archive.sync(new double[0]);
            archive.require(
                    items.length == values.length
                            && Arrays.stream(items).allMatch(item -> item >= 0 && item < region.dimension())
                            && Arrays.stream(values).allMatch(value -> value >= 0 && Limits.isUsable(value)),
                    "a remembered user is malformed");
            return new Wishes(items, values);
        }
    }
}
