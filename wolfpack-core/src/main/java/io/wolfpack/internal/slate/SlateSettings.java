package io.wolfpack.internal.slate;

import io.wolfpack.internal.Limits;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.UserModel;

/** A slate's kind and limits. A limit that is absent is {@link Rules#NO_LIMIT}, or an infinite budget. */
public record SlateSettings(
        int pick, int perGroup, double budget, UserModel model, boolean fractional, boolean shownOnly) {
    public static final SlateSettings BLANK = new SlateSettings(1, 1, 0, UserModel.FACILITY_LOCATION, false, false);

    public SlateSettings {
        if (pick < 1) {
            throw new IllegalArgumentException("a slate must pick at least 1 item, not " + pick);
        }
        if (perGroup < 1) {
            throw new IllegalArgumentException("the limit for each group must be at least 1, not " + perGroup);
        }
        if (!(budget >= 0 && (Limits.isUsable(budget) || Double.isInfinite(budget)))) {
            throw new IllegalArgumentException("the budget must be from 0 to 1e30, not " + budget);
        }
        if (fractional && shownOnly) {
            throw new IllegalArgumentException(
                    "a fractional slate shows no set, so it cannot have shown-only feedback");
        }
    }

    /** Returns the same kind of slate with other limits. */
    public SlateSettings withLimits(int pick, int perGroup, double budget) {
        return new SlateSettings(pick, perGroup, budget, model, fractional, shownOnly);
    }

    Rules newRules() {
        return new Rules(pick, perGroup, budget);
    }

    public SlateSettings sync(Archive archive) {
        return new SlateSettings(
                archive.sync(pick),
                archive.sync(perGroup),
                archive.sync(budget),
                model.sync(archive),
                archive.sync(fractional),
                archive.sync(shownOnly));
    }
}
