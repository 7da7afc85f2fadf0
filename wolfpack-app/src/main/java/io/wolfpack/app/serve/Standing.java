package io.wolfpack.app.serve;

import io.wolfpack.problem.Slate;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * What is known of a slate without loading it. Immutable: nobody writes to its arrays.
 *
 * @param round the one to come
 * @param total the value of all rounds so far
 * @param time of the latest change, in milliseconds from the epoch
 * @param decision the whole answer, in JSON
 * @param pinned a JSON array
 */
record Standing(
        long round, double total, long time, @Nullable String following, byte[] decision, byte[] pinned) {
    /** Of a slate that could never be loaded. */
    static final Standing UNKNOWN =
            new Standing(0, 0, 0, null, Json.bytes(Map.of("items", new int[0])), Json.bytes(new int[0]));

    static Standing of(Slate slate, Tickets tickets, double total, long time) {
        return new Standing(
                slate.rounds() + 1,
                total,
                time,
                slate.following().orElse(null),
                decision(slate, slate.shownOnly() ? slate.feedbackWeights() : slate.weights(), tickets),
                Json.bytes(slate.pinned()));
    }

    /** Returns the answer that hands out some weighted items. */
    static byte[] decision(Slate slate, Map<String, Double> weights, Tickets tickets) {
        ObjectNode answer = Json.object().put("round", slate.rounds() + 1);
        weights.keySet().forEach(answer.putArray("items")::add);
        if (slate.fractional()) {
            weights.forEach(answer.putObject("weights")::put);
        }
        if (slate.shownOnly()) {
            answer.put("ticket", tickets.issue(weights));
        }
        return Json.bytes(answer);
    }

    @Nullable
    String ticket() {
        return Json.parse(decision).find("ticket").map(Field::text).orElse(null);
    }

    int bytes() {
        return decision.length + pinned.length;
    }
}
