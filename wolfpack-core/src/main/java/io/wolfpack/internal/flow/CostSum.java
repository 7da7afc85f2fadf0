package io.wolfpack.internal.flow;

import io.wolfpack.Decision;
import io.wolfpack.Objective;
import io.wolfpack.internal.learner.Summary;
import io.wolfpack.internal.state.Archive;
import java.util.Arrays;
import java.util.Optional;

/** The past of a flow problem. Costs with one power add up arc by arc, so this summary loses nothing. */
public record CostSum(FlowPolytope flows, FlowCost objective) implements Summary {
    public CostSum(FlowPolytope flows, double power) {
        this(flows, new FlowCost(new double[flows.dimension()], power));
    }

    @Override
    public CostSum plus(double discount, Objective round, Decision played, long seed) {
        double[] added = ((FlowCost) round).costs();
        double[] sum = new double[added.length];
        Arrays.setAll(sum, arc -> discount * objective.costs()[arc] + added[arc]);
        return new CostSum(flows, new FlowCost(sum, objective.power()));
    }

    @Override
    public Optional<Decision> optimum(Decision last) {
        return flows.cheapest(objective, last, 2);
    }

    @Override
    public CostSum sync(Archive archive) {
        double[] sum = archive.sync(objective.costs());
        archive.require(
                sum.length == objective.costs().length && Arrays.stream(sum).allMatch(Double::isFinite),
                "its costs do not fit the network");
        return new CostSum(flows, new FlowCost(sum, objective.power()));
    }
}
