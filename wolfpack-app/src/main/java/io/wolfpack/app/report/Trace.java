package io.wolfpack.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What one learner did in a run, in memory that does not grow with the rounds. */
public final class Trace {
    private static final int MOST_PARTS = 256;

    private final String learner;
    private final EvenSample<Total> totals = new EvenSample<>(400);
    private final EvenSample<Played> played = new EvenSample<>(120);
    private Total last = new Total(0, 0, "", 0);
    private double seconds;

    /** The sum of the first {@code count} values of the run, the last of them that of {@code round}. */
    record Total(long count, long round, String label, double sum) {}

    private record Played(String name, Map<String, Double> parts) {}

    public Trace(String learner) {
        this.learner = learner;
    }

    /**
     * Records the next round.
     *
     * @param round its number, which counts on after a resume
     * @param label its date or name, or ""
     * @param decision the amount played of each named part: 1 for a slate's item, an asset's share, an arc's flow. It
     *     is asked for before this call returns, and only in the few rounds that may be drawn.
     */
    public void add(
            long round, String label, double value, Supplier<? extends Map<String, ? extends Number>> decision) {
        last = new Total(last.count + 1, round, label, last.sum + value);
        totals.offer(() -> last);
        played.offer(() -> new Played(
                label.isEmpty() ? "round " + Text.number((double) round) : label,
                DecisionChart.largest(decision.get(), MOST_PARTS)));
    }

    /** Sets the learner's own time over the whole run. */
    public void setSeconds(double seconds) {
        this.seconds = seconds;
    }

    String learner() {
        return learner;
    }

    double seconds() {
        return seconds;
    }

    Total last() {
        return last;
    }

    /** Returns evenly spaced totals, and the last. */
    List<Total> totals() {
        List<Total> all = new ArrayList<>(totals.kept());
        if (!all.isEmpty() && !all.contains(last)) {
            all.add(last);
        }
        return all;
    }

    DecisionChart decisions() {
        List<Played> kept = played.kept();
        return new DecisionChart(
                learner,
                kept.stream().map(Played::name).toList(),
                kept.stream().map(Played::parts).toList());
    }
}
