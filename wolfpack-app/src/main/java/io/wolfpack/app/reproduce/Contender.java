package io.wolfpack.app.reproduce;

import io.wolfpack.internal.learner.OneShotFrankWolfe;
import io.wolfpack.internal.learner.Starter;
import io.wolfpack.internal.registry.Learners;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A learner in an experiment. It plays its point unrounded; the game rounds it. */
record Contender(String name, Role role, Starter starter) {
    static final String META = "meta-fw";
    static final String META_NO_VR = "meta-fw-no-vr";
    static final String ONE_SHOT = "one-shot";
    static final String ONE_SHOT_NO_VR = "one-shot-no-vr";
    static final String REGULARIZED = "regularized-fw";
    static final String PROJECTED = "projected";
    static final String GREEDY = "online-greedy";
    static final String MOMENTUM = "recursive-momentum";
    static final List<String> PROPOSED = List.of(META, META_NO_VR, ONE_SHOT, ONE_SHOT_NO_VR);

    enum Role {
        /** One of the paper's own learners, run with the steps of its theorems. */
        PROPOSED,
        /** One that the paper compares with, whose step is tuned. */
        BASELINE,
        /** One that the paper does not have. */
        EXTRA
    }

    static List<Contender> of(Game game) {
        int horizon = game.rounds().size();
        List<Contender> all = new ArrayList<>(List.of(
                new Contender(META, Role.PROPOSED, starter(META)),
                new Contender(META_NO_VR, Role.PROPOSED, starter(META_NO_VR)),
                new Contender(ONE_SHOT, Role.PROPOSED, asWritten(true, horizon)),
                new Contender(ONE_SHOT_NO_VR, Role.PROPOSED, asWritten(false, horizon)),
                new Contender(REGULARIZED, Role.BASELINE, starter(REGULARIZED)),
                new Contender(PROJECTED, Role.BASELINE, starter(PROJECTED))));
        if (game.rounding() != null) {
            all.add(new Contender(GREEDY, Role.BASELINE, starter(GREEDY)));
        }
        if (game.kind().isSubmodular()) {
            all.add(new Contender("one-shot-in-epochs", Role.EXTRA, starter(ONE_SHOT)));
        }
        all.add(new Contender(MOMENTUM, Role.EXTRA, starter(MOMENTUM)));
        all.add(new Contender(Learners.LAZY, Role.EXTRA, starter(Learners.LAZY)));
        return all;
    }

    static Starter starter(String name) {
        return (region, kind, settings) -> new Learners(Map.of(), false).start(name, region, kind, settings);
    }

    /** Returns Algorithm 2 as printed, which holds only t / horizon of a submodular decision in round t. */
    static Starter asWritten(boolean varianceReduced, int horizon) {
        return (region, kind, settings) -> new OneShotFrankWolfe(region, kind, settings, varianceReduced, horizon);
    }
}
