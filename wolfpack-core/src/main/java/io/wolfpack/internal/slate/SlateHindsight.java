package io.wolfpack.internal.slate;

import io.wolfpack.Decision;
import io.wolfpack.internal.Limits;
import io.wolfpack.internal.state.Archive;
import io.wolfpack.internal.submodular.LocalSearch;
import io.wolfpack.internal.submodular.Selection;
import io.wolfpack.internal.submodular.UserFunctions;
import io.wolfpack.internal.submodular.UtilityObjective;
import io.wolfpack.internal.submodular.WeightedUsers;
import java.util.List;

/** The best fixed slate found for some rounds, best item first, and its value in each. */
public record SlateHindsight(List<String> items, List<Double> values) {
    private static final int BYTES_PER_ENTRY = 16;
    private static final int SWAPS = 100;

    /** Works on a copy of the catalogue, since the rounds may name new items. */
    public static SlateHindsight find(SlateSettings settings, Catalogue present, List<Round> rounds) {
        double entries = rounds.stream()
                .mapToDouble(round -> round.utilities().entries())
                .sum();
        Limits.requireRoom(entries * BYTES_PER_ENTRY, "the tables of hindsight", "skip hindsight, use fewer rounds");
        Catalogue catalogue = Archive.load(Archive.save(present), archive -> {
            Catalogue copy = new Catalogue(settings.newRules());
            copy.sync(archive);
            return copy;
        });
        List<UtilityObjective> objectives = rounds.stream()
                .map(round -> round.objective(settings.model(), catalogue))
                .toList();
        UserFunctions functions = new UserFunctions(settings.model(), catalogue.rules());
        WeightedUsers everyone = WeightedUsers.of(objectives);
        Selection best = LocalSearch.improve(functions.of(everyone), catalogue.rules(), new int[0], SWAPS, 0)
                .set();
        SlateRepair repair = new SlateRepair(catalogue.rules(), functions.of(everyone)::gainsAt);
        int[] items = repair.order(repair.complete(best.toArray(), null));
        Decision set = Decision.ofItems(catalogue.rules().size(), items);
        return new SlateHindsight(
                catalogue.ids(items),
                objectives.stream().map(round -> round.value(set)).toList());
    }
}
