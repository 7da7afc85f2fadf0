package io.wolfpack.internal.submodular;

import org.jspecify.annotations.Nullable;

/** Makes the function of any weighted users. They all share one working space, so only one is in use at a time. */
public final class UserFunctions {
    private final UserModel model;
    private final Rules rules;
    private final Numbering numbering = new Numbering();

    public UserFunctions(UserModel model, Rules rules) {
        this.model = model;
        this.rules = rules;
    }

    /**
     * Returns the gains at a set, from each item's forecast and a weighted sample of users.
     *
     * @param alsoSampled whether the sample's items are candidates, besides those given
     */
    public MarginalGains gainsAt(
            int[] set, int[] candidates, boolean alsoSampled, UserSample.Weighted sample, Forecast forecast) {
        numbering.reset(rules.size(), set);
        for (int item : candidates) {
            numbering.number(item);
        }
        return new ForecastGains(model, numbering, set.length, alsoSampled, sample, forecast);
    }

    /** Returns the weighted sum of what a set is worth to each user. */
    public SubmodularFunction of(WeightedUsers crowd) {
        return new SubmodularFunction() {
            @Override
            public MarginalGains gainsAt(int[] set, int @Nullable [] candidates) {
                numbering.reset(rules.size(), set);
                return new UserGains(model, numbering, crowd, candidates);
            }

            @Override
            public Exchange bestExchange(Selection set) {
                numbering.reset(rules.size(), set.toArray());
                return new FastInterchange(model, numbering, crowd, set).best();
            }
        };
    }
}
