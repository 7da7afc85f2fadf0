package io.wolfpack.input.slate;

import io.wolfpack.learner.Algorithm;
import io.wolfpack.problem.Slate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A slate's objective and limits. A door sets the fields, from flags or from JSON. */
public final class SlateOptions {
    /** What a set is worth to a user. */
    public enum Worth {
        BEST,
        COVERAGE
    }

    /** Which values a round reveals. */
    public enum Feedback {
        ALL,
        SHOWN
    }

    @Option(names = "--pick", paramLabel = "K", description = "Items on a slate (default 10; no limit with --budget).")
    public @Nullable Integer pick;

    @Option(
            names = "--objective",
            paramLabel = "KIND",
            description = "What a user gets: best (default), the value of their best item, or coverage,"
                    + " 1 - product of (1 - value).")
    public Worth worth = Worth.BEST;

    @Option(
            names = "--feedback",
            paramLabel = "KIND",
            description = "all (default), or shown: learn only from the items played, and explore.")
    public Feedback feedback = Feedback.ALL;

    @Option(names = "--fractional", description = "Play and score shares of items, without rounding.")
    public boolean fractional;

    @Option(names = "--per-group", paramLabel = "N", description = "At most N items from a group.")
    public @Nullable Integer perGroup;

    @Option(names = "--budget", paramLabel = "B", description = "Every slate costs at most B.")
    public @Nullable Double budget;

    /** Returns a slate that has learned nothing, and knows a catalogue from the start. */
    public Slate start(Algorithm learner, Catalogue catalogue) {
        Slate.Builder builder = pick == null ? Slate.builder() : Slate.pick(pick);
        if (perGroup != null) {
            builder.atMostPerGroup(perGroup, catalogue.groups());
        }
        if (budget != null) {
            builder.budget(budget, catalogue.costs());
        }
        Slate slate = builder.coverage(worth == Worth.COVERAGE)
                .shownOnly(feedback == Feedback.SHOWN)
                .fractional(fractional)
                .items(catalogue.items())
                .learner(learner)
                .build();
        catalogue.applyTo(slate);
        return slate;
    }

    /** Gives a slate the limits that are set, and a catalogue, in the order in which only the outcome must be possible. */
    public void change(Slate slate, Catalogue catalogue) {
        if (pick != null && pick != slate.pick().orElse(-1)) {
            slate.setPick(pick);
        }
        if (budget != null && budget != slate.budget().orElse(-1)) {
            slate.setBudget(budget, catalogue.costs());
        }
        if (perGroup != null && perGroup != slate.perGroup().orElse(-1)) {
            // New groups may suit only the old limit, and old groups only the new one.
            if (perGroup < slate.perGroup().orElse(-1) && !catalogue.groups().isEmpty()) {
                slate.setGroups(catalogue.groups());
            }
            slate.setPerGroup(perGroup);
        }
        catalogue.applyTo(slate);
    }
}
