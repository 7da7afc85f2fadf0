package io.wolfpack.internal.flow;

import io.wolfpack.Decision;
import io.wolfpack.Oracle;
import io.wolfpack.Region;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;

/**
 * The flows as all the leaders of one problem see them. Their directions are near one another and near the last
 * round's, so they take turns on one spanning tree, and none starts cold.
 */
public record SharedTree(int dimension, Oracle tree) implements Region, Stateful {
    public SharedTree(FlowPolytope flows) {
        this(flows.dimension(), flows.newOracle());
    }

    @Override
    public Decision bestVertex(double[] direction) {
        return tree.bestVertex(direction);
    }

    @Override
    public void sync(Archive archive) {
        if (archive.version() > 1) {
            archive.syncIfStateful(tree);
        }
    }
}
