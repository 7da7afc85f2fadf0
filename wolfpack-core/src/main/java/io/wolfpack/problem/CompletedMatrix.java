package io.wolfpack.problem;

import io.wolfpack.internal.completion.Estimate;
import io.wolfpack.internal.completion.Predictor;
import io.wolfpack.internal.matrix.RankOne;
import io.wolfpack.internal.state.Names;
import java.util.List;

/**
 * A decision of a {@link Completion}: a prediction for every user and item, held as factors. Immutable and safe to
 * share between threads.
 */
public final class CompletedMatrix {
    private final Names users;
    private final Names items;
    private final Estimate estimate;

    CompletedMatrix(Names users, Names items, Estimate estimate) {
        this.users = users;
        this.items = items;
        this.estimate = estimate;
    }

    /** Returns the prediction for a pair, of which either part may be new; see {@link Completion#predict}. */
    public double predict(String user, String item) {
        return estimate.get(users.find(user, Predictor.UNSEEN), items.find(item, Predictor.UNSEEN));
    }

    /** Returns a user's prediction for each of the {@link #items()}, in their order. */
    public double[] predictAll(String user) {
        return estimate.row(users.find(user, Predictor.UNSEEN), items.size());
    }

    /** Returns the sum of the squared errors of the predictions for these entries. */
    public double squaredError(Ratings ratings) {
        double sum = 0;
        for (int e = 0; e < ratings.size(); e++) {
            double error = predict(ratings.user(e), ratings.item(e)) - ratings.value(e);
            sum += error * error;
        }
        return sum;
    }

    /** Returns the users that have a row, in the order they were met. */
    public List<String> users() {
        return users.list();
    }

    /** Returns the items that have a column, in the order they were met. */
    public List<String> items() {
        return items.list();
    }

    /** Computes the positive singular values of the low-rank part, largest first. Their sum is its nuclear norm. */
    public double[] singularValues() {
        return estimate.lowRank().reduced(Integer.MAX_VALUE).atoms().stream()
                .mapToDouble(RankOne::weight)
                .toArray();
    }

    @Override
    public String toString() {
        return "a matrix of " + users.size() + " users and " + items.size() + " items";
    }
}
