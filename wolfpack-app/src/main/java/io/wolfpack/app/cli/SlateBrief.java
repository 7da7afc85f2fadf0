package io.wolfpack.app.cli;

import io.wolfpack.app.report.BarChart;
import io.wolfpack.app.report.Page;
import io.wolfpack.app.report.Text;
import io.wolfpack.input.read.Round;
import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Audience;
import io.wolfpack.problem.Slate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The top of a slate's report, for whoever stocks the shelf: the next slate, its changes and its gain. */
final class SlateBrief {
    private static final String POPULAR = "popular";
    private static final int RECENT_ROUNDS = 28;
    private static final int RECENT_ENTRIES = 1_000_000;
    private static final int MOST_BARS = 20;

    /** What a resumed state would have shown before this run. */
    private final @Nullable DecisionView before;

    private final Deque<Round> recent = new ArrayDeque<>();
    private long entries;
    private @Nullable Slate bestSellers;
    private boolean rivalled;
    private double bestSellersTotal;

    SlateBrief(@Nullable DecisionView before) {
        this.before = before;
    }

    /** Starts a slate of best sellers, under the same rules as one of the run's. */
    void follow(Slate slate) {
        if (slate.learner().name().equals(POPULAR)) {
            rivalled = false;
        }
        if (bestSellers != null) {
            return;
        }
        Slate.Builder builder =
                slate.pick().isPresent() ? Slate.pick(slate.pick().getAsInt()) : Slate.builder();
        slate.perGroup().ifPresent(most -> builder.atMostPerGroup(most, slate.groups()));
        slate.budget().ifPresent(most -> builder.budget(most, slate.costs()));
        bestSellers = builder.items(slate.items())
                .coverage(slate.coverage())
                .shownOnly(slate.shownOnly())
                .learner(Algorithm.named(POPULAR))
                .build();
        bestSellers.retire(slate.retired());
        bestSellers.pin(slate.pinned());
        // Without the state's history, best sellers would start blind and lose unfairly.
        rivalled = slate.rounds() == 0 && !slate.learner().name().equals(POPULAR);
    }

    void add(List<String> items) {
        if (bestSellers != null) {
            bestSellers.add(items);
        }
    }

    /** Keeps the latest rounds. The reader's thread calls this, and has ended before {@link #write}. */
    void meet(Round round) {
        recent.add(round);
        entries += round.size();
        while (recent.size() > RECENT_ROUNDS || (recent.size() > 1 && entries > RECENT_ENTRIES)) {
            entries -= recent.remove().size();
        }
    }

    Map<String, Double> rivals(Audience round) {
        double value = bestSellers == null ? 0 : bestSellers.observe(round);
        bestSellersTotal += value;
        return rivalled ? Map.of("best sellers so far", value) : Map.of();
    }

    /** @param allowed the only items that the next slate may hold, or null */
    void write(
            Page page,
            Slate slate,
            Summary summary,
            @Nullable DecisionView lastPlayed,
            @Nullable List<String> allowed) {
        List<String> next = List.copyOf(summary.next().amounts().keySet());
        page.heading("The next slate");
        if (next.isEmpty()) {
            page.paragraph("It is empty: no known item is allowed.");
            return;
        }
        DecisionView last = before == null ? lastPlayed : before;
        List<String> previous =
                last == null ? List.of() : List.copyOf(last.amounts().keySet());
        Reach reach = new Reach(next, recent, slate.coverage());
        list(page, next, previous, slate.pinned(), reach);
        if (!recent.isEmpty()) {
            explain(page, next, reach);
        }
        if (!previous.isEmpty()) {
            page.point(before == null ? "Since the last round:" : "Since the last run:", changes(previous, next));
        }
        if (!compare(page, summary) && !recent.isEmpty() && bestSellers != null && before != null) {
            List<String> top = allowed == null ? bestSellers.decide() : bestSellers.decide(allowed);
            page.point(
                    "Beside this run's best sellers:",
                    "on the customers above, the next slate is worth "
                            + Text.number(reach.total()) + " and the best sellers "
                            + Text.number(new Reach(top, recent, slate.coverage()).total())
                            + ". Those are picked knowing just these customers, which favours them.");
        }
        if (reach.total() > 0 && next.size() > 1) {
            int bars = Math.min(MOST_BARS, next.size());
            List<Double> adds = Arrays.stream(reach.adds).limit(bars).boxed().toList();
            page.charts(List.of(new BarChart("What each item adds", "", next.subList(0, bars), adds)));
        }
    }

    private void list(Page page, List<String> next, List<String> previous, List<String> pinned, Reach reach) {
        List<List<String>> rows = new ArrayList<>();
        for (int place = 0; place < next.size(); place++) {
            String item = next.get(place);
            String mark =
                    pinned.contains(item) ? " (pinned)" : previous.isEmpty() || previous.contains(item) ? "" : " (new)";
            rows.add(List.of(
                            (place + 1) + ". " + item + mark,
                            Text.number(reach.adds[place]),
                            Text.number(reach.customers[place]),
                            Text.number(reach.newCustomers[place]))
                    .subList(0, recent.isEmpty() ? 1 : 4));
        }
        page.table(
                List.of("Item", "Adds", "Customers", "Reached by no item above")
                        .subList(0, rows.get(0).size()),
                rows);
    }

    private void explain(Page page, List<String> next, Reach reach) {
        double reached = Arrays.stream(reach.newCustomers).sum();
        page.paragraph("Of the " + Text.count(reach.all, "customer") + " in the last "
                + (recent.size() == 1 ? "round" : Text.count(recent.size(), "round")) + ", "
                + (next.size() == 1 ? "this item reaches " : "these items reach ") + Text.number(reached) + " ("
                + Math.round(100 * reached / Math.max(1, reach.all))
                + "%). An item adds the value that customers get from it"
                + " beyond the items above it." + (recent.size() == 1 ? "" : " A customer counts once in each round."));
    }

    private static String changes(List<String> previous, List<String> next) {
        List<String> in = next.stream().filter(item -> !previous.contains(item)).toList();
        List<String> out =
                previous.stream().filter(item -> !next.contains(item)).toList();
        if (in.isEmpty() && out.isEmpty()) {
            return "the same items.";
        }
        return new DecisionView.Items(in).text() + " came in; " + new DecisionView.Items(out).text() + " went out.";
    }

    /** States the gain over best sellers, and returns false if nothing kept their history. */
    private boolean compare(Page page, Summary summary) {
        Summary.Result first = summary.results().get(0);
        double rival = summary.results().stream()
                .filter(result -> result.learner().equals(POPULAR))
                .mapToDouble(Summary.Result::total)
                .findFirst()
                .orElse(rivalled ? bestSellersTotal : 0);
        if (rival > 0 && !first.learner().equals(POPULAR)) {
            double gain = Math.rint(1000 * (first.total() / rival - 1)) / 10;
            page.point(
                    "Gain over best sellers: " + (gain > 0 ? "+" : "") + Text.number(gain) + "%.",
                    "Round by round, the slates earned " + Text.number(first.total())
                            + ". Showing the best sellers so far, under the same rules, would have earned "
                            + Text.number(rival) + ".");
        }
        return rivalled
                || summary.results().stream()
                        .anyMatch(result -> result.learner().equals(POPULAR));
    }
}
