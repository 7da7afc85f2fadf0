package io.wolfpack.internal.slate;

import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.state.Stateful;
import io.wolfpack.internal.submodular.LazyGreedy;
import io.wolfpack.internal.submodular.Ranking;
import io.wolfpack.internal.submodular.Rules;
import io.wolfpack.internal.submodular.Selection;
import io.wolfpack.internal.submodular.UtilityObjective;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a learner's set into the slate that is shown: within today's rules, as full as they allow, and in order. It
 * asks a {@link Judge} for marginal gains, and where that is indifferent, goes by total value so far.
 */
final class SlateRepair implements Stateful {

    private final Rules rules;
    private final Judge judge;
    private double[] totals = new double[0];
    private long wanted;

    SlateRepair(Rules rules, Judge judge) {
        this.rules = rules;
        this.judge = judge;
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
        Selection ordered = Selection.empty(rules);
        LazyGreedy.extend(judge.gainsAt(new int[0], set), ordered, false);
        pad(ordered, set);
        return ordered.toArray();
    }

    private void fill(Selection set, int @Nullable [] candidates) {
        if (room(set, candidates).findAny().isPresent()) {
            LazyGreedy.extend(judge.gainsAt(set.toArray(), candidates), set, rules.hasBudget());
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
        totals = archive.sync(Arrays.copyOf(totals, rules.size()));
        wanted = Arrays.stream(totals).filter(total -> total > 0).count();
    }
}
