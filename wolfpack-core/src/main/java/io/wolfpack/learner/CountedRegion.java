package io.wolfpack.learner;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.internal.ability.DecisionFormat;
import io.wolfpack.internal.ability.LaneRegion;
import io.wolfpack.internal.ability.LinearLearners;
import io.wolfpack.internal.ability.SavedOracle;
import io.wolfpack.internal.ability.UnitForm;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;

/** Counts the calls of a region's oracles, and forwards all else. */
record CountedRegion(Region inner, LongAdder calls) implements Region, LaneRegion, DecisionFormat, UnitForm.Source {
    @Override
    public int dimension() {
        return inner.dimension();
    }

    @Override
    public Decision bestVertex(double[] direction) {
        calls.increment();
        return inner.bestVertex(direction);
    }

    @Override
    public Decision bestVertexAlong(Decision direction) {
        calls.increment();
        return inner.bestVertexAlong(direction);
    }

    @Override
    public Oracle newOracle() {
        Oracle oracle = inner.newOracle();
        Oracle counted = new Oracle() {
            @Override
            public Decision bestVertex(double[] direction) {
                calls.increment();
                return oracle.bestVertex(direction);
            }

            @Override
            public Decision bestVertexAlong(Decision direction) {
                calls.increment();
                return oracle.bestVertexAlong(direction);
            }
        };
        return oracle instanceof Stateful state ? new SavedOracle(counted, state) : counted;
    }

    @Override
    public boolean isDownClosed() {
        return inner.isDownClosed();
    }

    @Override
    public Decision mix(double[] weights, List<Decision> parts) {
        return inner.mix(weights, parts);
    }

    @Override
    public Optional<Projection> projection() {
        return inner.projection();
    }

    @Override
    public Optional<Rounding> rounding() {
        return inner.rounding();
    }

    @Override
    public Optional<Predicate<Decision>> membership() {
        return inner.membership();
    }

    @Override
    public Optional<LinearLearners> newLearners(int count, double discount) {
        return inner instanceof LaneRegion lanes ? lanes.newLearners(count, discount) : Optional.empty();
    }

    @Override
    public Decision sync(Archive archive, Decision decision) {
        return DecisionFormat.sync(archive, inner, decision);
    }

    @Override
    public Optional<UnitForm> unitForm() {
        return UnitForm.of(inner)
                .map(form -> new UnitForm(new CountedRegion(form.unit(), calls), form.lower(), form.range()));
    }
}
