package io.wolfpack.internal.learner;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.Region;
import io.wolfpack.internal.ability.UnitForm;
import io.wolfpack.internal.state.Archive;
import java.util.Optional;

/** Plays in a region by learning in its {@link UnitForm}. */
public final class Rescaled extends OnlineLearner {
    private final UnitForm form;
    private final OnlineLearner onUnit;

    public Rescaled(Region region, UnitForm form, OnlineLearner onUnit) {
        super(region, onUnit.kind, onUnit.settings);
        this.form = form;
        this.onUnit = onUnit;
    }

    @Override
    public Decision decide() {
        return form.point(onUnit.decide());
    }

    @Override
    public Optional<String> following() {
        return onUnit.following();
    }

    @Override
    protected Runnable study(Objective objective) {
        return onUnit.prepare(form.objective(objective));
    }

    @Override
    protected void syncLearned(Archive archive) {
        syncWrapped(archive, onUnit);
    }
}
