package io.wolfpack.internal.slate;

import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import io.wolfpack.internal.submodular.LazyGreedy;
import io.wolfpack.internal.submodular.Ranking;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.Selection;
import io.wolfpack.internal.submodular.UserFunctions;
import io.wolfpack.internal.submodular.UtilityObjective;
import io.wolfpack.internal.submodular.WeightedUsers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a learner's set into the slate that is shown: within today's rules, as full as they allow, and in order. It
 * judges marginal gains on the latest users, and where those are indifferent, by total value so far.
 */
final class SlateRepair implements Stateful {

    private final Rules rules;
    private final UserFunctions functions;
    private final LatestRounds latest = new LatestRounds();
    private double[] totals = new double[0];
    private long wanted;

    SlateRepair(Rules rules, UserFunctions functions) {
        this.rules = rules;
        this.functions = functions;
    }

    /** Returns how many items will have been wanted by someone once this round is observed, at most. */
    long wantedAfter(UtilityObjective round) {
        return wanted + countNew(round.support());
    }

    private int countNew(int[] support) {
        int count = 0;
        for (int item : support) {
            count += item < totals.length && totals[item] > 0 ? 0 : 1;
        }
        return count;
    }

    void observe(UtilityObjective round) {
        if (totals.length < rules.size()) {
            totals = Arrays.copyOf(totals, rules.size() + rules.size() / 4);
        }
        wanted += countNew(round.support());
        round.addTotals(totals);
        wanted -= countNew(round.support());
        latest.add(round);
    }

    /** Completes a proposal from the available items, which are in rising order, or from all if they are null. */
    int[] complete(int[] proposal, int @Nullable [] available) {
        int[] pins = within(rules.pinned(), available);
        int[] proposed = within(proposal, available);
        Selection set = Selection.of(rules, pins);
        if (!set.offerUnpinned(proposed)) {
            // A rule has changed since the learner last moved, so the most useful of its items stay.
            set = Selection.of(rules, pins);
            fill(set, proposed);
        }
        if (!set.isFull()) {
            fill(set, available);
        }
        return set.toArray();
    }

    /** Lists a set by marginal gain, best first. */
    int[] order(int[] set) {
        return order(set, latest.crowd());
    }

    int[] order(int[] set, WeightedUsers crowd) {
        Selection ordered = Selection.empty(rules);
        LazyGreedy.extend(functions.of(crowd), ordered, set, false);
        pad(ordered, set);
        return ordered.toArray();
    }

    private void fill(Selection set, int @Nullable [] candidates) {
        if (room(set, candidates).findAny().isPresent()) {
            LazyGreedy.extend(functions.of(latest.crowd()), set, candidates, rules.hasBudget());
            pad(set, candidates);
        }
    }

    private void pad(Selection set, int @Nullable [] candidates) {
        Ranking byTotal = new Ranking();
        if (!set.isFull()) {
            room(set, candidates).forEach(item -> byTotal.add(item, item < totals.length ? totals[item] : 0));
        }
        while (!byTotal.isEmpty() && !set.isFull()) {
            set.offer(byTotal.next());
        }
    }

    /** Returns the candidates that could join the set. */
    private IntStream room(Selection set, int @Nullable [] candidates) {
        BitSet held = new BitSet();
        Arrays.stream(set.toArray()).forEach(held::set);
        return (candidates == null ? IntStream.range(0, rules.size()) : Arrays.stream(candidates))
                .filter(item -> !held.get(item) && set.fits(item));
    }

    private static int[] within(int[] items, int @Nullable [] available) {
        return available == null
                ? items
                : Arrays.stream(items)
                        .filter(item -> Arrays.binarySearch(available, item) >= 0)
                        .toArray();
    }

    @Override
    public void sync(Archive archive) {
        latest.sync(archive, rules.size());
        totals = archive.sync(Arrays.copyOf(totals, rules.size()));
        wanted = Arrays.stream(totals).filter(total -> total > 0).count();
    }
}
