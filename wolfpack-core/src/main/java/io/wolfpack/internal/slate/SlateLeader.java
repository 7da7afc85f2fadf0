package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.Kind;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.Noise;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.learner.OnlineLearner;
import io.wolfpack.internal.learner.Settings;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.LocalSearch;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.UserFunctions;
import io.wolfpack.internal.submodular.UserSample;
import io.wolfpack.internal.submodular.UtilityObjective;
import io.wolfpack.internal.submodular.WeightedUsers;

/**
 * Follows the leader for slates: a few exchanges on a discounted sample of past users, from the last round's set. Once
 * no exchange helps, it rests until a fair share of the sample is new, so a long memory costs no more than a short one.
 */
final class SlateLeader extends OnlineLearner {
    private static final int CAPACITY = 1 << 19;
    private static final int STEPS = 8;
    /** A sample of so few entries is searched every round. */
    private static final int CHEAP = 1 << 13;

    private static final int SMALL_CROWD = 128;
    private static final double NEWS_WORTH_A_SEARCH = 0.4;

    private final Rules rules;
    private final UserFunctions functions;
    private final long sampleSeed;
    private final double discount;
    private final UserSample sample = new UserSample(CAPACITY);
    private Decision set = Decision.ofItems(0);

    /** The discounted weight of all users, and of those who came since the set last settled. */
    private double mass;

    private double news;
    private long version;

    SlateLeader(Region region, Settings settings, Rules rules, UserFunctions functions, long sampleSeed) {
        super(region, Kind.MONOTONE_REWARD, settings);
        this.rules = rules;
        this.functions = functions;
        this.sampleSeed = sampleSeed;
        this.discount = settings.discount();
    }

    @Override
    public Decision decide() {
        return set;
    }

    @Override
    protected Runnable study(Objective objective) {
        UtilityObjective round = (UtilityObjective) objective;
        return () -> {
            sample.add(round, discount, Noise.derive(sampleSeed, round()));
            mass = discount * mass + round.utilities().entries();
            news = discount * news + round.utilities().entries();
            if (news > NEWS_WORTH_A_SEARCH * Math.max(0, mass - CHEAP) || version != rules.version()) {
                WeightedUsers crowd = sample.crowd();
                // In a large crowd, a gain below one user's worth is luck, and not worth another pass.
                double trifle = crowd.users().length < SMALL_CROWD ? 0 : 1 / crowd.weight();
                LocalSearch result = LocalSearch.improve(functions.of(crowd), rules, set.support(), STEPS, trifle);
                set = Decision.ofItems(rules.size(), result.set().toArray());
                news = result.settled() ? 0 : mass;
                version = rules.version();
            }
        };
    }

    @Override
    protected void syncLearned(Archive archive) {
        sample.sync(archive, rules.size());
        set = DecisionFormat.syncPlain(archive, set);
        archive.require(set.dimension() <= rules.size(), "the leader's set does not fit its items");
        mass = archive.sync(mass);
        news = archive.sync(news);
        version = archive.sync(version);
    }
}
